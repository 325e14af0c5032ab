// What typing does to a draft.
import type { Question } from "../../shared/model";
import { applies, parse, typingFault } from "../../shared/typedAnswers";
import type { Kit } from "../storage/kit";
import type { Draft } from "../storage/records";

/** The change that typing makes to a draft. A wrong value stays on the screen, and out of the answers. */
export function typing(draft: Draft, question: Question, text: string): Pick<Draft, "answers" | "typed"> {
  const { [question.column]: _, ...answers } = draft.answers;
  const value = parse(question, text);
  if (value !== undefined) answers[question.column] = value;
  return { answers, typed: { ...draft.typed, [question.column]: text } };
}

export const faultIn = (kit: Kit, draft: Draft, question: Question) =>
  typingFault(kit.catalogue, draft, question);

/** The questions that must be put right before the draft is saved. */
export const faultyQuestions = (kit: Kit, draft: Draft): Question[] =>
  kit.catalogue.method.questions.filter(
    (question) => applies(question, draft.answers) && faultIn(kit, draft, question),
  );
