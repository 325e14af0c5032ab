// The buildings that were drawn for surveying next: the same mark on the phone and in the office.
import type { ExpressionSpecification, Map as MapLibre } from "maplibre-gl";
import type { Position } from "../model";
import { addSources, point, setFeatures } from "./createMap";

/** As `.sampled` in map.css. It lies outside the scale of scores. */
const COLOUR = "#00a3c4";

export function addSampleLayer(map: MapLibre): void {
  const byZoom = (far: number, near: number): ExpressionSpecification => [
    "interpolate",
    ["linear"],
    ["zoom"],
    12,
    far,
    18,
    near,
  ];
  addSources(map, "sample");
  map.addLayer({
    id: "sample",
    type: "circle",
    source: "sample",
    paint: {
      "circle-radius": byZoom(1.2, 6),
      "circle-color": "#fff",
      "circle-stroke-color": COLOUR,
      "circle-stroke-width": byZoom(1.4, 4),
    },
  });
}

export function showSample(map: MapLibre, positions: Position[]): void {
  setFeatures(
    map,
    "sample",
    positions.map((position) => point(position, {})),
  );
}
