// What the Priorities screen fetches.
import { api, inProject, unwrap, unwrapFeatures } from "../../shared/api";
import { type Bounds, cellBounds } from "../../shared/geo/grid";
import type { Area, Footprint, Schemas } from "../../shared/model";
import type { View } from "../ranking/view";

export type Ground = Awaited<ReturnType<typeof loadGround>>;

const PAGE = 5000;
const MOST_FOOTPRINTS = 40_000;
const AFTER_EVERYTHING = 2 ** 31 - 1;

export const asking = <Query>(projectId: number, query: Query) => ({
  params: { path: { project_id: projectId }, query },
});

/** What does not change as surveys arrive. */
export async function loadGround(projectId: number) {
  const project = inProject(projectId);
  const [scenery, { cells }, changes] = await Promise.all([
    unwrapFeatures<GeoJSON.Feature>(api.GET("/api/v1/projects/{project_id}/scenery.geojson", project)),
    unwrap(api.GET("/api/v1/projects/{project_id}/footprints", project)),
    unwrap(api.GET("/api/v1/projects/{project_id}/changes", asking(projectId, { after: AFTER_EVERYTHING }))),
  ]);
  const loaded = new Map<string, Promise<Footprint[]>>();

  function loadCell(cell: string): Promise<Footprint[]> {
    const params = { path: { project_id: projectId, cell } };
    const footprints =
      loaded.get(cell) ??
      unwrapFeatures<Footprint>(api.GET("/api/v1/projects/{project_id}/footprints/{cell}", { params }));
    loaded.set(cell, footprints);
    footprints.catch(() => loaded.delete(cell));
    return footprints;
  }

  async function footprintsIn([west, south, east, north]: Bounds): Promise<Footprint[]> {
    const inView = Object.entries(cells).filter(([cell]) => {
      const bounds = cellBounds(cell);
      return bounds[0] <= east && bounds[2] >= west && bounds[1] <= north && bounds[3] >= south;
    });
    if (inView.reduce((sum, [, count]) => sum + count, 0) > MOST_FOOTPRINTS) return [];
    return (await Promise.all(inView.map(([cell]) => loadCell(cell)))).flat();
  }

  return { scenery, basemap: changes.project.basemap, footprintsIn };
}

export const loadShapes = (projectId: number, level: View["level"]) =>
  unwrapFeatures<Area>(
    api.GET("/api/v1/projects/{project_id}/boundaries.geojson", asking(projectId, { level })),
  );

export async function loadRanking(projectId: number, view: View): Promise<Schemas["Ranking"]> {
  const page = (after: number) =>
    unwrap(
      api.GET("/api/v1/projects/{project_id}/ranking", asking(projectId, { ...view, after, limit: PAGE })),
    );
  const ranking = await page(0);
  for (let after = PAGE; after < ranking.total; after += PAGE)
    ranking.items.push(...(await page(after)).items);
  return ranking;
}

export async function loadDefects(projectId: number, view: View, areaId?: string) {
  const query = { ...view, area_id: areaId };
  return (await unwrap(api.GET("/api/v1/projects/{project_id}/ranking/defects", asking(projectId, query))))
    .defects;
}
