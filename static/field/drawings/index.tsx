import { render } from "preact";
import { useCallback } from "preact/hooks";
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

const drawn = new Map<string, Node>();

/** Each picture is worked out once, since that takes a slow phone longer than a tap may. */
function nodeOf(question: string, answer: string, type?: string): Node | undefined {
  const key = `${question}.${answer} ${type === "masonry"}`;
  const picture = PICTURES.get(`${question}.${answer}`);
  if (picture && !drawn.has(key)) {
    const sheet = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    render(
      <g class={showsDefect(question, answer) ? "d-defect" : "d-calm"}>{picture(type === "masonry")}</g>,
      sheet,
    );
    drawn.set(key, sheet.firstChild as Node);
  }
  return drawn.get(key);
}

/** Work out a question's pictures while the surveyor is still reading the one before. */
export function prepareDrawings(question: string, type?: string): void {
  for (const answer of Object.keys(CATALOGUE[question] ?? {})) nodeOf(question, answer, type);
}

/** The picture of one answer. `type` is "rc" or "masonry". */
export function Drawing({ question, answer, type }: { question: string; answer: string; type?: string }) {
  const fill = useCallback(
    (svg: SVGSVGElement | null) =>
      svg?.replaceChildren(nodeOf(question, answer, type)?.cloneNode(true) ?? ""),
    [question, answer, type],
  );
  return <svg class="drawing" viewBox="0 0 160 120" aria-hidden="true" ref={fill} />;
}
