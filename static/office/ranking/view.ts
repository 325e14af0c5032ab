// What is ranked, and how. It lives in the address under the API's own names, so a link shows the same view.
import type { operations } from "../../shared/api-schema";
import type { Schemas } from "../../shared/model";
import { replace, route } from "../../shared/navigation";

type Query = NonNullable<operations["get_area_ranking"]["parameters"]["query"]>;
export type View = Omit<Query, "after" | "limit"> & Required<Pick<Query, "level" | "rank_by">>;

export const FILTERS = [
  "min_storeys",
  "max_storeys",
  "min_age",
  "max_age",
  "use",
  "since",
  "until",
  "review",
] as const;
const VIEW_NAMES = ["type", "rank_by", "level", ...FILTERS];

/** The server checks the values, and says what is wrong with one. */
export function currentView(project: Schemas["Project"]): View {
  const { query } = route.value;
  const given = VIEW_NAMES.filter((name) => query.get(name)).map((name) => [
    name,
    name === "use" || name === "review" ? query.getAll(name) : query.get(name),
  ]);
  return { rank_by: "mean", level: project.areas ? "areas" : "hexagons", ...Object.fromEntries(given) };
}

type Changes = Record<string, string | string[] | undefined>;

function changed(query: URLSearchParams, changes: Changes): URLSearchParams {
  for (const [name, values] of Object.entries(changes)) {
    query.delete(name);
    for (const value of [values].flat()) if (value) query.append(name, value);
  }
  return query;
}

export function select(changes: Changes): void {
  replace(`${route.value.parts.join("/")}?${changed(new URLSearchParams(route.value.query), changes)}`);
}

/** A link to another screen that keeps the view. */
export function viewLink(path: string, changes: Changes = {}): string {
  const kept = [...route.value.query].filter(([name]) => VIEW_NAMES.includes(name) || name === "top");
  const query = changed(new URLSearchParams(kept), changes).toString();
  return `#/${path}${query && `?${query}`}`;
}

export const areaLink = (areaId: string) => viewLink(`area/${encodeURIComponent(areaId)}`);

export const chosenTop = (): number | undefined => Number(route.value.query.get("top")) || undefined;
