import { formatTime } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { listChecks } from "./checkData";
import { OutcomeTag } from "./OutcomeTag";
import { t } from "./texts";

export const keptLine = (check: Schemas["KeptCheck"]) =>
  [formatTime(check.made_at), check.made_by].filter(Boolean).join(" · ");

/** The card on a building's page. */
export function BuildingChecks(props: { projectId: number; surveyId: string; mayAdd: boolean }) {
  const { projectId, surveyId, mayAdd } = props;
  const { value: checks, error, reload } = useLoad(() => listChecks(projectId, surveyId), [surveyId]);
  return (
    <section class="card stack">
      <h2>{t("secondStage")}</h2>
      <ErrorNotice error={error} retry={reload} />
      {checks?.length === 0 && <p class="small">{t("none")}</p>}
      {!!checks?.length && (
        <ul class="check-lines plain-list">
          {checks.map((check) => (
            <li key={check.id}>
              <a href={`#/building/${surveyId}/check/${check.id}`}>
                <span class="grow">
                  {t(check.kind)} <span class="small">{keptLine(check)}</span>
                </span>
                <OutcomeTag outcome={check.outcome} />
              </a>
            </li>
          ))}
        </ul>
      )}
      {mayAdd && (
        <a class="button" href={`#/building/${surveyId}/check`}>
          <Icon name="ruler" />
          {t("newCheck")}
        </a>
      )}
    </section>
  );
}
