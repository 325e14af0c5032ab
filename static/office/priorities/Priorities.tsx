import { useState } from "preact/hooks";
import type { Catalogue } from "../../shared/catalogue";
import type { Position, Schemas } from "../../shared/model";
import { route } from "../../shared/navigation";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { t as said } from "../ranking/texts";
import { currentView, select, type View } from "../ranking/view";
import { ReportButtons } from "../reports/ReportButtons";
import { Tabs } from "../Tabs";
import { useRefresh } from "../useRefresh";
import { AreaCard } from "./AreaCard";
import { BuildingCard } from "./BuildingCard";
import { NextPanel, usePlan } from "./NextPanel";
import { EmptyPriorities, NextSteps } from "./NextSteps";
import { PriorityMap } from "./PriorityMap";
import "./priorities.css";
import { loadGround, loadRanking, loadShapes } from "./projectData";
import { RankingTable } from "./RankingTable";
import { t } from "./texts";
import { ViewControls } from "./ViewControls";
import { stopSupposing, suppositionText, useSupposed, WhyPanel } from "./WhyPanel";

const TABS = ["ranking", "why", "next", "send"] as const;
const COUNTED = ["partial", "out_of_scope", "unscored", "in_no_area"] as const;

export function Priorities({ project, catalogue }: { project: Schemas["Project"]; catalogue: Catalogue }) {
  const { query } = route.value;
  const view = currentView(project);
  const viewKey = JSON.stringify(view);
  const tab = TABS.find((name) => name === query.get("tab")) ?? "ranking";
  const refresh = useRefresh();
  const loaded = useLoad(
    async () => ({ viewKey, ranking: await loadRanking(project.id, view) }),
    [viewKey, refresh],
  );
  // Another view's figures must not stand under the reason why this one has none.
  const ranking = loaded.error && loaded.value?.viewKey !== viewKey ? undefined : loaded.value?.ranking;
  const ground = useLoad(() => loadGround(project.id), []);
  const shapes = useLoad(
    async () => ranking && { level: ranking.level, areas: await loadShapes(project.id, ranking.level) },
    [ranking?.level, ranking?.layers_version, ranking?.total],
  );
  const supposed = useSupposed(project.id, view, ranking, tab === "why");
  const plan = usePlan(project.id, view, tab === "next", refresh);
  const [closeUp, setCloseUp] = useState<{ areaId: string } | { position: Position }>();

  const buildings = Object.values(ranking?.statuses ?? {}).reduce((sum, count) => sum + count, 0);
  if (ranking && !ranking.total && !project.areas)
    return <EmptyPriorities project={project} hasSurveys={buildings > 0} />;

  const shown = supposed.comparison?.ranking ?? ranking;
  const area = shown?.items.find(({ area_id }) => area_id === query.get("area"));
  const selected = area?.area_id;
  const surveyId = query.get("building");
  const offered = { areas: project.areas, districts: ranking?.has_districts, hexagons: true };
  const levels = (Object.keys(offered) as View["level"][]).filter(
    (name) => offered[name] || name === view.level,
  );
  const fault = [loaded, ground, shapes].find(({ error }) => error);
  return (
    <main class="priorities">
      <section class="ranking-panel">
        <div>
          <h1>{t(`title_${ranking?.level ?? (project.areas ? "areas" : "hexagons")}`)}</h1>
          <p class="small">
            {ranking &&
              t("summary", {
                buildings,
                ranked: ranking.ranked,
                areas: ranking.total,
                edition: String(ranking.edition),
              })}
          </p>
        </div>
        <ViewControls {...{ view, levels, catalogue }} />
        <ErrorNotice error={fault?.error} retry={fault?.reload} />
        {!ranking && !fault && <Loading />}
        {ranking && (
          <>
            <NextSteps {...{ project, ranking }} />
            <Tabs
              label={t("tabs")}
              tabs={TABS.map((name) => [name, t(`tab_${name}`)])}
              current={tab}
              onChoose={(name) => select({ tab: name === "ranking" ? undefined : name })}
            />
            <div class="stack" aria-busy={loaded.value?.viewKey !== viewKey}>
              {tab === "ranking" && <RankingTable {...{ ranking, selected }} />}
              {tab === "why" && <WhyPanel {...{ project, view, supposed, catalogue, selected }} />}
              {tab === "next" && <NextPanel {...{ project, view, ranking, plan, selected }} />}
              {tab === "send" && (
                <>
                  <div>
                    <h2>{t("sendTitle")}</h2>
                    <p class="small">{t("sendIntro")}</p>
                  </div>
                  <ReportButtons projectId={project.id} view={view} />
                  <a class="small" href="#/data">
                    {t("moreExports")}
                  </a>
                </>
              )}
            </div>
            <p class="small">
              {countsNote(ranking)} {said("intervalNote")}{" "}
              {ranking.level === "districts" && said("districtNote")}
            </p>
          </>
        )}
        <p class="purpose">{catalogue.say("explanation", "purpose")}</p>
      </section>
      <div class="map-side">
        {ground.value && shapes.value && shown ? (
          <PriorityMap
            {...{ view, catalogue, closeUp, surveyId }}
            projectId={project.id}
            ground={ground.value}
            shapes={shapes.value}
            ranking={shown}
            plan={tab === "next" ? plan.value : undefined}
            areaId={selected}
          >
            {supposed.comparison && (
              <p class="supposition">
                {suppositionText(supposed.comparison, catalogue)}
                <button type="button" onClick={stopSupposing}>
                  {t("backToActual")}
                </button>
              </p>
            )}
          </PriorityMap>
        ) : (
          <div class="map-frame">
            <div class="map-cover">{fault ? <p class="muted">{t("noMap")}</p> : <Loading />}</div>
          </div>
        )}
        {surveyId ? (
          <BuildingCard
            key={surveyId}
            {...{ surveyId, catalogue, refresh }}
            projectId={project.id}
            onLocated={(position) => setCloseUp({ position })}
            onClose={() => select({ building: undefined })}
          />
        ) : (
          area &&
          shown && (
            <AreaCard
              key={selected}
              {...{ view, area, catalogue }}
              projectId={project.id}
              ranking={shown}
              onBuildings={() => setCloseUp({ areaId: area.area_id })}
            />
          )
        )}
      </div>
    </main>
  );
}

function countsNote({ statuses, in_no_area }: Schemas["Ranking"]): string {
  const counts: Record<string, number> = { ...statuses, in_no_area };
  const sentences = COUNTED.flatMap((name) =>
    counts[name] ? t(`count_${name}`, { count: counts[name] }) : [],
  );
  return [t("whatIsPP"), ...sentences].join(" ");
}
