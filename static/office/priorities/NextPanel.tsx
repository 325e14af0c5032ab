import { useState } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import { formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { route } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { Field } from "../../shared/ui/Field";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { needText } from "../ranking/figures";
import { RankChip } from "../ranking/RankChip";
import { chosenTop, select, type View } from "../ranking/view";
import { AreaButton, remarksOn } from "./AreaButton";
import { asking } from "./projectData";
import { SampleCard } from "./SampleCard";
import { t } from "./texts";

const FIRST_SHOWN = 8;
/** What a team can act on comes first. */
const CAUSES = ["sample", "unknowns", "too_few", "too_close", "others"] as const;

/** Where surveys are needed, and the sample that the phones have. */
export function usePlan(projectId: number, view: View, isOn: boolean, refresh: number) {
  const top = chosenTop();
  return useLoad(async () => {
    if (!isOn) return undefined;
    const [needs, sample] = await Promise.all([
      unwrap(api.GET("/api/v1/projects/{project_id}/ranking/needs", asking(projectId, { ...view, top }))),
      unwrap(api.GET("/api/v1/projects/{project_id}/sample", inProject(projectId))),
    ]);
    return { ...needs, sample };
  }, [JSON.stringify(view), top, isOn, refresh]);
}

interface Props {
  project: Schemas["Project"];
  view: View;
  ranking: Schemas["Ranking"];
  plan: ReturnType<typeof usePlan>;
  selected?: string;
}

export function NextPanel({ project, view, ranking, plan, selected }: Props) {
  const [isTyping, setIsTyping] = useState(false);
  if (!plan.value) return plan.error ? <ErrorNotice error={plan.error} retry={plan.reload} /> : <Loading />;
  const { top, needs, sample } = plan.value;
  const unsettled = needs.filter(({ cause }) => cause !== "too_few").length;
  return (
    <>
      <div class="top-choice">
        <Field label={t("top")}>
          {(control) => (
            <input
              {...control}
              type="number"
              min={1}
              value={route.value.query.get("top") ?? (isTyping ? "" : top)}
              onInput={({ currentTarget }) => {
                setIsTyping(true);
                select({ top: currentTarget.value });
              }}
              onBlur={() => setIsTyping(false)}
            />
          )}
        </Field>
      </div>
      <ErrorNotice error={plan.error} retry={plan.reload} />
      {unsettled ? (
        <p>{t("unsettled", { top, count: unsettled })}</p>
      ) : (
        ranking.ranked > 0 && <Notice icon="check">{t("allSettled", { top })}</Notice>
      )}
      {CAUSES.map((cause) => (
        <NeedList
          key={cause}
          title={t(`cause_${cause}`)}
          needs={needs.filter((need) => need.cause === cause)}
          {...{ ranking, selected }}
        />
      ))}
      {needs.some(({ surveys }) => surveys) && <p class="small">{t("needsNote")}</p>}
      <SampleCard {...{ project, view, top, sample }} onChanged={plan.reload} />
    </>
  );
}

function NeedList(props: Pick<Props, "ranking" | "selected"> & { title: string; needs: Schemas["Need"][] }) {
  const { title, needs, ranking, selected } = props;
  const [asked, setAsked] = useState(FIRST_SHOWN);
  const areas = new Map(ranking.items.map((area) => [area.area_id, area]));
  const remarkOn = remarksOn(ranking.items);
  const total = needs.reduce((sum, { surveys }) => sum + surveys, 0);
  if (!needs.length) return null;
  return (
    <section>
      <h3>{title}</h3>
      {total > 0 && <p class="small">{t("needsTotal", { count: total })}</p>}
      <ul class="needs plain-list">
        {needs.slice(0, asked).map((need) => {
          const area = areas.get(need.area_id);
          return (
            area && (
              <li
                key={need.area_id}
                data-area={need.area_id}
                class={need.area_id === selected ? "selected" : ""}
              >
                <RankChip area={area} legend={ranking.legend} />
                <div class="grow">
                  <AreaButton {...{ area, selected }} remark={remarkOn(area)} />
                </div>
                {need.surveys > 0 && (
                  <b role="img" aria-label={needText(need)}>
                    +{formatNumber(need.surveys)}
                  </b>
                )}
              </li>
            )
          );
        })}
      </ul>
      {needs.length > asked && (
        <button type="button" class="button quiet" onClick={() => setAsked(needs.length)}>
          {common("showMore", { count: needs.length - asked })}
        </button>
      )}
    </section>
  );
}
