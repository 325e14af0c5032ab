import { useState } from "preact/hooks";
import type { Catalogue } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { replace, route } from "../../shared/navigation";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { Segments } from "../../shared/ui/Segments";
import { useLoad } from "../../shared/useLoad";
import { t } from "../texts";
import { useRefresh } from "../useRefresh";
import { AreaCard } from "./AreaCard";
import { BuildingCard } from "./BuildingCard";
import { PriorityMap } from "./PriorityMap";
import "./priorities.css";
import { loadGround, loadRanking, type RankedType } from "./projectData";
import { RankingTable } from "./RankingTable";

/** The filter and the selection live in the address, so that a link shows the same view. */
function select(changes: Record<string, string | undefined>): void {
  const query = new URLSearchParams(route.value.query);
  for (const [name, value] of Object.entries(changes)) {
    if (value) query.set(name, value);
    else query.delete(name);
  }
  replace(`?${query}`);
}

export function Priorities({ project, catalogue }: { project: Schemas["Project"]; catalogue: Catalogue }) {
  const { query } = route.value;
  const type = (["rc", "masonry"] as const).find((name) => name === query.get("type"));
  const refresh = useRefresh();
  const { value: ranking, error, reload } = useLoad(() => loadRanking(project.id, type), [type, refresh]);
  const ground = useLoad(async () => ranking && loadGround(project.id), [ranking?.layers_version]);
  const [closeUp, setCloseUp] = useState<{ areaId: string }>();

  if (!ranking)
    return <main class="page">{error ? <ErrorNotice error={error} retry={reload} /> : <Loading />}</main>;
  if (!ranking.total) {
    return (
      <main class="empty-page">
        <h1>{t("noAreasTitle")}</h1>
        <p class="muted">{t("noAreas")}</p>
        <a class="button primary" href="#/data">
          {t("addBoundaries")}
        </a>
      </main>
    );
  }

  const area = ranking.items.find(({ area_id }) => area_id === query.get("area"));
  const surveyId = query.get("building");
  const buildings = Object.values(ranking.statuses).reduce((sum, count) => sum + count, 0);
  const types: [RankedType, string][] = [
    [undefined, t("allTypes")],
    ["rc", t("rc")],
    ["masonry", t("masonry")],
  ];
  const selectArea = (areaId?: string) => select({ area: areaId, building: undefined });
  return (
    <main class="priorities">
      <section class="ranking-panel">
        <div>
          <h1>{t("rankingTitle")}</h1>
          <p class="small">
            {t("rankingSummary", { buildings, areas: ranking.total, edition: String(ranking.edition) })}
          </p>
        </div>
        <Segments
          label={t("buildingType")}
          options={types}
          value={type}
          onChoose={(chosen) => select({ type: chosen })}
        />
        <ErrorNotice error={error ?? ground.error} retry={error ? reload : ground.reload} />
        {!buildings && !type && <Notice>{t("noSurveys")}</Notice>}
        <RankingTable ranking={ranking} selected={area?.area_id} onSelect={selectArea} />
        <p class="purpose">{catalogue.say("explanation", "purpose")}</p>
        <p class="small">
          {t("countsNote", { ...ranking.statuses, in_no_area: ranking.in_no_area })} {t("intervalNote")}
        </p>
      </section>
      <div class="map-side">
        {ground.value ? (
          <PriorityMap
            {...{ ranking, type, catalogue, closeUp, surveyId }}
            projectId={project.id}
            ground={ground.value}
            areaId={area?.area_id}
            onArea={selectArea}
            onBuilding={(id) => select({ building: id })}
          />
        ) : (
          <Loading />
        )}
        {surveyId ? (
          <BuildingCard
            key={surveyId}
            {...{ surveyId, catalogue, refresh }}
            projectId={project.id}
            onClose={() => select({ building: undefined })}
          />
        ) : (
          area && (
            <AreaCard
              area={area}
              ranking={ranking}
              onClose={() => selectArea()}
              onBuildings={() => setCloseUp({ areaId: area.area_id })}
            />
          )
        )}
      </div>
    </main>
  );
}
