// A server that was restored from a backup lacks what came after it. The phone still holds its own part of that.
import { read, readNote, type Writing, write, writeNote } from "./database";
import type { Queued } from "./records";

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

/** After that download: queue what it did not name, each as it stands now. Returns whether there was any. */
export async function queueUnconfirmed(): Promise<boolean> {
  const doubted = await readNote("unconfirmed");
  if (!doubted) return false;
  return write(["notes", "outbox", "surveys"], async (tx) => {
    await tx.objectStore("notes").delete("unconfirmed");
    let hasQueued = false;
    for (const id of doubted) hasQueued = (await queueAgain(tx, id)) || hasQueued;
    return hasQueued;
  });
}

async function queueAgain(tx: Writing, id: string): Promise<boolean> {
  const outbox = tx.objectStore("outbox");
  const survey = await tx.objectStore("surveys").get(id);
  const entries = await outbox.index("survey").getAll(id);
  const isPast = ({ state, refusal }: Queued) => state === "received" || refusal?.code === "survey_not_found";
  if (!survey || !entries.every(isPast)) return false;

  for (const { seq } of entries) await outbox.delete(seq);
  const { answers, extra, capture, photos } = survey;
  await outbox.add({
    draftId: id,
    queuedAt: Date.now(),
    revision: { format: 1, survey_id: id, id, parent_id: null, answers, extra, capture, photos },
    state: "waiting",
    photosLeft: [...new Set(entries.flatMap(({ photosLeft }) => photosLeft))],
    isResent: true,
  } as Queued);
  await tx.objectStore("surveys").put({ ...survey, revisionId: id });
  return true;
}
