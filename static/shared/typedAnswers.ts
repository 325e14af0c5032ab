// Typed answers, checked as screening_rules/validation.py checks them, so that the server refuses none.
import type { Catalogue } from "./catalogue";
import { language, translator } from "./language";
import type { Answers, Question, Value } from "./model";

const t = translator({
  integerWanted: [
    "{min} ile {max} arasında bir tam sayı girin.",
    "Enter a whole number from {min} to {max}.",
  ],
  numberWanted: ["{min} ile {max} arasında bir sayı girin.", "Enter a number from {min} to {max}."],
  dateWanted: ["Geçerli bir tarih girin.", "Enter a valid date."],
  textTooLong: ["En çok {max} karakter olabilir.", "It can have {max} characters at most."],
  longerThanWall: [
    "Boşluklar duvardan ({length}) uzun olamaz.",
    "Openings cannot be longer than their wall ({length}).",
  ],
  bothCoordinates: ["Enlem ve boylam birlikte girilmeli.", "Give both latitude and longitude, or neither."],
});

export const MAX_TEXT_LENGTH = 4000;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)$/;
const DATE = /^[12]\d{3}-\d\d-\d\d$/;
const DAY_FIRST = /^(\d\d?)[./](\d\d?)[./](\d{4})$/;

function parseDate(text: string): string | undefined {
  const [, day = "", month = "", year] = text.match(DAY_FIRST) ?? [];
  const date = year ? `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}` : text;
  // A browser takes 30 February for 2 March.
  return DATE.test(date) && new Date(date).toJSON()?.startsWith(date) ? date : undefined;
}

/** Undefined for a blank, and for what the question does not allow. */
export function parse({ kind, min, max }: Question, typed: string): Value | undefined {
  // No database can hold a NUL or half of a surrogate pair.
  const text = typed
    .replaceAll("\0", "")
    .replace(/\p{Cs}/gu, "")
    .trim();
  if (!text) return undefined;
  if (kind === "date") return parseDate(text);
  if (kind !== "number" && kind !== "integer") return text.length <= MAX_TEXT_LENGTH ? text : undefined;
  const number = NUMBER.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
  const isInRange = number >= (min ?? number) && number <= (max ?? number);
  return isInRange && (kind === "number" || Number.isInteger(number)) ? number : undefined;
}

/** A value as its field shows it: every digit and no grouping, so that `parse` reads the same value back. */
export const asText = (value: Value = "") =>
  typeof value === "number" && language.value === "tr" ? String(value).replace(".", ",") : String(value);

export function applies({ types, skip }: Question, answers: Answers): boolean {
  const isSkipped = Object.entries(skip).some(([column, values]) => values.includes(String(answers[column])));
  return types.includes(String(answers.type ?? "other")) && !isSkipped;
}

export const choicesFor = ({ choices }: Question, { type }: Answers) =>
  choices.filter(({ types }) => types.includes(String(type ?? "other")));

export function typingFault(
  catalogue: Catalogue,
  { answers, typed }: { answers: Answers; typed: Record<string, string> },
  question: Question,
): string | undefined {
  const { column, kind, min, max, within } = question;
  const value = answers[column];
  if (value === undefined && typed[column]?.trim() && parse(question, typed[column]) === undefined) {
    if (kind === "number" || kind === "integer") return t(`${kind}Wanted`, { min: min ?? 0, max: max ?? 0 });
    return kind === "date" ? t("dateWanted") : t("textTooLong", { max: MAX_TEXT_LENGTH });
  }
  if (within && Number(value) > Number(answers[within])) {
    return t("longerThanWall", { length: catalogue.answer(within, answers[within]) });
  }
  const isHalfAPosition = question.group === "position" && ("lon" in answers || "lat" in answers);
  return isHalfAPosition && value === undefined ? t("bothCoordinates") : undefined;
}
