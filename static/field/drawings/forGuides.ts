// Prints every picture as markup, for docs/generate_drawings.py. It runs in Node, and is no part of the app.
import { type ComponentChildren, toChildArray } from "preact";
import { CATALOGUE, pictureOf } from "./pictures";
import { STOREY_CASES } from "./storeyCases";

const escaped = (text: unknown) => String(text).replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The pictures are plain functions with no hooks, so they need no renderer. */
function markup(nodes: ComponentChildren): string {
  const parts = toChildArray(nodes).map((node) => {
    if (typeof node !== "object") return escaped(node);
    if (typeof node.type !== "string")
      return markup((node.type as (props: object) => ComponentChildren)(node.props));
    const { children, ...rest } = node.props;
    const given = Object.entries(rest).filter(([, value]) => value !== undefined);
    const attributes = given.map(([name, value]) => ` ${name}="${escaped(value)}"`).join("");
    return `<${node.type}${attributes}>${markup(children)}</${node.type}>`;
  });
  return parts.join("");
}

const pictures = Object.entries(CATALOGUE).flatMap(([question, answers]) =>
  Object.keys(answers).map((answer) => [`${question}-${answer}`, markup(pictureOf(question, answer))]),
);
console.log(JSON.stringify({ pictures: Object.fromEntries(pictures), storeyCases: STOREY_CASES }));
