// screening_rules/wall_amount.py: whole micrometres, so that 3.1 m of 9.3 m is exactly one third.
import type { Answers, Rules } from "../model";

export const FACADE_COLUMNS = ["front_openings", "front_length", "side_openings", "side_length"];

export function measuredWallAmount(rule: Rules["wall_amount"], answers: Answers): string | undefined {
  if (!FACADE_COLUMNS.every((column) => column in answers)) return undefined;
  const [frontOpen = 0, front = 0, sideOpen = 0, side = 0] = FACADE_COLUMNS.map((column) =>
    Math.floor(Number(answers[column]) * 1e6 + 0.5),
  );
  const grade = (openings: number, length: number) => {
    const isPastAThird = rule.one_third_is === "medium" ? 3 * openings >= length : 3 * openings > length;
    return Number(isPastAThird) + Number(3 * openings > 2 * length);
  };
  const worst =
    rule.facades === "together"
      ? grade(frontOpen + sideOpen, front + side)
      : Math.max(grade(frontOpen, front), grade(sideOpen, side));
  return ["much", "medium", "little"][worst];
}
