// A server that was restored from a backup lacks what came after it. The phone still holds its own part of that.
import { read, readNote, type Writing, write, writeNote } from "./database";
import type { Queued, Survey } from "./records";

/** Before a download of everything: each survey begun here is in doubt until the download names it. */
export async function doubtOwnSurveys(): Promise<void> {
  const own = await read(["surveys"], (tx) => tx.objectStore("surveys").index("createdHereAt").getAllKeys());
  if (own.length) await writeNote("unconfirmed", own);
}

export async function confirmSurveys(tx: Writing, ids: string[]): Promise<void> {
  const doubted = (await tx.objectStore("notes").get("unconfirmed")) as string[] | undefined;
  const left = doubted?.filter((id) => !ids.includes(id));
  if (left) await tx.objectStore("notes").put(left, "unconfirmed");
}

const isPast = ({ state, refusal }: Queued) => state === "received" || refusal?.code === "survey_not_found";

/**
 * After that download: queue what it did not name, each as it stands now. Returns whether there was any.
 * A survey with work still on its way stays in doubt, until the answer to that work shows whether it is there.
 */
export async function queueUnconfirmed(): Promise<boolean> {
  const doubted = await readNote("unconfirmed");
  if (!doubted?.length) return false;
  return write(["notes", "outbox", "surveys"], async (tx) => {
    const left = [];
    let hasQueued = false;
    for (const id of doubted) {
      const survey = await tx.objectStore("surveys").get(id);
      if (!survey) continue;
      const entries = await tx.objectStore("outbox").index("survey").getAll(id);
      if (entries.every(isPast)) {
        await queueAgain(tx, survey, entries);
        hasQueued = true;
      } else left.push(id);
    }
    await tx.objectStore("notes").put(left, "unconfirmed");
    return hasQueued;
  });
}

async function queueAgain(tx: Writing, survey: Survey, entries: Queued[]): Promise<void> {
  const outbox = tx.objectStore("outbox");
  for (const { seq } of entries) await outbox.delete(seq);
  const { id, answers, extra, capture, photos } = survey;
  await outbox.add({
    draftId: id,
    queuedAt: Date.now(),
    revision: { format: 1, survey_id: id, id, parent_id: null, answers, extra, capture, photos },
    state: "waiting",
    photosLeft: [...new Set(entries.flatMap(({ photosLeft }) => photosLeft))],
    isResent: true,
  } as Queued);
  // If the survey turns out to be there after all, that entry stores nothing. So an unsent edit keeps its own.
  const edit = entries.findLast(({ state }) => state === "refused");
  if (edit) {
    const { seq: _, refusal: __, ...rest } = edit;
    await outbox.add({ ...rest, revision: { ...edit.revision, parent_id: id }, state: "waiting" } as Queued);
  }
  await tx.objectStore("surveys").put({ ...survey, revisionId: edit?.revision.id ?? id });
}
