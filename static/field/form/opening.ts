// The ways into the form: a new building, an old survey, and a draft left unfinished.
import type { Answers, Footprint } from "../../shared/model";
import { go, restart } from "../../shared/navigation";
import { newId } from "../../shared/newId";
import { locateAfresh } from "../device/locate";
import { holdDraft, listDrafts, OpenDraft } from "../storage/drafts";
import type { Kit } from "../storage/kit";
import { MAX_PHOTOS } from "../storage/photos";
import type { Draft } from "../storage/records";
import { madeToday, readSurvey } from "../storage/surveys";
import { answerTo, SUMMARY, stepPath, stepsFor, WHERE } from "./flow";
import { placing } from "./position";

const CARRIED_OVER = ["street", "district", "province", "region_number"];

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
  // Where the project has areas, the position names the neighbourhood, and a carried one would go stale.
  const columns = kit.areas.length ? CARRIED_OVER : [...CARRIED_OVER, "neighbourhood"];
  const carried = Object.entries(last).filter(([column]) => columns.includes(column));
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

/** Nothing is stored or sent unless the surveyor changes something. */
async function editOf(kit: Kit, surveyId: string): Promise<Draft | undefined> {
  const [survey, drafts] = await Promise.all([readSurvey(surveyId), listDrafts()]);
  const begun = drafts.find(({ edits }) => edits?.surveyId === surveyId);
  if (begun || !survey) return begun;
  const { answers, extra, photos, revisionId } = survey;
  const { started_at: _, saved_at: __, ...capture } = survey.capture;
  // Not the questions that an out-of-scope building was spared: a correction must bring those.
  const cantTell = stepsFor(kit, answers)
    .slice(1, -1)
    .filter((column) => answerTo(kit, answers, column) === undefined);
  const draft = {
    ...blankDraft(answers, SUMMARY),
    extra,
    capture,
    photos,
    cantTell,
    edits: { surveyId, revisionId },
  };
  holdDraft(draft);
  return draft;
}

export async function openSurvey(kit: Kit, surveyId: string): Promise<void> {
  const edit = await editOf(kit, surveyId);
  if (edit) go(stepPath(edit, SUMMARY));
}

/** The building has a survey already. A draft with no answers yet gives that survey its photos, and ends. */
export async function switchToSurvey(kit: Kit, form: OpenDraft, surveyId: string): Promise<void> {
  await form.settled();
  const [draft, edit] = [form.state.peek(), await editOf(kit, surveyId)];
  if (!edit) return;
  const photos = [...new Set([...edit.photos, ...draft.photos])];
  if (draft.edits || draft.answers.type || photos.length > MAX_PHOTOS) return go(stepPath(edit, SUMMARY));
  if (draft.photos.length) {
    const editing = new OpenDraft(edit);
    editing.change({ photos });
    await editing.settled();
    if (editing.fault.peek()) throw editing.fault.peek();
  }
  await form.discard();
  await restart(stepPath(edit, SUMMARY));
}

/** At the same question, with the earlier ones behind it for the Back button. */
export function resume(kit: Kit, draft: Draft, ...behind: string[]): Promise<void> {
  const steps = stepsFor(kit, draft.answers);
  const trail = steps.includes(draft.step) ? steps.slice(0, steps.indexOf(draft.step) + 1) : steps;
  return restart(...behind, ...(draft.edits ? [SUMMARY] : trail).map((step) => stepPath(draft, step)));
}
