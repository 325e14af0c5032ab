// The buildings in view, fetched by Web Mercator tile.
import { api, unwrap } from "../../shared/api";
import type { Bounds } from "../../shared/geo/grid";
import type { Schemas } from "../../shared/model";
import type { View } from "../ranking/view";

export type Cluster = Schemas["Cluster"];

/** From this zoom on, the server sends each building alone. */
export const SINGLY_FROM_ZOOM = 15;

function tileAt(lon: number, lat: number, zoom: number): [x: number, y: number] {
  const across = 2 ** zoom;
  const place = (share: number) => Math.max(0, Math.min(across - 1, Math.floor(share * across)));
  return [place((lon + 180) / 360), place((1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2)];
}

/** A loader that fetches each tile once. Make another when the view or the data changes. */
export function tileLoader(projectId: number, view: View) {
  const loaded = new Map<string, Promise<Cluster[]>>();

  function loadTile(zoom: number, x: number, y: number): Promise<Cluster[]> {
    const key = `${zoom}/${x}/${y}`;
    const params = { path: { project_id: projectId, zoom, x, y }, query: view };
    const tile =
      loaded.get(key) ??
      unwrap(api.GET("/api/office/projects/{project_id}/building-tiles/{zoom}/{x}/{y}", { params })).then(
        ({ clusters }) => clusters,
      );
    loaded.set(key, tile);
    tile.catch(() => loaded.delete(key));
    return tile;
  }

  return async ([west, south, east, north]: Bounds, zoom: number): Promise<Cluster[]> => {
    const [[left, top], [right, bottom]] = [tileAt(west, north, zoom), tileAt(east, south, zoom)];
    const tiles = [];
    for (let x = left; x <= right; x++) for (let y = top; y <= bottom; y++) tiles.push(loadTile(zoom, x, y));
    return (await Promise.all(tiles)).flat();
  };
}
