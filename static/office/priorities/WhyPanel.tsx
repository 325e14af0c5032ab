import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import type { Catalogue } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { route } from "../../shared/navigation";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { DefectBars } from "../ranking/DefectBars";
import { select, type View } from "../ranking/view";
import { asking, loadDefects } from "./projectData";
import { RankingTable } from "./RankingTable";
import { t } from "./texts";

const FIRST_SHOWN = 5;

export const stopSupposing = () => select({ fixed: undefined, other_edition: undefined });

/** The ranking that the address supposes, if it supposes one. It keeps the real one's colours. */
export function useSupposed(
  projectId: number,
  view: View,
  real: Schemas["Ranking"] | undefined,
  isOn: boolean,
) {
  const { query } = route.value;
  const other_edition = isOn && query.has("other_edition");
  const fixed = isOn && !other_edition ? query.getAll("fixed") : [];
  const asked = other_edition || fixed.length ? { ...view, fixed, other_edition } : undefined;
  const key = JSON.stringify(asked);
  const { value, error, reload } = useLoad(async () => {
    if (!asked) return undefined;
    const reply = await unwrap(
      api.GET("/api/v1/projects/{project_id}/ranking/what-if", asking(projectId, asked)),
    );
    return { ...reply, key, fixed };
  }, [key]);
  const fits =
    asked && !error && value?.ranking.level === real?.level && value?.ranking.rank_by === real?.rank_by;
  const comparison =
    fits && value && real ? { ...value, ranking: { ...value.ranking, legend: real.legend } } : undefined;
  return { comparison, fixed, other_edition, error, reload, isBusy: !error && value?.key !== key };
}

type Supposed = ReturnType<typeof useSupposed>;

export function suppositionText(
  { fixed, ranking }: NonNullable<Supposed["comparison"]>,
  catalogue: Catalogue,
) {
  return fixed.length
    ? t("ifFixed", { defects: fixed.map((defect) => catalogue.label(defect)).join(", ") })
    : t("underEdition", { edition: String(ranking.edition) });
}

interface Props {
  project: Schemas["Project"];
  view: View;
  supposed: Supposed;
  catalogue: Catalogue;
  selected?: string;
}

export function WhyPanel({ project, view, supposed, catalogue, selected }: Props) {
  const {
    value: defects,
    error,
    reload,
  } = useLoad(() => loadDefects(project.id, view), [JSON.stringify(view)]);
  const [showsAll, setShowsAll] = useState(false);
  const { comparison, fixed } = supposed;
  const other = project.edition === 2013 ? 2019 : 2013;
  const toggle = (defect: string) =>
    select({
      fixed: fixed.includes(defect) ? fixed.filter((name) => name !== defect) : [...fixed, defect],
      other_edition: undefined,
    });
  const shown = defects?.filter(
    ({ defect }, place) => showsAll || place < FIRST_SHOWN || fixed.includes(defect),
  );
  const earlier = new Map(comparison?.before.map(({ area_id, rank }) => [area_id, rank]));
  const moved = comparison?.ranking.items.filter(({ area_id, rank }) => rank !== earlier.get(area_id)).length;
  const hasNothing = comparison?.left_out && !comparison.ranking.items.some(({ buildings }) => buildings);
  return (
    <>
      <div>
        <h2>{t("whyTitle")}</h2>
        <p class="small">{t("whyIntro")}</p>
      </div>
      <ErrorNotice error={error} retry={reload} />
      {shown ? (
        <DefectBars defects={shown} {...{ catalogue, fixed }} onToggle={toggle} />
      ) : (
        !error && <Loading />
      )}
      <div class="row actions">
        {defects && shown && shown.length < defects.length && (
          <button type="button" class="button" onClick={() => setShowsAll(true)}>
            {t("allDefects", { count: defects.length })}
          </button>
        )}
        <button
          type="button"
          class="button"
          aria-pressed={supposed.other_edition}
          onClick={() =>
            select({ other_edition: supposed.other_edition ? undefined : "true", fixed: undefined })
          }
        >
          {t("otherEdition", { edition: String(other) })}
        </button>
      </div>
      <ErrorNotice error={supposed.error} retry={supposed.reload} />
      {supposed.isBusy && !comparison && <Loading />}
      {hasNothing ? (
        <Notice tone="warning">{t(`needs${other}`)}</Notice>
      ) : (
        comparison && (
          <section class="stack" aria-busy={supposed.isBusy}>
            <div role="status">
              <h2>{suppositionText(comparison, catalogue)}</h2>
              <p class="small">
                {t("moved", { count: moved ?? 0, ranked: comparison.ranking.ranked })}{" "}
                {comparison.left_out > 0 && t("notCompared", { count: comparison.left_out })}
              </p>
            </div>
            <RankingTable ranking={comparison.ranking} before={comparison.before} selected={selected} />
          </section>
        )
      )}
    </>
  );
}
