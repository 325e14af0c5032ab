// Which questions a building gets, and in what order. All of it follows from the catalogue.
import type { Answers, Question, Rules, Value } from "../../shared/model";
import { measuredWallAmount } from "../../shared/scoring/wallAmount";
import { applies, choicesFor } from "../../shared/typedAnswers";
import type { Kit } from "../storage/kit";
import type { Draft } from "../storage/records";

export const WHERE = "where";
export const PIN = "pin";
export const SUMMARY = "summary";

export const stepPath = ({ id }: Draft, step: string, isRevising = false) =>
  `draft/${id}/${step}${isRevising ? "?revise" : ""}`;

/** The scored questions that this building can answer. */
export const questionsFor = (kit: Kit, answers: Answers): Question[] =>
  kit.catalogue.group("scored", answers.type).filter((question) => applies(question, answers));

/** A building that the method cannot score is asked only what every building is. */
export function stepsFor(kit: Kit, answers: Answers): string[] {
  const tallest = kit.rules.methods[String(answers.type)]?.max_storeys ?? 0;
  const asked = Number(answers.storeys) > tallest ? questionsFor(kit, {}) : questionsFor(kit, answers);
  return [WHERE, ...asked.map(({ column }) => column), SUMMARY];
}

/** The answer that the score uses: measured facades outrank a judged wall amount. */
export function answerTo(kit: Kit, answers: Answers, column: string): Value | undefined {
  const measured = column === "wall_amount" ? measuredWallAmount(kit.rules.wall_amount, answers) : undefined;
  return measured ?? answers[column];
}

/** After a change made from the summary, only questions that were never seen come first. */
export function stepAfter(kit: Kit, { answers, cantTell }: Draft, step: string, isRevising: boolean): string {
  const steps = stepsFor(kit, answers);
  const isNew = (column: string) =>
    answerTo(kit, answers, column) === undefined && !cantTell.includes(column);
  const later = steps.includes(step) ? steps.slice(steps.indexOf(step) + 1) : [];
  return later.find((next) => !isRevising || isNew(next)) ?? SUMMARY;
}

/** The change that an answer makes to a draft. No value means "can't tell". */
export function answering(kit: Kit, draft: Draft, column: string, value: Value | undefined): Partial<Draft> {
  const { [column]: before, ...others } = draft.answers;
  const { [column]: _, ...shelved } = draft.shelved;
  const answers = value === undefined ? others : { ...others, [column]: value };
  const cantTell = draft.cantTell.filter((other) => other !== column);
  if (value === undefined) cantTell.push(column);

  const steers = column === "type" || kit.catalogue.method.questions.some(({ skip }) => column in skip);
  if (!steers || value === before || answers.type === undefined) return { answers, shelved, cantTell };
  const all = Object.entries({ ...shelved, ...answers });
  const fits = ([name, given]: [string, Value]) => {
    const question = kit.catalogue.question(name);
    if (!question) return true;
    const choices = choicesFor(question, answers).map((choice) => choice.value);
    return applies(question, answers) && (!question.choices.length || choices.includes(String(given)));
  };
  return {
    answers: Object.fromEntries(all.filter(fits)),
    shelved: Object.fromEntries(all.filter((answer) => !fits(answer))),
    cantTell,
  };
}

/** The rules with nothing assumed about a question that is still to come, so that the range only closes. */
export function rulesSoFar({ rules }: Kit, cantTell: string[]): Rules {
  const methods = Object.entries(rules.methods).map(([type, method]) => {
    const assumed = Object.entries(method.assumed).filter(([column]) => cantTell.includes(column));
    return [type, { ...method, assumed: Object.fromEntries(assumed) }];
  });
  return { ...rules, methods: Object.fromEntries(methods) };
}
