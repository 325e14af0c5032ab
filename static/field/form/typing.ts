// Typed answers, checked as screening_rules/validation.py checks them, so that the server refuses none.
import type { Question, Value } from "../../shared/model";
import type { Kit } from "../storage/kit";
import type { Draft } from "../storage/records";
import { applies } from "./flow";
import { t } from "./texts";

export const MAX_TEXT_LENGTH = 4000;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)$/;
const DATE = /^[12]\d{3}-\d\d-\d\d$/;

/** Undefined for a blank, and for what the question does not allow. */
function parse({ kind, min, max }: Question, typed: string): Value | undefined {
  // No database can hold a NUL or half of a surrogate pair.
  const text = typed
    .replaceAll("\0", "")
    .replace(/\p{Cs}/gu, "")
    .trim();
  if (!text) return undefined;
  if (kind === "date") return DATE.test(text) ? text : undefined;
  if (kind !== "number" && kind !== "integer") return text.length <= MAX_TEXT_LENGTH ? text : undefined;
  const number = NUMBER.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
  const isInRange = number >= (min ?? number) && number <= (max ?? number);
  return isInRange && (kind === "number" || Number.isInteger(number)) ? number : undefined;
}

/** The change that typing makes to a draft. A wrong value stays on the screen, and out of the answers. */
export function typing(draft: Draft, question: Question, text: string): Pick<Draft, "answers" | "typed"> {
  const { [question.column]: _, ...answers } = draft.answers;
  const value = parse(question, text);
  if (value !== undefined) answers[question.column] = value;
  return { answers, typed: { ...draft.typed, [question.column]: text } };
}

export function faultIn(kit: Kit, { answers, typed }: Draft, question: Question): string | undefined {
  const { column, kind, min, max, within } = question;
  const value = answers[column];
  if (value === undefined && typed[column]?.trim() && parse(question, typed[column]) === undefined) {
    if (kind === "number" || kind === "integer") return t(`${kind}Wanted`, { min: min ?? 0, max: max ?? 0 });
    return kind === "date" ? t("dateWanted") : t("textTooLong", { max: MAX_TEXT_LENGTH });
  }
  if (within && Number(value) > Number(answers[within])) {
    return t("longerThanWall", { length: kit.catalogue.answer(within, answers[within]) });
  }
  const isHalfAPosition = question.group === "position" && ("lon" in answers || "lat" in answers);
  return isHalfAPosition && value === undefined ? t("bothCoordinates") : undefined;
}

/** The questions that must be put right before the draft is saved. */
export const faultyQuestions = (kit: Kit, draft: Draft): Question[] =>
  kit.catalogue.method.questions.filter(
    (question) => applies(question, draft.answers) && faultIn(kit, draft, question),
  );
