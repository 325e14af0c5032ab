// screening_rules/scoring.py, over the rules that the server sends. A test holds the two to the same results.
import type { Answers, Rules, Schemas, Score, ScoreLine } from "../model";
import { type Fallbacks, findHazard } from "./hazard";
import { FACADE_COLUMNS, measuredWallAmount } from "./wallAmount";

export function score(rules: Rules, answers: Answers, fallbacks: Fallbacks): Score {
  const without = (status: Score["status"], reason: string): Score => ({
    status,
    reason,
    edition: rules.year as Score["edition"],
    pp: null,
    pp_max: null,
    hazard_zone: null,
    hazard_source: null,
    ground_source: null,
    hazard_inputs: {},
    notes: [],
    lines: [],
  });
  if (answers.type === undefined) return without("unscored", "no_type");
  const method = rules.methods[answers.type];
  if (!method) return without("out_of_scope", "other_type");
  if (answers.storeys === undefined) return without("unscored", "no_storeys");
  const storeys = Number(answers.storeys);
  if (storeys > method.max_storeys) return without("out_of_scope", "too_tall");
  const hazard = findHazard(rules, method, answers, fallbacks);
  if (!hazard) return without("unscored", "no_hazard");

  const known: Answers = { ...method.assumed, ...answers, hazard_zone: hazard.zone };
  const measured = measuredWallAmount(rules.wall_amount, answers);
  if (measured) known.wall_amount = measured;
  const lines = method.terms.map((term) => line(term, known, storeys, measured !== undefined));
  const pp = lines.reduce((sum, { points }) => sum + points, 0);
  const ppMax = lines.reduce((sum, { points_max }) => sum + points_max, 0);
  const assumed = Object.keys(method.assumed).filter((column) => !(column in answers));
  return {
    status: pp === ppMax ? "complete" : "partial",
    reason: null,
    edition: rules.year as Score["edition"],
    pp,
    pp_max: ppMax,
    hazard_zone: hazard.zone,
    hazard_source: hazard.source,
    ground_source: hazard.groundSource,
    hazard_inputs: hazard.inputs,
    notes: [...hazard.notes, ...assumed.map((column) => `${column}_assumed`)],
    lines,
  };
}

function line(term: Schemas["Term"], known: Answers, storeys: number, isMeasured: boolean): ScoreLine {
  let places = [0];
  for (const [column, values] of term.inputs) {
    const steps = column in known ? [values.indexOf(String(known[column]))] : values.map((_, step) => step);
    if (steps[0] === -1) throw new Error(`${column} cannot be ${known[column]}`);
    places = places.flatMap((place) => steps.map((step) => place * values.length + step));
  }
  const possible = new Set(places.map((place) => term.grid[place]));
  const outcomes = term.outcomes
    .filter((_, index) => possible.has(index))
    .map(({ oi, table_points }) => {
      const cell = table_points[storeys - 1] ?? Number.NaN;
      return { oi, cell, points: cell * (oi ?? 1) || 0 };
    })
    .sort((a, b) => a.points - b.points || (b.oi ?? 0) - (a.oi ?? 0));
  const [worst, best] = [outcomes[0], outcomes.at(-1)];
  if (!worst || !best) throw new Error(`The rules for ${term.id} are incomplete`);

  const shown = term.inputs
    .map(([column]) => column)
    .filter((column) => column !== "floor_levels" || known.adjacency !== "detached");
  if (term.id === "base") shown.push("storeys");
  if (term.id === "wall_amount" && isMeasured) shown.push(...FACADE_COLUMNS);
  return {
    term: term.id,
    answers: Object.fromEntries(shown.map((column) => [column, known[column] ?? null])),
    oi: worst.oi,
    table_points: worst.cell,
    points: worst.points,
    points_max: best.points,
    source: term.source,
  };
}
