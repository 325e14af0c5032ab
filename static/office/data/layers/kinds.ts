import type { Schemas } from "../../../shared/model";

export type Kind = keyof Schemas["Layers"];
type Setting = "crs" | "layer" | "id_field" | "name_field" | "district_field" | "count_field" | "field";
export type Settings = Partial<Record<Setting, string>>;

const TABLES = ".csv,.tsv,.txt,.xlsx,.xls,.ods";
const SHAPES = `.geojson,.json,.gpkg,.zip,.kml,.kmz,.fgb,.parquet,${TABLES}`;

/** In the order in which a new project needs them. */
export const KINDS: Record<Kind, { accept: string; settings: Setting[]; edition?: number }> = {
  areas: { accept: SHAPES, settings: ["crs", "layer", "id_field", "name_field", "district_field"] },
  counts: { accept: TABLES, settings: ["name_field", "district_field", "count_field"] },
  footprints: { accept: SHAPES, settings: ["crs", "layer", "id_field"] },
  soil: { accept: SHAPES, settings: ["crs", "layer", "field"] },
  zones: { accept: SHAPES, settings: ["crs", "layer", "field"], edition: 2013 },
  hazard: { accept: SHAPES, settings: ["crs", "layer", "field"], edition: 2019 },
  basemap: { accept: ".pmtiles", settings: [] },
};

/** The setting that answers a refusal. */
export const ASKED_BY: Record<string, Setting> = {
  crs_missing: "crs",
  unknown_crs: "crs",
  wrong_crs: "crs",
  not_degrees: "crs",
  layer_not_chosen: "layer",
  layer_not_found: "layer",
  area_id_blank: "id_field",
  area_id_repeated: "id_field",
  name_field_unknown: "name_field",
  count_field_unknown: "count_field",
  zone_field_unknown: "field",
  ss_field_unknown: "field",
};
