// An area's figures in words.
import { formatNumber, formatRange } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { t } from "./texts";
import type { View } from "./view";

export type RankedArea = Schemas["RankedArea"];

export function percent(share: number): string {
  // A few surveys in a large area are not none, and nearly all is not all.
  const decimals = (share > 0 && share < 0.01) || (share > 0.99 && share < 1) ? 1 : 0;
  return t("percent", { value: formatNumber(100 * share, decimals) });
}

export function valueText(value: number | null, rankBy: View["rank_by"]): string {
  if (value === null) return "–";
  return rankBy === "lowest_quarter" ? percent(value / 100) : formatNumber(value, 1);
}

export function intervalText({ value_low, value_high }: RankedArea, rankBy: View["rank_by"]): string {
  if (value_low === null || value_high === null) return "–";
  return `${valueText(value_low, rankBy)} … ${valueText(value_high, rankBy)}`;
}

export const possibleRanks = ({ rank_best, rank_worst }: RankedArea): string =>
  rank_best === null || rank_worst === null ? "–" : formatRange(rank_best, rank_worst);

export function standing(area: RankedArea, minBuildings: number): string {
  if (area.rank === null) return t("tooFewDetail", { count: minBuildings - area.buildings });
  return area.rank_best === area.rank_worst
    ? t("rankSettled")
    : t("ranksAre", { ranks: possibleRanks(area) });
}

export function coverageText({ coverage, surveyed, building_count }: RankedArea): string {
  if (coverage === null || building_count === null) return t("countUnknown");
  if (coverage > 1) return t("countTooLow", { part: surveyed, whole: building_count });
  return t("coverageOf", { share: percent(coverage), whole: building_count });
}

export const needText = ({ cause, surveys }: Schemas["Need"]): string =>
  t(`need_${cause}`, { count: surveys });
