// Score answers in the browser, by the same rules and layers as the server.
import { api, inProject, unwrap, unwrapFeatures } from "../../../shared/api";
import type { Catalogue } from "../../../shared/catalogue";
import { shapeAt } from "../../../shared/geo/measure";
import type { Answers, Area, HazardLayers, Position, Schemas } from "../../../shared/model";
import { layersAt } from "../../../shared/scoring/layers";
import { score } from "../../../shared/scoring/score";
import { useLoad } from "../../../shared/useLoad";

async function loadLayers(projectId: number) {
  const [areas, layers] = await Promise.all([
    unwrapFeatures<Area>(api.GET("/api/v1/projects/{project_id}/boundaries.geojson", inProject(projectId))),
    unwrap(api.GET("/api/v1/projects/{project_id}/hazard-layers", inProject(projectId))),
  ]);
  return { areas, layers: layers as HazardLayers };
}

/** `scorer` is absent until the layers have come: a score without them could be wrong. */
export function useScorer(project: Schemas["Project"], catalogue: Catalogue) {
  const { value, error, reload } = useLoad(() => loadLayers(project.id), [project.id]);
  const scorer = value && {
    hasAreas: value.areas.length > 0,
    areaAt: (position: Position) => shapeAt(value.areas, position),
    score(answers: Answers) {
      const position: Position | undefined =
        "lon" in answers && "lat" in answers ? [Number(answers.lon), Number(answers.lat)] : undefined;
      const layer = position ? layersAt(value.layers, position) : {};
      const area = (position && shapeAt(value.areas, position)?.properties.hazard) ?? {};
      return score(catalogue.rules(project.edition), answers, { layer, area, project: project.hazard });
    },
  };
  return { scorer, error, reload };
}

export type Scorer = NonNullable<ReturnType<typeof useScorer>["scorer"]>;
