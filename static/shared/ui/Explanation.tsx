import { type Catalogue, storeyCount } from "../catalogue";
import { formatNumber, formatRange } from "../language";
import type { Score, ScoreLine } from "../model";
import { common } from "../texts";
import "./explanation.css";
import { Notice } from "./Notice";

interface Props {
  score: Score;
  catalogue: Catalogue;
}

export function scoreText({ pp, pp_max }: Pick<Score, "pp" | "pp_max">): string {
  return pp === null || pp_max === null ? common("noScore") : `PP ${formatRange(pp, pp_max)}`;
}

/** A score line by line: each answer, its Oi and points, and the table that they come from. */
export function Explanation({ score, catalogue }: Props) {
  const purpose = <p class="small">{catalogue.say("explanation", "purpose")}</p>;
  if (score.pp === null || score.pp_max === null) {
    return (
      <Notice tone="warning">
        <strong>{catalogue.say("status", score.status)}</strong>
        {catalogue.say("reason", score.reason ?? "")}
      </Notice>
    );
  }
  const counts = (line: ScoreLine) => line.points !== 0 || line.points_max !== 0;
  const idle = score.lines.filter((line) => !counts(line));
  return (
    <div class="explanation stack">
      <dl>
        {score.lines.filter(counts).map((line) => (
          <Line key={line.term} line={line} catalogue={catalogue} />
        ))}
        <div class="total">
          <dt>
            {common("total")}
            <span class="small">
              {catalogue.say("explanation", "heading", { edition: String(score.edition) })}
            </span>
          </dt>
          <dd>{formatRange(score.pp, score.pp_max)}</dd>
        </div>
      </dl>
      {score.status === "partial" && <p class="small">{common("rangeMeaning")}</p>}
      {idle.length > 0 && (
        <details>
          <summary>{common("zeroLines", { count: idle.length })}</summary>
          <dl>
            {idle.map((line) => (
              <Line key={line.term} line={line} catalogue={catalogue} />
            ))}
          </dl>
        </details>
      )}
      <ul class="plain-list small">
        {Object.entries(score.hazard_inputs).map(([column, value]) => {
          const source = column.endsWith("_class") ? score.ground_source : score.hazard_source;
          return (
            <li key={column}>
              {catalogue.label(column)}: {catalogue.answer(column, value)},{" "}
              {catalogue.say("source", source ?? "")}
            </li>
          );
        })}
        {score.notes.map((note) => (
          <li key={note}>{catalogue.say("note", note)}</li>
        ))}
      </ul>
      {purpose}
    </div>
  );
}

const unbroken = (text: string) => text.replaceAll(" ", "\u00a0");

function Line({ line, catalogue }: { line: ScoreLine; catalogue: Catalogue }) {
  const table = line.source.match(/^Table (.*)/)?.[1];
  const source = table ? catalogue.say("explanation", "table", { number: table }) : line.source;
  const product = line.oi === null ? [] : [`${line.oi} × ${formatNumber(line.table_points)}`];
  const sign = line.term !== "base" && line.points > 0 ? "+" : "";
  return (
    <div data-term={line.term}>
      <dt>
        {catalogue.label(line.term)}
        <span class="small">
          {[answersOf(line, catalogue), ...[...product, source].map(unbroken)].join(" · ")}
        </span>
      </dt>
      <dd class={line.points < 0 ? "loss" : undefined}>{sign + formatRange(line.points, line.points_max)}</dd>
    </div>
  );
}

function answersOf({ term, answers }: ScoreLine, catalogue: Catalogue): string {
  if (term === "base") {
    return `${common("zone", { zone: answers.hazard_zone ?? "" })}, ${storeyCount(answers.storeys ?? 0)}`;
  }
  const given = Object.entries(answers);
  const speaksForItself = (column: string) => given.length === 1 || column === term || column === "adjacency";
  return given
    .map(([column, value]) =>
      speaksForItself(column)
        ? catalogue.answer(column, value)
        : `${catalogue.label(column)}: ${catalogue.answer(column, value)}`,
    )
    .join("; ");
}
