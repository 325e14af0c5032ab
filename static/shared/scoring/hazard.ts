// screening_rules/hazard.py and site_factors.py, over the rules that the server sends.
import type { Answers, Rules, Schemas } from "../model";

export type Fallbacks = Record<string, Answers>;

export interface Hazard {
  zone: string;
  source: string;
  groundSource: string | null;
  inputs: Answers;
  notes: string[];
}

const LEVEL_COLUMNS = ["seismic_zone", "sds", "ss"];
/** 3% of the boundary, itself included whatever binary fractions make of it. */
const NEAR_BOUNDARY = 0.03 + 1e-9;

export function findHazard(
  rules: Rules,
  method: Schemas["TypeRules"],
  survey: Answers,
  fallbacks: Fallbacks,
): Hazard | null {
  if (survey.hazard_zone && !LEVEL_COLUMNS.some((column) => column in survey)) {
    return { zone: String(survey.hazard_zone), source: "survey", groundSource: null, inputs: {}, notes: [] };
  }
  const rule = rules.hazard;
  const sources = Object.entries({ survey, ...fallbacks });
  const [groundSource = null, grounded] = sources.find(([, given]) => rule.ground in given) ?? [];
  const ground = grounded && String(grounded[rule.ground]);

  for (const [source, given] of sources) {
    const inputs: Answers = {};
    const level = given[rule.level];
    if (level !== undefined) inputs[rule.level] = level;
    else if (rules.site_factors && given.ss !== undefined && ground) {
      Object.assign(inputs, { ss: given.ss, sds: sdsFromSs(rules.site_factors, Number(given.ss), ground) });
    } else continue;
    if (ground) inputs[rule.ground] = ground;

    const band = rule.bands.find(({ start }) => Number(inputs[rule.level]) >= start);
    if (!band) return null;
    const isFirm = rule.firm_ground.includes(ground ?? "");
    const side = isFirm && !method.ignores_ground ? "firm" : "soft";
    const notes = [];
    if (!method.ignores_ground && !ground) notes.push(rule.ground_note);
    if (method.ignores_ground && isFirm && baseScores(method, band.firm) !== baseScores(method, band.soft)) {
      notes.push("masonry_by_sds");
    }
    if (source === "layer" && "ss" in inputs && isNearBoundary(rule, side, Number(inputs.sds))) {
      notes.push("sds_near_boundary");
    }
    return { zone: band[side], source, groundSource, inputs, notes };
  }
  return null;
}

function isNearBoundary({ bands }: Rules["hazard"], side: "firm" | "soft", sds: number): boolean {
  return bands.some((band, place) => {
    const changesZone = band[side] !== (bands[place + 1] ?? band)[side];
    return changesZone && Math.abs(sds - band.start) <= band.start * NEAR_BOUNDARY;
  });
}

function baseScores({ terms: [base] }: Schemas["TypeRules"], zone: string): string {
  const place = base?.inputs[0]?.[1].indexOf(zone) ?? -1;
  return String(base?.outcomes[base.grid[place] ?? -1]?.table_points);
}

function sdsFromSs(table: Schemas["SiteFactors"], ss: number, siteClass: string): number {
  const points = table.ss.map((level, place) => ({
    level,
    factor: table.fs[siteClass]?.[place] ?? Number.NaN,
  }));
  const below = points.findLast(({ level }) => level <= ss);
  const above = points.find(({ level }) => level > ss);
  const factor =
    below && above
      ? below.factor + ((above.factor - below.factor) * (ss - below.level)) / (above.level - below.level)
      : ((below ?? above)?.factor ?? Number.NaN);
  // Binary fractions must not push a product that is exactly on a zone boundary below it.
  return Math.round(ss * factor * 1e9) / 1e9;
}
