// The list's state, which lives in the URL so that Back, a reload and a link all keep it.
import { api, unwrap } from "../../shared/api";
import type { operations } from "../../shared/api-schema";
import type { Schemas } from "../../shared/model";

export type Found = Schemas["FoundSurvey"];
type Flag = Found["flags"][number];
type Query = NonNullable<operations["search_surveys"]["parameters"]["query"]>;

export const STATES = ["pending", "sent_back", "approved", "rejected", "deleted"] as const;
export const FLAGS: Flag[] = ["duplicate", "conflict", "poor_gps", "outside_area", "too_fast", "crowded"];
const SORTS = ["received", "address", "surveyed_on", "pp"] as const;
export const TYPES = ["rc", "masonry", "other"] as const;
export const STATUSES = ["complete", "partial", "out_of_scope", "unscored"] as const;
export const PAGE_SIZES = [50, 200, 500] as const;
export const FILTERS = ["q", "area", "type", "status", "flag", "counted"] as const;
const LAST_PAGE = 1_000_000;

export type Search = ReturnType<typeof readSearch>;
export type Change = Record<string, string | number | undefined>;

/** A value that a link has mangled is as good as none. */
export function readSearch(query: URLSearchParams) {
  const oneOf = <Value extends string | number>(name: string, values: readonly Value[]) =>
    values.find((value) => String(value) === query.get(name));
  const state = oneOf("state", STATES);
  const sort = oneOf("sort", SORTS) ?? "received";
  // The queue starts with what has waited longest.
  const isNewestFirst = sort === "surveyed_on" || (sort === "received" && state !== "pending");
  return {
    state,
    sort,
    order: oneOf("order", ["asc", "desc"]) ?? (isNewestFirst ? "desc" : "asc"),
    q: query.get("q")?.slice(0, 200) || undefined,
    area: query.get("area") || undefined,
    type: oneOf("type", TYPES),
    status: oneOf("status", STATUSES),
    flag: oneOf("flag", [...FLAGS, "any", "none"] as const),
    counted: oneOf("counted", ["yes", "no"]),
    size: oneOf("size", PAGE_SIZES) ?? PAGE_SIZES[0],
    page: Math.min(Math.max(Math.trunc(Number(query.get("page"))) || 1, 1), LAST_PAGE),
  };
}

export const isFiltered = (search: Search) => FILTERS.some((name) => search[name]);

/** Any change but one of the page leads back to the first page. */
export function pathWith(query: URLSearchParams, change: Change): string {
  const next = new URLSearchParams(query);
  for (const [name, value] of Object.entries({ page: undefined, ...change } as Change)) {
    if (value) next.set(name, String(value));
    else next.delete(name);
  }
  return ["surveys", next.toString()].filter(Boolean).join("?");
}

export const findSurveys = (projectId: number, query: Query) =>
  unwrap(
    api.GET("/api/v1/projects/{project_id}/search", { params: { path: { project_id: projectId }, query } }),
  );

export function loadPage(projectId: number, { area, counted, order, size, page, ...same }: Search) {
  return findSurveys(projectId, {
    ...same,
    area_id: area,
    is_counted: counted && counted === "yes",
    descending: order === "desc",
    after: (page - 1) * size,
    limit: size,
  });
}
