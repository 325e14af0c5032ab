import { colourOf, inkOn } from "../../shared/colours";
import type { Schemas } from "../../shared/model";

export function RankChip({ area, ranking }: { area: Schemas["RankedArea"]; ranking: Schemas["Ranking"] }) {
  if (area.rank === null) return <span class="rank-chip hatched" />;
  const background = colourOf(area.mean_pp, ranking.legend);
  return (
    <span class="rank-chip" style={{ background, color: inkOn(background) }}>
      {area.rank}
    </span>
  );
}
