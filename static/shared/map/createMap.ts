// Imported lazily: MapLibre is most of the app's weight.
import {
  addProtocol,
  type GeoJSONSource,
  Map as MapLibre,
  type PaddingOptions,
  ScaleControl,
  setWorkerUrl,
} from "maplibre-gl";
import { PMTiles, Protocol, type Source } from "pmtiles";
import type { Bounds } from "../geo/grid";
import { common } from "../texts";
import { backdropStyle } from "./backdrop";

export interface MapSetting {
  bounds: Bounds;
  scenery: GeoJSON.Feature[];
  basemap?: { source: Source | string; isVector: boolean };
  padding?: PaddingOptions;
}

const protocol = new Protocol();
setWorkerUrl(MAP_WORKER_URL);
addProtocol("pmtiles", protocol.tile);

const stylesLoaded = new Promise((loaded) => {
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: MAP_STYLES_URL });
  link.onload = link.onerror = loaded;
  // First, so that our own rules win.
  document.head.prepend(link);
});

export async function createMap(container: HTMLElement, setting: MapSetting): Promise<MapLibre> {
  await Promise.all([stylesLoaded, document.fonts.load("12px Inter", "aİ").catch(() => undefined)]);
  const archive = setting.basemap && new PMTiles(setting.basemap.source);
  if (archive) protocol.add(archive);
  const tiles = archive && { key: archive.source.getKey(), isVector: setting.basemap?.isVector ?? true };
  const map = new MapLibre({
    container,
    style: backdropStyle({ scenery: setting.scenery, tiles }),
    bounds: setting.bounds,
    fitBoundsOptions: { padding: setting.padding ?? 0, maxZoom: 18.5 },
    maxZoom: 20,
    attributionControl: false,
    dragRotate: false,
    touchPitch: false,
    locale: { "Map.Title": common("map") },
  });
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  map.addControl(new ScaleControl(), "bottom-right");
  // Says, for scripts that wait on the map, whether it has finished drawing.
  map.on("idle", () => container.setAttribute("data-drawn", ""));
  map.on("dataloading", () => container.removeAttribute("data-drawn"));
  map.on("movestart", () => container.removeAttribute("data-drawn"));
  await map.once("style.load");
  return map;
}

export function addSources(map: MapLibre, ...ids: string[]): void {
  for (const id of ids)
    map.addSource(id, { type: "geojson", data: { type: "FeatureCollection", features: [] } });
}

export function setFeatures(map: MapLibre, id: string, features: GeoJSON.Feature[]): void {
  // A map that was closed meanwhile has no style.
  if (map.style) map.getSource<GeoJSONSource>(id)?.setData({ type: "FeatureCollection", features });
}

export function point(coordinates: number[], properties: GeoJSON.GeoJsonProperties): GeoJSON.Feature {
  return { type: "Feature", geometry: { type: "Point", coordinates }, properties };
}

export const viewOf = (map: MapLibre) => map.getBounds().toArray().flat() as Bounds;
