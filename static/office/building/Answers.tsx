import { clockError } from "./clockError";
import type { Dossier, Part } from "./dossier";
import { fieldsOf, positionText } from "./fields";
import { t } from "./texts";

type Line = [label: string, text: string | undefined];

function howTaken({ survey: { answers, capture, clock_skew }, seconds_taken: taken }: Dossier): Line[] {
  const source =
    capture.position_source && t(capture.position_source, { metres: Math.round(capture.accuracy_m ?? 0) });
  const position = [positionText(answers) ?? t("noPosition"), source].filter(Boolean).join(" · ");
  const lines: Line[] = [[t("position"), position]];
  if (taken !== null && taken >= 0)
    lines.push([t("timeTaken"), t("duration", { minutes: Math.floor(taken / 60), seconds: taken % 60 })]);
  const minutes = clockError(clock_skew);
  if (minutes) lines.push([t("phoneClock"), t("clockWrong", { minutes })]);
  return lines;
}

export function Answers({ catalogue, dossier }: Part) {
  const fields = fieldsOf(catalogue, [dossier.survey]);
  const inGroups = (...groups: string[]) =>
    fields
      .filter(({ group }) => groups.includes(group))
      .map(({ label, text }): Line => [label, text(dossier.survey)]);
  const list = (lines: Line[]) => (
    <dl class="answer-list">
      {lines.map(([label, text]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd class={text === undefined ? "unknown" : undefined}>{text ?? catalogue.answer("", null)}</dd>
        </div>
      ))}
    </dl>
  );
  const own = inGroups("extra");
  return (
    <section class="card stack">
      <h2>{t("answers")}</h2>
      {list(inGroups("scored", "facade"))}
      <h3>{t("about")}</h3>
      {list([...inGroups("identity", "detail", "hazard"), ...howTaken(dossier)])}
      {own.length > 0 && <h3>{t("ownColumns")}</h3>}
      {own.length > 0 && list(own)}
    </section>
  );
}
