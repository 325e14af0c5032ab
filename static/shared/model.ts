import type { components } from "./api-schema";

export type Schemas = components["schemas"];
export type Method = Schemas["Method"];
export type Question = Schemas["Question"];
export type Rules = Schemas["Rules"];
export type Score = Schemas["ExplainedScore"];
export type ScoreLine = Schemas["ScoreLine"];
export type ColourBand = Schemas["ColourBand"];

export type Value = string | number;
/** Survey columns. An unknown answer is absent. */
export type Answers = Record<string, Value>;
export type Position = [lon: number, lat: number];

type Outline = GeoJSON.Polygon | GeoJSON.MultiPolygon;
export type Area = GeoJSON.Feature<Outline, { id: string; name: string; hazard: Answers; inside: Position }>;
export type Footprint = GeoJSON.Feature<Outline, { id: string; inside: Position }>;
export type Zone = GeoJSON.Feature<Outline, { value: Value }>;
export type HazardLayers = { grid: Schemas["Grid"] | null; zones: Record<string, Zone[]> };
