// Work leaves the outbox only on a receipt that names it, or when the surveyor replaces a refused version.
import type { Schemas } from "../../shared/model";
import { read, type Writing, write } from "./database";
import { PHOTO_STORES, releasePhotos } from "./photos";
import type { Draft, Queued, Revision } from "./records";
import { dropSurvey, fromServer, putSurvey } from "./surveys";

const STORES = [...PHOTO_STORES, "surveys" as const, "thumbnails" as const];

const NEEDS_NEW_ID = ["id_reused", "id_in_other_project", "survey_not_found"];

const entriesOf = (tx: Writing, surveyId: string) =>
  tx.objectStore("outbox").index("survey").getAll(surveyId);

/** One transaction ends the draft and queues its revision. */
export function enqueue(draft: Draft): Promise<void> {
  const now = Date.now();
  const { answers, extra, photos } = draft;
  const observation = {
    answers,
    extra,
    photos,
    capture: { ...draft.capture, saved_at: new Date(now).toISOString() },
  };
  return write(STORES, async (tx) => {
    const outbox = tx.objectStore("outbox");
    await tx.objectStore("drafts").delete(draft.id);
    const earlier = await entriesOf(tx, draft.edits?.surveyId ?? draft.id);
    // A first try may have reached the disk although it reported a fault.
    if ([...earlier, ...(await entriesOf(tx, draft.id))].some(({ draftId }) => draftId === draft.id)) return;

    const firstRefused = earlier.find(({ state }) => state === "refused");
    const lineage = lineageOf(draft, firstRefused);
    for (const entry of earlier) {
      if (firstRefused && entry.seq >= firstRefused.seq && entry.state !== "received") {
        await outbox.delete(entry.seq);
      } else if (entry.photoFault) {
        await keep(tx, { ...entry, photosLeft: entry.photosLeft.filter((photo) => photos.includes(photo)) });
      }
    }
    if (draft.edits && draft.edits.surveyId !== lineage.survey_id) {
      await tx.objectStore("surveys").delete(draft.edits.surveyId);
    }

    const photosLeft = [];
    for (const photo of photos) if (await tx.objectStore("photos").count(photo)) photosLeft.push(photo);
    // A survey that starts afresh cannot have the photos that only another project holds.
    if (lineage.survey_id === draft.id) observation.photos = photosLeft;
    const revision: Revision = { format: 1, ...lineage, ...observation };
    await outbox.add({ draftId: draft.id, queuedAt: now, revision, state: "waiting", photosLeft } as Queued);
    await putSurvey(tx, {
      id: lineage.survey_id,
      revisionId: lineage.id,
      ...observation,
      savedHereAt: now,
      hasConflict: false,
      ...(lineage.parent_id === null && { createdHereAt: firstRefused?.queuedAt ?? now }),
    });
    await releasePhotos(
      tx,
      earlier.flatMap((entry) => entry.photosLeft),
    );
  });
}

/** A mended survey takes the place of its refused version, which the server never stored. */
function lineageOf({ id, edits }: Draft, refused?: Queued): Pick<Revision, "survey_id" | "id" | "parent_id"> {
  const code = refused?.refusal?.code;
  if (!edits || NEEDS_NEW_ID.includes(code ?? "")) {
    return { survey_id: id, id, parent_id: null };
  }
  // A survey's first revision has the survey's own id.
  const { surveyId, revisionId } = edits;
  const parent = code === "parent_unknown" ? surveyId : refused ? refused.revision.parent_id : revisionId;
  return { survey_id: surveyId, id: parent === null ? surveyId : id, parent_id: parent };
}

async function keep(tx: Writing, entry: Queued): Promise<void> {
  if (entry.state === "received" && !entry.photosLeft.length)
    await tx.objectStore("outbox").delete(entry.seq);
  else await tx.objectStore("outbox").put(entry);
}

export type Outcome = { receipt: Schemas["Receipt"] } | { refusal: { code: string; message: string } };

export function recordOutcomes(outcomes: [seq: number, outcome: Outcome][]): Promise<void> {
  return write(STORES, async (tx) => {
    for (const [seq, outcome] of outcomes) {
      const entry = await tx.objectStore("outbox").get(seq);
      if (!entry) continue;
      if ("refusal" in outcome) {
        const isThereAfterAll = entry.isResent && outcome.refusal.code === "id_reused";
        if (isThereAfterAll) await keep(tx, { ...entry, state: "received" });
        else await keep(tx, { ...entry, state: "refused", refusal: outcome.refusal });
        continue;
      }
      const { heldBack, refusal: _, ...rest } = entry;
      await keep(tx, { ...rest, state: "received" });
      const { survey_id, conflict, received_at } = outcome.receipt;
      const survey = await tx.objectStore("surveys").get(survey_id);
      if (survey && conflict) await putSurvey(tx, { ...survey, hasConflict: true });
      if (heldBack && Date.parse(heldBack.received_at) > Date.parse(received_at)) {
        await takeFromServer(tx, heldBack);
      }
    }
  });
}

/** A download never overwrites unsent work. */
export async function takeFromServer(tx: Writing, changed: Schemas["ChangedSurvey"]): Promise<void> {
  const unsent = (await entriesOf(tx, changed.id)).findLast(({ state }) => state !== "received");
  if (unsent) await keep(tx, { ...unsent, heldBack: changed });
  else if (changed.is_withdrawn) await dropSurvey(tx, changed.id);
  else await putSurvey(tx, fromServer(changed));
}

/** With a `fault`, the server refused the photo, and it stays. */
export function recordPhoto(sha256: string, fault?: string): Promise<void> {
  return write([...PHOTO_STORES], async (tx) => {
    for (const entry of await tx.objectStore("outbox").index("photos").getAll(sha256)) {
      const photosLeft = entry.photosLeft.filter((photo) => fault || photo !== sha256);
      await keep(tx, { ...entry, photosLeft, photoFault: fault ?? entry.photoFault });
    }
    await releasePhotos(tx, [sha256]);
  });
}

export const readOutbox = (): Promise<Queued[]> =>
  read(["outbox"], (tx) => tx.objectStore("outbox").getAll());

/** One entry for each survey, though it may have been corrected since: those with a fault first, then the latest. */
export function bySurvey(entries: Queued[]): Queued[] {
  const seen = new Set<string>();
  return [...entries]
    .sort((a, b) => Number(Boolean(faultOf(b))) - Number(Boolean(faultOf(a))) || b.seq - a.seq)
    .filter(({ revision: { survey_id } }) => !seen.has(survey_id) && seen.add(survey_id));
}

export async function outboxSummary() {
  const entries = await readOutbox();
  return {
    surveys: bySurvey(entries).length,
    refused: bySurvey(entries.filter(({ state }) => state === "refused")).length,
    photos: new Set(entries.flatMap(({ photosLeft }) => photosLeft)).size,
    oldestAt: entries[0]?.queuedAt,
  };
}

export type OutboxSummary = Awaited<ReturnType<typeof outboxSummary>>;

export const faultOf = ({ refusal, photoFault }: Queued) => refusal?.message ?? photoFault;

/** Why the server will not take a survey or one of its photos, if it will not. */
export async function refusalOf(surveyId: string): Promise<string | undefined> {
  const entries = await read(["outbox"], (tx) => tx.objectStore("outbox").index("survey").getAll(surveyId));
  return entries.map(faultOf).find(Boolean);
}
