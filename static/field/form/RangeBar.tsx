import { useMemo } from "preact/hooks";
import type { Answers, Score } from "../../shared/model";
import { scoreText } from "../../shared/ui/Explanation";
import type { Kit } from "../storage/kit";
import { rulesSoFar } from "./flow";
import { t } from "./texts";
import "./range.css";

interface Props {
  kit: Kit;
  answers: Answers;
  score: Score;
}

/** The widest range that this building could have had: its type, storeys and hazard, and no other answer. */
function useFullRange(kit: Kit, answers: Answers): [number, number] {
  const given = Object.entries(answers).filter(([column]) => {
    const group = kit.catalogue.question(column)?.group;
    return column === "type" || column === "storeys" || group === "position" || group === "hazard";
  });
  const { pp, pp_max } = useMemo(
    () => kit.score(Object.fromEntries(given), rulesSoFar(kit, [])),
    [kit, given.join()],
  );
  return [pp ?? 0, pp_max ?? 1];
}

/** The map's colours along every score that is possible, with a window on those that still are. */
export function RangeBar({ kit, answers, score }: Props) {
  const { pp, pp_max } = score;
  const [low, high] = useFullRange(kit, answers);
  if (pp === null || pp_max === null) return <div class="range-track" />;
  const share = (points: number) => Math.min(100, Math.max(0, (100 * (points - low)) / (high - low)));
  // The window is a dot at its narrowest, and the dot must fit on the track.
  const inset = (percent: number) => `calc(${percent}% - ${(14 * percent) / 100}px)`;
  const bands = kit.catalogue.method.legend.map(
    (band) => `${band.colour} ${share(band.low ?? low)}% ${share(band.high ?? high)}%`,
  );
  return (
    <div class="range-track" style={{ backgroundImage: `linear-gradient(to right, ${bands.join()})` }}>
      <i style={{ left: inset(share(pp)), right: inset(100 - share(pp_max)) }} />
    </div>
  );
}

export function Gauge(props: Props) {
  const { pp, reason, status } = props.score;
  const isEarly = reason === "no_type" || reason === "no_storeys";
  const without = isEarly ? t("scoreToCome") : props.kit.catalogue.say("status", status);
  return (
    <div class="gauge">
      <RangeBar {...props} />
      <output class={pp === null ? "small" : undefined}>
        {pp === null ? without : scoreText(props.score)}
      </output>
    </div>
  );
}
