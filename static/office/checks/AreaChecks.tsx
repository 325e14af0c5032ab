import { api, unwrap } from "../../shared/api";
import { buildingName } from "../../shared/catalogue";
import { formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import type { currentView } from "../ranking/view";
import { OutcomeTag } from "./OutcomeTag";
import { t } from "./texts";

export function useAreaChecks(
  projectId: number,
  query: ReturnType<typeof currentView> & { area_id: string },
) {
  const params = { path: { project_id: projectId }, query };
  return useLoad(
    () => unwrap(api.GET("/api/office/projects/{project_id}/ranking/area/checks", { params })),
    [JSON.stringify(query)],
  );
}

/** Beside a candidate that has been visited already. */
export function CheckedTag({ checks, surveyId }: { checks?: Schemas["AreaChecks"]; surveyId: string }) {
  const building = checks?.buildings.find((each) => each.survey_id === surveyId);
  return building ? <OutcomeTag outcome={building.outcome} /> : null;
}

export function AreaChecks({ value: checks, error, reload }: ReturnType<typeof useAreaChecks>) {
  const kinds = [...new Set(checks?.counts.map((count) => count.kind))];
  return (
    <section class="card stack area-checks">
      <h2>{t("secondStage")}</h2>
      <ErrorNotice error={error} retry={reload} />
      {checks?.buildings.length === 0 && <p class="small">{t("noneInArea")}</p>}
      {!!checks?.buildings.length && (
        <>
          <p class="headline">
            <b>{formatNumber(checks.buildings.length)}</b> {t("checkedBuildings")}
          </p>
          <dl class="check-counts">
            {kinds.map((kind) => (
              <div key={kind}>
                <dt>{t(kind)}</dt>
                <dd class="row">
                  {checks.counts
                    .filter((count) => count.kind === kind)
                    .map(({ outcome, buildings }) => (
                      <OutcomeTag key={outcome} outcome={outcome} count={formatNumber(buildings)} />
                    ))}
                </dd>
              </div>
            ))}
          </dl>
          <details>
            <summary>{t("listChecked")}</summary>
            <ul class="check-lines plain-list">
              {checks.buildings.map((building) => (
                <li key={building.survey_id}>
                  <a href={`#/building/${building.survey_id}`}>
                    <span class="grow">{buildingName(building.answers)}</span>
                    <OutcomeTag outcome={building.outcome} />
                  </a>
                </li>
              ))}
            </ul>
          </details>
          <p class="small">{t("countsNote")}</p>
        </>
      )}
    </section>
  );
}
