import { formatNumber, formatTime, translator } from "../../shared/language";
import { KINDS, type Kind } from "../data/layers/kinds";
import { t as layers } from "../data/layers/texts";
import { ROLES } from "../team/teamData";
import { t as team } from "../team/texts";
import { DETAILS, t } from "./texts";

const SHOWN_ITEMS = 12;
const label = translator(DETAILS);

/** The ids of the surveys that an entry is about. */
export function surveysOf({ survey, surveys }: { survey?: unknown; surveys?: unknown }): string[] {
  return [survey ?? surveys ?? []].flat().map(String);
}

/** An entry's other details as one line of text. */
export function describe(details: object): string {
  return Object.entries(details)
    .filter(([name]) => name !== "survey" && name !== "surveys")
    .map(([name, value]) => [name in DETAILS ? label(name as keyof typeof DETAILS) : name, word(name, value)])
    .filter(([, text]) => text)
    .map((pair) => pair.join(": "))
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
  if (value && typeof value === "object") return describe(value) && `(${describe(value)})`;
  // Not whole numbers: a year or an id takes no thousands mark.
  if (typeof value === "number" && !Number.isInteger(value)) return formatNumber(value);
  if (name === "made_at") return formatTime(String(value));
  if (name === "layer" && String(value) in KINDS) return layers(value as Kind);
  const role = name === "role" && ROLES.find((known) => known === value);
  return role ? team(role) : String(value);
}
