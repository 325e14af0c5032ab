// What is typed into a form. It is written down at every key, and stays until the server's receipt.
import { useEffect, useRef, useState } from "preact/hooks";
import { ApiError, api, inProject, unwrap } from "../../../shared/api";
import type { Catalogue } from "../../../shared/catalogue";
import type { Answers, Schemas } from "../../../shared/model";
import { newId } from "../../../shared/newId";
import { applies, asText, choicesFor, parse } from "../../../shared/typedAnswers";

export interface Draft {
  /** Of the revision that saving makes. Saving again after a lost reply therefore stores nothing twice. */
  id: string;
  typed: Record<string, string>;
  /** The form as it opened: a stored revision, or what was carried over from the last form. */
  start: Answers;
  edits?: { surveyId: string; revisionId: string };
  wasSent?: boolean;
}

/** A date is written day first, as the form asks for it. */
const textOf = (answers: Answers, column: string) =>
  column === "surveyed_on"
    ? String(answers[column] ?? "")
        .split("-")
        .reverse()
        .join(".")
    : asText(answers[column]);

/** The language, and so the decimal sign, may have changed since the form opened. */
const isAsItWas = (start: Answers, column: string, text: string) =>
  typeof start[column] === "number"
    ? text.replace(",", ".") === String(start[column])
    : text === textOf(start, column);

const asTyped = (answers: Answers) =>
  Object.fromEntries(Object.keys(answers).map((column) => [column, textOf(answers, column)]));

export const newDraft = (start: Answers, edits?: Draft["edits"]): Draft => ({
  id: newId(),
  typed: asTyped(start),
  start,
  edits,
});

export const isTouched = ({ typed, start }: Draft) =>
  Object.entries(typed).some(([column, text]) => !isAsItWas(start, column, text.trim()));

/** What a change of type has hidden stays typed, so that changing it back restores it. */
export function answersOf(catalogue: Catalogue, { typed, start }: Draft): Answers {
  const given: Answers = {};
  for (const question of catalogue.method.questions) {
    const { column } = question;
    const text = typed[column] ?? "";
    const value = isAsItWas(start, column, text) ? start[column] : parse(question, text);
    if (value !== undefined) given[column] = value;
  }
  const fitting = Object.entries(given).filter(([column, value]) => {
    const question = catalogue.question(column);
    // A file may answer what this form does not ask. An edit must not drop that unseen.
    if (!question || (column in start && !applies(question, start) && given.type === start.type)) return true;
    const choices = choicesFor(question, given).map((choice) => choice.value);
    return applies(question, given) && (!question.choices.length || choices.includes(String(value)));
  });
  return Object.fromEntries(fitting);
}

export function storedDraft(key: string): Draft | undefined {
  try {
    const draft = JSON.parse(localStorage.getItem(key) ?? "null");
    return draft?.id && draft.typed && draft.start ? draft : undefined;
  } catch {
    return undefined;
  }
}

export function useDraft(key: string, open: () => Draft) {
  const [draft, setDraft] = useState(() => storedDraft(key) ?? open());
  const [isKept, setIsKept] = useState(true);
  // Keys can come faster than the screen is drawn.
  const latest = useRef(draft);
  useEffect(() => {
    if (isKept) return;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isKept]);

  function set(next: Draft): void {
    latest.current = next;
    setDraft(next);
    try {
      if (isTouched(next)) localStorage.setItem(key, JSON.stringify(next));
      else localStorage.removeItem(key);
      setIsKept(true);
    } catch {
      setIsKept(false);
    }
  }
  const type = (typed: Draft["typed"]) =>
    set({ ...latest.current, typed: { ...latest.current.typed, ...typed } });
  return { draft, latest: () => latest.current, set, type, isKept };
}

export type Typing = ReturnType<typeof useDraft>;

/** Returns the survey's id. */
export async function saveDraft(
  projectId: number,
  form: Typing,
  answers: Answers,
  capture?: Schemas["Capture"],
): Promise<string> {
  const draft = form.latest();
  const { id, edits, start, wasSent } = draft;
  const hasMoved = answers.lon !== start.lon || answers.lat !== start.lat;
  const { started_at, saved_at } = capture ?? {};
  const position_source = "lon" in answers ? "typed" : undefined;
  // What is left out stays the parent's: its photos, its own columns, and how its position was taken.
  const body = {
    id,
    answers,
    ...(hasMoved && { capture: { started_at, saved_at, position_source } }),
  } as Schemas["NewSurvey"];
  form.set({ ...draft, wasSent: true });
  try {
    const { survey_id } = await unwrap(
      edits
        ? api.POST("/api/v1/projects/{project_id}/surveys/{survey_id}/revisions", {
            params: { path: { project_id: projectId, survey_id: edits.surveyId } },
            body: { ...body, parent_id: edits.revisionId },
          })
        : api.POST("/api/v1/projects/{project_id}/surveys", { ...inProject(projectId), body }),
    );
    return survey_id;
  } catch (error) {
    if (!(error instanceof ApiError && error.code === "id_reused")) throw error;
    // An earlier try arrived though its reply did not, and more was typed since: that is an edit of it.
    // With no earlier try, another tab has saved under this id, and this form is its own.
    const lineage = wasSent ? { surveyId: edits?.surveyId ?? id, revisionId: id } : edits;
    form.set({ ...draft, id: newId(), edits: lineage, wasSent: false });
    return saveDraft(projectId, form, answers, capture);
  }
}
