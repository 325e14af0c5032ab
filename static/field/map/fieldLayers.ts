// The surveyor's map itself. Imported lazily, with MapLibre.
import type { Map as MapLibre, Point } from "maplibre-gl";
import { FONT } from "../../shared/map/backdrop";
import { addBuildingLayers, type Building, buildingAt, showBuildings } from "../../shared/map/buildingLayers";
import {
  addSources,
  createMap,
  type MapSetting,
  point,
  setFeatures,
  viewOf,
} from "../../shared/map/createMap";
import { palette } from "../../shared/map/palette";
import { addSampleLayer, showSample } from "../../shared/map/sampleLayer";
import type { Area, Footprint, Position } from "../../shared/model";
import type { Fix } from "../device/gps";

const BUILDINGS_FROM = 14.2;
const MY_BLUE = "#1a73e8";
/** At the equator and zoom 0, with MapLibre's 512-pixel tiles. */
const METRES_PER_PIXEL = 78_271.5;

export async function openFieldMap(container: HTMLElement, setting: MapSetting) {
  const map = await createMap(container, setting);
  addLayers(map);
  return {
    map,
    view: () => viewOf(map),
    /** Undefined while the map is too far out to show buildings. */
    closeView: () => (map.getZoom() > BUILDINGS_FROM ? viewOf(map) : undefined),
    buildingAt: (at: Point) => buildingAt(map, at),
    showBuildings: (footprints: Footprint[], buildings: Building[]) =>
      showBuildings(map, footprints, buildings),
    showSample: (positions: Position[]) => showSample(map, positions),
    middle() {
      const position = map.getCenter().wrap().toArray() as Position;
      const [footprint] = map.queryRenderedFeatures(map.project(map.getCenter()), { layers: ["footprints"] });
      return { position, footprintId: footprint?.properties.footprintId as string | undefined };
    },
    showAreas(areas: Area[], mine: Area[], mark: string) {
      setFeatures(map, "my-areas", mine);
      const label = (area: Area) => area.properties.name + (mine.includes(area) ? `\n${mark}` : "");
      setFeatures(map, "areas", areas);
      setFeatures(
        map,
        "area-names",
        areas.map((area) => point(area.properties.inside, { name: label(area) })),
      );
    },
    showMe(fix: Fix | undefined) {
      const squeeze = Math.cos(((fix?.position[1] ?? 0) * Math.PI) / 180);
      const me = fix && point(fix.position, { radius: fix.accuracy / METRES_PER_PIXEL / squeeze });
      setFeatures(map, "me", me ? [me] : []);
    },
  };
}

function addLayers(map: MapLibre): void {
  const { boundary, halo } = palette();
  addSources(map, "areas", "area-names", "me");
  addBuildingLayers(map, BUILDINGS_FROM);
  addSampleLayer(map);
  map.addLayer({
    id: "area-edges",
    type: "line",
    source: "areas",
    layout: { "line-join": "round" },
    paint: { "line-color": boundary, "line-opacity": 0.7, "line-width": 1.6 },
  });
  addSources(map, "my-areas");
  map.addLayer({
    id: "my-areas",
    type: "line",
    source: "my-areas",
    layout: { "line-join": "round" },
    paint: { "line-color": MY_BLUE, "line-opacity": 0.75, "line-width": 5 },
  });
  map.addLayer({
    id: "area-names",
    type: "symbol",
    source: "area-names",
    maxzoom: 16.5,
    layout: { "text-field": ["get", "name"], "text-font": FONT, "text-size": 13.5 },
    paint: { "text-color": boundary, "text-halo-color": halo, "text-halo-width": 1.8 },
  });
  map.addLayer({
    id: "my-accuracy",
    type: "circle",
    source: "me",
    paint: {
      "circle-radius": [
        "interpolate",
        ["exponential", 2],
        ["zoom"],
        0,
        ["get", "radius"],
        20,
        ["*", ["get", "radius"], 2 ** 20],
      ],
      "circle-color": MY_BLUE,
      "circle-opacity": 0.16,
      "circle-stroke-color": MY_BLUE,
      "circle-stroke-opacity": 0.5,
      "circle-stroke-width": 1,
    },
  });
  map.addLayer({
    id: "me",
    type: "circle",
    source: "me",
    paint: {
      "circle-radius": 7,
      "circle-color": MY_BLUE,
      "circle-stroke-color": "#fff",
      "circle-stroke-width": 2.5,
    },
  });
}
