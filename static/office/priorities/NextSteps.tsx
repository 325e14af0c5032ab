import type { Schemas } from "../../shared/model";
import { Notice } from "../../shared/ui/Notice";
import { t } from "./texts";
import { clearFilters } from "./ViewControls";

type Project = Schemas["Project"];

function Starts({ project }: { project: Project }) {
  if (!project.rights.includes("manage")) return null;
  return (
    <div class="row actions">
      <a class="button primary" href="#/team/phones">
        {t("addPhone")}
      </a>
      <a class="button" href="#/data">
        {t("importSurveys")}
      </a>
      {!project.areas && (
        <a class="button" href="#/data/layers">
          {t("addBoundaries")}
        </a>
      )}
    </div>
  );
}

/** For a project with nothing to draw. */
export function EmptyPriorities({ project, hasSurveys }: { project: Project; hasSurveys: boolean }) {
  return (
    <main class="empty">
      <h1>{t("emptyTitle")}</h1>
      <p class="muted">{t(hasSurveys ? "noneOnMap" : "empty")}</p>
      <Starts project={project} />
    </main>
  );
}

/** Why the ranking is thin, and what to do about it. */
export function NextSteps({ project, ranking }: { project: Project; ranking: Schemas["Ranking"] }) {
  const { complete = 0, partial = 0, out_of_scope = 0, unscored = 0 } = ranking.statuses;
  const toData = (part: string, text: string) =>
    project.rights.includes("manage") && <a href={`#/data/${part}`}>{text}</a>;
  const hasNone = !(complete + partial + out_of_scope + unscored);
  if (hasNone && !ranking.filtered_out && !ranking.items.some(({ surveyed }) => surveyed)) {
    return (
      <Notice>
        {t("empty")}
        <Starts project={project} />
      </Notice>
    );
  }
  if (hasNone) {
    return (
      <Notice>
        {t("noneMatch")}
        {ranking.filtered_out > 0 && (
          <button type="button" class="button" onClick={clearFilters}>
            {t("clearFilters")}
          </button>
        )}
      </Notice>
    );
  }
  if (unscored && !(complete + partial)) {
    return (
      <Notice tone="warning">
        {t("noneScored")} {toData("settings", t("setHazard"))}
      </Notice>
    );
  }
  return (
    <>
      {ranking.items.every(({ surveyed }) => !surveyed) ? (
        <Notice tone="warning">{t("noneInAreas")}</Notice>
      ) : (
        !ranking.ranked && (
          <Notice>
            {t("noneRanked", { minimum: ranking.min_buildings })} {toData("settings", t("changeMinimum"))}
          </Notice>
        )
      )}
      {ranking.filtered_out > 0 && <p class="small">{t("filteredOut", { count: ranking.filtered_out })}</p>}
      {!project.areas && (
        <p class="small">
          {t("hexagonNote")} {toData("layers", t("addBoundaries"))}
        </p>
      )}
    </>
  );
}
