import { formatNumber, formatRange } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { t } from "../texts";
import { DetailCard } from "./DetailCard";
import { RankChip } from "./RankChip";

interface Props {
  area: Schemas["RankedArea"];
  ranking: Schemas["Ranking"];
  onClose: () => void;
  onBuildings: () => void;
}

export function AreaCard({ area, ranking, onClose, onBuildings }: Props) {
  const byType = (count: number, mean: number | null) =>
    mean !== null && t("typeMean", { count, mean: formatNumber(mean, 1) });
  const facts: [string, string | false][] = [
    [
      t("interval"),
      area.ci_low !== null && area.ci_high !== null && formatRange(area.ci_low, area.ci_high, 1),
    ],
    [t("medianPp"), area.median_pp !== null && formatNumber(area.median_pp)],
    [
      t("lowestQuarter"),
      area.lowest_quarter_share !== null &&
        t("percent", { value: Math.round(100 * area.lowest_quarter_share) }),
    ],
    [
      t("scoredBuildings"),
      area.building_count
        ? t("ofCount", { part: area.buildings, whole: area.building_count })
        : formatNumber(area.buildings),
    ],
    [t("withUnknowns"), formatNumber(area.partial)],
    [t("withoutScore"), formatNumber(area.out_of_scope + area.unscored)],
    [t("rc"), byType(area.rc, area.mean_pp_rc)],
    [t("masonry"), byType(area.masonry, area.mean_pp_masonry)],
  ];
  const standing =
    area.rank_best !== null && area.rank_worst !== null
      ? t("possibleRanks", { ranks: formatRange(area.rank_best, area.rank_worst) })
      : t("tooFewDetail", { count: ranking.min_buildings - area.buildings });
  return (
    <DetailCard
      title={area.name}
      subtitle={standing}
      mark={<RankChip area={area} ranking={ranking} />}
      onClose={onClose}
    >
      {area.mean_pp !== null && (
        <p class="headline">
          <b>{formatNumber(area.mean_pp, 1)}</b> {t("meanPp")}
        </p>
      )}
      <dl class="facts">
        {facts.map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      <button type="button" class="button" onClick={onBuildings}>
        {t("showBuildings")}
      </button>
    </DetailCard>
  );
}
