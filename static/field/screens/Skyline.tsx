import type { Kit } from "../storage/kit";
import type { Survey } from "../storage/records";

export const SKYLINE_PLOTS = 13;
const PLOT = 24;
const STOREY = 9;
const GROUND = 84;
const TALLEST = 8;
const EMPTY_STOREYS = [3, 5, 4, 2, 6, 4, 3, 5, 7, 4, 2, 5, 3];

/** Today's latest buildings as a street, each at its own height and in its map colour. */
export function Skyline({ kit, surveys }: { kit: Kit; surveys: Survey[] }) {
  return (
    <svg class="skyline" viewBox={`0 0 ${SKYLINE_PLOTS * PLOT} ${GROUND + 1}`} aria-hidden="true">
      {EMPTY_STOREYS.map((empty, place) => {
        const answers = surveys.at(-1 - place)?.answers;
        const storeys = answers ? Math.min(Number(answers.storeys ?? 1), TALLEST) : empty;
        const top = GROUND - storeys * STOREY - 2;
        const roof = answers?.type === "masonry" ? "l10-7 10 7" : "h20";
        const windows = Array.from({ length: storeys }, (_, down) => {
          const y = top + 3.5 + down * STOREY;
          return `M6 ${y}h4v4h-4zm8 0h4v4h-4z`;
        });
        return (
          <g key={place} class={answers ? "built" : undefined} transform={`translate(${place * PLOT})`}>
            <path
              d={`M2 ${GROUND}V${top}${roof}V${GROUND}`}
              style={{ fill: answers && kit.colour(kit.score(answers).pp) }}
            />
            <path class="windows" d={windows.join("")} />
          </g>
        );
      })}
      <path class="ground" d={`M0 ${GROUND}H${SKYLINE_PLOTS * PLOT}`} />
    </svg>
  );
}
