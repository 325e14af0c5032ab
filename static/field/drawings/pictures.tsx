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

export const CATALOGUE: Catalogue = {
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
  "earth",
]);

function showsDefect(question: string, answer: string): boolean {
  // These two ask after something that helps, so its absence is the defect.
  if (question === "lintel") return answer === "no";
  if (question === "bond_beam") return answer === "none";
  return DEFECT_ANSWERS.has(answer);
}

export function pictureOf(question: string, answer: string, type?: string) {
  const picture = PICTURES.get(`${question}.${answer}`);
  return (
    picture && (
      <g class={showsDefect(question, answer) ? "d-defect" : "d-calm"}>{picture(type === "masonry")}</g>
    )
  );
}
