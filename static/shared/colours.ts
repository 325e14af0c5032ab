import type { ColourBand } from "./model";

export const NO_SCORE_COLOUR = "#8794a1";

export function colourOf(score: number | null | undefined, bands: ColourBand[]): string {
  const band = score == null ? undefined : bands.find(({ high }) => high === null || score < high);
  return band?.colour ?? NO_SCORE_COLOUR;
}

/** Black or white, whichever has more contrast with a colour (WCAG 2.2, relative luminance). */
export function inkOn(colour: string): string {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map(
    (start) => ((Number.parseInt(colour.slice(start, start + 2), 16) / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000000" : "#ffffff";
}
