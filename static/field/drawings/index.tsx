import { render } from "preact";
import { useCallback } from "preact/hooks";
import { CATALOGUE, pictureOf } from "./pictures";
import "./drawings.css";

const drawn = new Map<string, Node>();

/** Each picture is worked out once, since that takes a slow phone longer than a tap may. */
function nodeOf(question: string, answer: string, type?: string): Node | undefined {
  const key = `${question}.${answer} ${type === "masonry"}`;
  const picture = !drawn.has(key) && pictureOf(question, answer, type);
  if (picture) {
    const sheet = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    render(picture, sheet);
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
