import { translator } from "../../shared/language";
import { KINDS, type Kind } from "../data/layers/kinds";
import { t as layers } from "../data/layers/texts";
import { ROLES } from "../team/teamData";
import { t as team } from "../team/texts";
import { DETAILS, t } from "./texts";

const SHOWN_ITEMS = 12;
const label = translator(DETAILS);

/** An entry's details as one line of text. */
export function describe(details: object): string {
  return Object.entries(details)
    .filter(([, value]) => value !== "" && JSON.stringify(value) !== "{}")
    .map(
      ([name, value]) =>
        `${name in DETAILS ? label(name as keyof typeof DETAILS) : name}: ${word(name, value)}`,
    )
    .join(" · ");
}

function word(name: string, value: unknown): string {
  if (typeof value === "boolean") return t(value ? "yes" : "no");
  if (Array.isArray(value)) {
    const rest = value.length > SHOWN_ITEMS ? ` +${value.length - SHOWN_ITEMS}` : "";
    return (
      value
        .slice(0, SHOWN_ITEMS)
        .map((item) => word(name, item))
        .join(", ") + rest
    );
  }
  if (value && typeof value === "object") return `(${describe(value)})`;
  if (name === "layer" && String(value) in KINDS) return layers(value as Kind);
  const role = name === "role" && ROLES.find((known) => known === value);
  return role ? team(role) : String(value);
}
