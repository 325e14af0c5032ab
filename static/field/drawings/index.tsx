import type { Catalogue } from "./catalogue";
import { buildingTypes } from "./subjects/building-types";
import { condition } from "./subjects/condition";
import { connections } from "./subjects/connections";
import { floors } from "./subjects/floors";
import { frameDefects } from "./subjects/frame-defects";
import { neighbours } from "./subjects/neighbours";
import { openings } from "./subjects/openings";
import { plans } from "./subjects/plans";
import { roofs } from "./subjects/roofs";
import { storeys } from "./subjects/storeys";
import { wallFabric } from "./subjects/wall-fabric";
import "./drawings.css";

const CATALOGUE: Catalogue = {
  ...buildingTypes,
  ...storeys,
  ...neighbours,
  ...frameDefects,
  ...condition,
  ...wallFabric,
  ...plans,
  ...openings,
  ...floors,
  ...connections,
  ...roofs,
};

const PICTURES = new Map(
  Object.entries(CATALOGUE).flatMap(([question, answers]) =>
    Object.entries(answers).map(([answer, picture]) => [`${question}.${answer}`, picture]),
  ),
);

const DEFECT_ANSWERS = new Set([
  "yes",
  "fair",
  "poor",
  "middle",
  "corner",
  "different",
  "irregular",
  "very_irregular",
  "partly_regular",
  "medium",
  "little",
]);

function showsDefect(question: string, answer: string): boolean {
  // These two ask after something that helps, so its absence is the defect.
  if (question === "lintel") return answer === "no";
  if (question === "bond_beam") return answer === "none";
  return DEFECT_ANSWERS.has(answer);
}

/** The picture of one answer, or null where there is none. `type` is "rc" or "masonry". */
export function Drawing({ question, answer, type }: { question: string; answer: string; type?: string }) {
  const name = `${question}.${answer}`;
  const picture = PICTURES.get(name);
  if (!picture) return null;
  return (
    <svg class="drawing" viewBox="0 0 160 120" aria-hidden="true" data-drawing={name}>
      <g class={showsDefect(question, answer) ? "d-defect" : "d-calm"}>{picture(type === "masonry")}</g>
    </svg>
  );
}
