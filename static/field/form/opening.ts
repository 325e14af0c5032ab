// The ways into the form: a new building, an old survey, and a draft left unfinished.
import type { Answers, Footprint } from "../../shared/model";
import { go, restart } from "../../shared/navigation";
import { locateAfresh } from "../device/locate";
import { holdDraft, listDrafts } from "../storage/drafts";
import type { Kit } from "../storage/kit";
import type { Draft } from "../storage/records";
import { madeToday, readSurvey } from "../storage/surveys";
import { answerTo, questionsFor, SUMMARY, stepPath, stepsFor, WHERE } from "./flow";
import { placing } from "./position";

const CARRIED_OVER = ["street", "neighbourhood", "district", "province", "region_number", "team"];

/** Not crypto.randomUUID, which a page on plain HTTP lacks. */
function newId(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (slot, place: number) => {
    const digit = (digits[place] ?? 0) % 16;
    return (slot === "x" ? digit : 8 + (digit % 4)).toString(16);
  });
}

function blankDraft(answers: Answers, step: string): Draft {
  const empty = { extra: {}, capture: {}, photos: [], typed: {}, shelved: {}, cantTell: [] };
  return { id: newId(), answers, step, isFromMap: false, ...empty };
}

function today(): string {
  return new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** Returns the path of its first screen. `previous` saves looking up today's last building. */
export async function newBuilding(kit: Kit, previous?: Answers, footprint?: Footprint): Promise<string> {
  const last = previous ?? (await madeToday(1)).latest[0]?.answers ?? {};
  if (!footprint) await locateAfresh(kit);
  const carried = Object.entries(last).filter(([column]) => CARRIED_OVER.includes(column));
  const answers = { team: kit.enrolment.name, ...Object.fromEntries(carried), surveyed_on: today() };
  const draft = blankDraft(answers, WHERE);
  if (footprint) {
    const { id, inside } = footprint.properties;
    const source = { position_source: "footprint", footprint_id: id } as const;
    Object.assign(draft, placing(draft, inside, source), { isFromMap: true });
  }
  holdDraft(draft);
  return stepPath(draft, WHERE);
}

export async function startOnFootprint(kit: Kit, footprint: Footprint): Promise<void> {
  const begun = (await listDrafts()).find(({ capture }) => capture.footprint_id === footprint.properties.id);
  if (begun) await resume(kit, begun, "map");
  else go(await newBuilding(kit, undefined, footprint));
}

/** Opens at the summary. Nothing is stored or sent unless the surveyor changes something. */
export async function openSurvey(kit: Kit, surveyId: string): Promise<void> {
  const [survey, drafts] = await Promise.all([readSurvey(surveyId), listDrafts()]);
  const begun = drafts.find(({ edits }) => edits?.surveyId === surveyId);
  if (begun) go(stepPath(begun, SUMMARY));
  if (begun || !survey) return;
  const { answers, extra, photos, revisionId } = survey;
  const { started_at: _, saved_at: __, ...capture } = survey.capture;
  const cantTell = questionsFor(kit, answers)
    .map(({ column }) => column)
    .filter((column) => answerTo(kit, answers, column) === undefined);
  const edits = { surveyId, revisionId };
  const draft = { ...blankDraft(answers, SUMMARY), extra, capture, photos, cantTell, edits };
  holdDraft(draft);
  go(stepPath(draft, SUMMARY));
}

/** At the same question, with the earlier ones behind it for the Back button. */
export function resume(kit: Kit, draft: Draft, ...behind: string[]): Promise<void> {
  const steps = stepsFor(kit, draft.answers);
  const trail = steps.includes(draft.step) ? steps.slice(0, steps.indexOf(draft.step) + 1) : steps;
  return restart(...behind, ...(draft.edits ? [SUMMARY] : trail).map((step) => stepPath(draft, step)));
}
