import { colourOf, inkOn } from "../../shared/colours";
import type { ColourBand } from "../../shared/model";
import type { RankedArea } from "./figures";
import "./ranking.css";

export function RankChip({ area, legend }: { area: RankedArea; legend: ColourBand[] }) {
  if (area.rank === null) return <span class="rank-chip hatched" />;
  const background = colourOf(area.value, legend);
  return (
    <span class="rank-chip" style={{ background, color: inkOn(background) }}>
      {area.rank}
    </span>
  );
}
