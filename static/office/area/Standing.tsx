import { api, unwrap } from "../../shared/api";
import type { Schemas } from "../../shared/model";
import { useLoad } from "../../shared/useLoad";
import { Facts } from "../ranking/Facts";
import { intervalText, needText, percent, standing, valueText } from "../ranking/figures";
import { t as said } from "../ranking/texts";
import type { View } from "../ranking/view";
import { t } from "./texts";

interface Props {
  project: Schemas["Project"];
  view: View;
  profile: Schemas["AreaProfile"];
}

export function Standing({ project, view, profile: { area, ranked, min_buildings, need, top } }: Props) {
  const params = { path: { project_id: project.id }, query: { ...view, other_edition: true } };
  const other = useLoad(
    async () => area.rank && unwrap(api.GET("/api/v1/projects/{project_id}/ranking/what-if", { params })),
    [area],
  ).value;
  const rankIn = (areas: Schemas["ComparedArea"][]) =>
    areas.find(({ area_id }) => area_id === area.area_id)?.rank;
  const [before, rank] = other ? [rankIn(other.before), rankIn(other.ranking.items)] : [];
  const edge = (place: number) => `${(100 * place) / ranked}%`;
  return (
    <section class="card stack">
      <h2>{t("standingTitle")}</h2>
      <p>
        <b>{standing(area, min_buildings)}</b>
      </p>
      {area.rank && area.rank_best && area.rank_worst && (
        <>
          <div class="rank-scale" aria-hidden="true">
            <i
              style={{ left: edge(area.rank_best - 1), width: edge(area.rank_worst - area.rank_best + 1) }}
            />
            <b style={{ left: edge(area.rank - 0.5) }} />
            <span>{t("first")}</span>
            <span>{ranked}</span>
          </div>
          {top < ranked && (
            <p>
              {need
                ? `${t("unsettled", { top })} ${needText(need)}`
                : t(area.rank_worst <= top ? "inTop" : "outOfTop", { top })}
            </p>
          )}
        </>
      )}
      <Facts
        facts={[
          [said(view.rank_by), area.value !== null && valueText(area.value, view.rank_by)],
          [said("interval"), area.value_low !== null && intervalText(area, view.rank_by)],
          [
            t("underEdition", { edition: other ? String(other.ranking.edition) : "" }),
            !!rank && !!before && t(before === area.rank ? "editionRank" : "editionMove", { rank, before }),
          ],
        ]}
      />
      {area.unknown_share !== null && area.value_low !== area.value_high && (
        <div class="doubt">
          <h3 class="small">{t("doubtTitle")}</h3>
          <span class="doubt-bar">
            <i style={{ width: `${100 * (1 - area.unknown_share)}%` }} />
            <i class="unknown" style={{ width: `${100 * area.unknown_share}%` }} />
          </span>
          <p class="chart-key">
            <span>
              <i class="sampling" /> {t("sampling", { share: percent(1 - area.unknown_share) })}
            </span>
            <span>
              <i class="unknown" /> {t("unknowns", { share: percent(area.unknown_share) })}
            </span>
          </p>
        </div>
      )}
    </section>
  );
}
