// A version of a survey as a list of fields, which can be shown, compared, and taken from another version.
import { type Catalogue, local } from "../../shared/catalogue";
import { formatDay } from "../../shared/language";
import { applies } from "../../shared/typedAnswers";
import type { Version } from "./dossier";
import { t } from "./texts";

export interface SurveyField {
  key: string;
  group: string;
  label: string;
  /** Undefined where the version does not have it. */
  text: (version: Version) => string | undefined;
  /** `into`, with this field as `from` has it. */
  take: (from: Version, into: Version) => Version;
}

function copied<Value>(names: string[], from: Record<string, Value>, into: Record<string, Value>) {
  const kept = Object.entries(into).filter(([name]) => !names.includes(name));
  return Object.fromEntries([...kept, ...Object.entries(from).filter(([name]) => names.includes(name))]);
}

/** Latitude first, as map apps take it. Six decimals are 0.1 m. */
export const positionText = ({ lat, lon }: Version["answers"]) =>
  lon === undefined ? undefined : [lat, lon].map((degrees) => Number(degrees).toFixed(6)).join(", ");

/** The scored questions that apply, and whatever else any of the versions holds. */
export function fieldsOf(catalogue: Catalogue, versions: Version[]): SurveyField[] {
  const questions = catalogue.method.questions
    .filter(({ group }) => group !== "position")
    .filter((q) =>
      versions.some(({ answers }) => q.column in answers || (q.group === "scored" && applies(q, answers))),
    )
    .map(
      ({ column, group, label, kind }): SurveyField => ({
        key: column,
        group,
        label: local(label),
        text: ({ answers }) =>
          column in answers
            ? kind === "date"
              ? formatDay(answers[column])
              : catalogue.answer(column, answers[column])
            : undefined,
        take: (from, into) => ({ ...into, answers: copied([column], from.answers, into.answers) }),
      }),
    );
  const position: SurveyField = {
    key: "position",
    group: "position",
    label: t("position"),
    text: ({ answers }) => positionText(answers),
    take: (from, into) => ({
      ...into,
      answers: copied(["lon", "lat"], from.answers, into.answers),
      capture: from.capture,
    }),
  };
  const own = [...new Set(versions.flatMap(({ extra }) => Object.keys(extra)))].map(
    (name): SurveyField => ({
      key: `extra ${name}`,
      group: "extra",
      label: name,
      text: ({ extra }) => (Object.hasOwn(extra, name) ? extra[name] : undefined),
      take: (from, into) => ({ ...into, extra: copied([name], from.extra, into.extra) }),
    }),
  );
  return [...questions, position, ...own];
}

export const differs = ({ text }: SurveyField, versions: Version[]) => new Set(versions.map(text)).size > 1;
