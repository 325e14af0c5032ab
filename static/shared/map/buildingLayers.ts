// Footprints, and surveyed buildings in their colours: the same on the phone and in the office.
import type { ExpressionSpecification, Map as MapLibre, Point } from "maplibre-gl";
import { shapeAt } from "../geo/measure";
import type { Footprint, Position } from "../model";
import { addSources, point, setFeatures } from "./createMap";
import { palette } from "./palette";

export interface Building {
  id: string;
  position: Position;
  colour: string;
}

type Tapped = { surveyId: string } | { footprintId: string } | undefined;

// About 100 m: a survey is matched only against the footprints in and around its own bucket.
const BUCKETS_PER_DEGREE = 1000;

/** Buildings take their colours from zoom `from` on. */
export function addBuildingLayers(map: MapLibre, from: number): void {
  const fadeIn = (start: number): ExpressionSpecification => [
    "interpolate",
    ["linear"],
    ["zoom"],
    from,
    start,
    from + 0.4,
    1,
  ];
  addSources(map, "footprints", "buildings");
  const below = "street-names";
  map.addLayer(
    {
      id: "footprints",
      type: "fill",
      source: "footprints",
      paint: { "fill-color": palette().building, "fill-opacity": fadeIn(0) },
    },
    below,
  );
  map.addLayer(
    {
      id: "surveyed",
      type: "fill",
      source: "footprints",
      filter: ["has", "colour"],
      paint: { "fill-color": ["get", "colour"], "fill-opacity": fadeIn(0) },
    },
    below,
  );
  map.addLayer(
    {
      id: "footprint-edges",
      type: "line",
      source: "footprints",
      paint: { "line-color": palette().buildingEdge, "line-width": 0.8, "line-opacity": fadeIn(0) },
    },
    below,
  );
  map.addLayer({
    id: "buildings",
    type: "circle",
    source: "buildings",
    minzoom: from,
    paint: {
      "circle-color": ["get", "colour"],
      "circle-radius": ["interpolate", ["linear"], ["zoom"], 14, 3.5, 18, 9],
      "circle-stroke-color": palette().ink,
      "circle-stroke-width": 1,
    },
  });
}

/**
 * A survey colours the footprint that holds it. One that has none, or comes second, is a dot.
 * Returns the coloured footprints' ids.
 */
export function showBuildings(map: MapLibre, footprints: Footprint[], buildings: Building[]): string[] {
  const bucket = ([lon, lat]: Position, east = 0, north = 0) =>
    `${Math.floor(lon * BUCKETS_PER_DEGREE) + east} ${Math.floor(lat * BUCKETS_PER_DEGREE) + north}`;
  const buckets = new Map<string, Footprint[]>();
  for (const footprint of footprints) {
    const key = bucket(footprint.properties.inside);
    if (!buckets.get(key)?.push(footprint)) buckets.set(key, [footprint]);
  }

  const surveyed = new Map<Footprint, Building>();
  const dots = buildings.filter((building) => {
    const near = [0, -1, 1].flatMap((x) =>
      [0, -1, 1].flatMap((y) => buckets.get(bucket(building.position, x, y)) ?? []),
    );
    const footprint = shapeAt(near, building.position);
    if (!footprint || surveyed.has(footprint)) return true;
    surveyed.set(footprint, building);
    return false;
  });
  const outlines = footprints.map((footprint) => {
    const building = surveyed.get(footprint);
    const survey = building && { surveyId: building.id, colour: building.colour };
    return { ...footprint, properties: { footprintId: footprint.properties.id, ...survey } };
  });
  setFeatures(map, "footprints", outlines);
  setFeatures(
    map,
    "buildings",
    dots.map(({ id, position, colour }) => point(position, { surveyId: id, colour })),
  );
  return [...surveyed.keys()].map(({ properties }) => properties.id);
}

/** A dot is small, so a tap may miss it by a fingertip. A footprint must be hit. */
export function buildingAt(map: MapLibre, { x, y }: Point): Tapped {
  const reach = 8;
  const [feature] = [
    ...map.queryRenderedFeatures(
      [
        [x - reach, y - reach],
        [x + reach, y + reach],
      ],
      { layers: ["buildings"] },
    ),
    ...map.queryRenderedFeatures([x, y], { layers: ["footprints"] }),
  ];
  const { surveyId, footprintId } = feature?.properties ?? {};
  return surveyId ? { surveyId } : footprintId ? { footprintId } : undefined;
}
