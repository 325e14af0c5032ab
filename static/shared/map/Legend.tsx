import type { ComponentChildren } from "preact";
import { NO_SCORE_COLOUR } from "../colours";
import { formatNumber } from "../language";
import type { ColourBand } from "../model";

interface Props {
  title: string;
  bands: ColourBand[];
  /** What stands outside the scale: hatched for areas, grey for buildings. */
  other: string;
  isHatched?: boolean;
  children?: ComponentChildren;
}

export function Legend({ title, bands, other, isHatched, children }: Props) {
  return (
    <div class="legend">
      <p class="legend-title">{title}</p>
      {bands.length > 0 && (
        <ul class="legend-scale plain-list">
          {bands.map(({ colour, high }) => (
            <li key={colour}>
              <i style={{ background: colour }} />
              {high !== null && <b>{formatNumber(high)}</b>}
            </li>
          ))}
        </ul>
      )}
      <p class="legend-other">
        {isHatched ? <i class="hatched" /> : <i style={{ background: NO_SCORE_COLOUR }} />}
        {other}
      </p>
      {children}
    </div>
  );
}
