// What lies under the project's own layers: its PMTiles basemap, or the demo town's scenery.
import type {
  ExpressionSpecification,
  FilterSpecification,
  LayerSpecification,
  StyleSpecification,
} from "maplibre-gl";
import { palette } from "./palette";

interface Backdrop {
  scenery: GeoJSON.Feature[];
  /** The key of a PMTiles archive that the pmtiles protocol knows. */
  tiles?: { key: string; isVector: boolean };
}

/** With no `glyphs` in the style, MapLibre draws labels from this font itself. */
export const FONT = ["Inter"];
/** The project's fills go under this layer, so that streets show through them. */
export const ABOVE_FILLS = "above-fills";

type Selection = { source: string; "source-layer"?: string; filter?: FilterSpecification };

const kindIs = (...kinds: string[]): FilterSpecification => ["in", ["get", "kind"], ["literal", kinds]];
const isPolygon: FilterSpecification = ["==", ["geometry-type"], "Polygon"];

export function backdropStyle({ scenery, tiles }: Backdrop): StyleSpecification {
  const sources: StyleSpecification["sources"] = {
    scenery: { type: "geojson", data: { type: "FeatureCollection", features: scenery } },
  };
  const parts: Record<"park" | "water" | "street" | "main", Selection> = {
    park: { source: "scenery", filter: kindIs("park") },
    water: { source: "scenery", filter: kindIs("water") },
    street: { source: "scenery", filter: kindIs("street") },
    main: { source: "scenery", filter: kindIs("main_street") },
  };
  const ground: LayerSpecification[] = [
    { id: "land", type: "background", paint: { "background-color": palette().land } },
  ];

  if (tiles?.isVector) {
    // The Protomaps schema.
    sources.tiles = { type: "vector", url: `pmtiles://${tiles.key}` };
    const layer = (name: string, filter: FilterSpecification) => ({
      source: "tiles",
      "source-layer": name,
      filter,
    });
    parts.park = layer("landuse", kindIs("park", "garden", "forest", "wood", "grass", "cemetery", "pitch"));
    parts.water = layer("water", isPolygon);
    parts.street = layer("roads", kindIs("minor_road", "other", "path"));
    parts.main = layer("roads", kindIs("highway", "major_road", "medium_road"));
    const colour = { "fill-color": palette().building, "fill-opacity": 0.55 };
    ground.push({
      id: "basemap-buildings",
      type: "fill",
      ...layer("buildings", isPolygon),
      minzoom: 15,
      paint: colour,
    });
  } else if (tiles) {
    sources.tiles = { type: "raster", url: `pmtiles://${tiles.key}`, tileSize: 256 };
    ground.push({ id: "imagery", type: "raster", source: "tiles" });
  }

  return {
    version: 8,
    sources,
    layers: [
      ...ground,
      { id: "park", type: "fill", ...parts.park, paint: { "fill-color": palette().park } },
      { id: "water", type: "fill", ...parts.water, paint: { "fill-color": palette().water } },
      { id: ABOVE_FILLS, type: "background", layout: { visibility: "none" } },
      streets("street", parts.street, 6),
      streets("main-street", parts.main, 12),
      streetNames("street-names", parts.street, 16.5),
      streetNames("main-street-names", parts.main, 15.8),
    ],
  };
}

function streets(id: string, selection: Selection, metres: number): LayerSpecification {
  // At Turkey's latitudes a pixel is about 0.9 m at zoom 16.
  const width: ExpressionSpecification = [
    "interpolate",
    ["exponential", 2],
    ["zoom"],
    12,
    metres / 14,
    20,
    metres * 17,
  ];
  return {
    id,
    type: "line",
    ...selection,
    layout: { "line-cap": "round", "line-join": "round" },
    paint: {
      "line-color": palette().street,
      "line-width": width,
      "line-opacity": ["interpolate", ["linear"], ["zoom"], 15, metres > 8 ? 0.75 : 0.4, 16, 1],
    },
  };
}

function streetNames(id: string, selection: Selection, minzoom: number): LayerSpecification {
  return {
    id,
    type: "symbol",
    ...selection,
    minzoom,
    layout: {
      "symbol-placement": "line",
      "text-field": ["get", "name"],
      "text-font": FONT,
      "text-size": 11.5,
    },
    paint: { "text-color": palette().muted, "text-halo-color": palette().street, "text-halo-width": 1.2 },
  };
}
