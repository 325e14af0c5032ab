import { ApiError, apiClient, inProject, rawBody, strangeReply, unwrap } from "../../shared/api";
import { translator } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { type Outcome, readOutbox, recordOutcomes, recordPhoto } from "../storage/outbox";
import { readPhoto } from "../storage/photos";
import type { Enrolment, Queued } from "../storage/records";

const BATCH_SIZE = 25;
const BATCH_SECONDS = 45;
const PHOTO_SECONDS = 120;

const t = translator({
  photoGone: ["Bir fotoğraf telefonun deposundan silinmiş.", "A photo is gone from the phone’s storage."],
});

/** Faults that may lie in what was sent, and so must not hold up anything else. */
const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError &&
  [413, 422].includes(error.status) &&
  !["strange_reply", "upload_cut_short"].includes(error.code);
const isServerFault = (error: unknown) => error instanceof ApiError && error.code === "server_fault";

/** Send surveys, oldest first. Returns a fault that some of them met, if the rest went on. */
export async function sendSurveys(enrolment: Enrolment, refusedToo: boolean): Promise<unknown> {
  const due = (await readOutbox()).filter(
    ({ state }) => state === "waiting" || (refusedToo && state === "refused"),
  );
  const stuck = new Set<string>();
  let fault: unknown;

  async function send(entries: Queued[]): Promise<void> {
    const batch = entries.filter(({ revision }) => !stuck.has(revision.survey_id));
    const [first, second] = batch;
    if (!first) return;
    try {
      await sendBatch(enrolment, batch);
    } catch (error) {
      if (!isRefusal(error) && !isServerFault(error)) throw error;
      if (second) {
        for (const entry of batch) await send([entry]);
      } else if (isRefusal(error)) {
        await recordOutcomes([[first.seq, { refusal: { code: error.code, message: error.message } }]]);
      } else {
        stuck.add(first.revision.survey_id);
        fault = error;
      }
    }
  }

  for (let start = 0; start < due.length; start += BATCH_SIZE)
    await send(due.slice(start, start + BATCH_SIZE));
  return fault;
}

async function sendBatch({ token, project_id }: Enrolment, batch: Queued[]): Promise<void> {
  const body = { sent_at: new Date().toISOString(), revisions: batch.map(({ revision }) => revision) };
  const { answers } = await unwrap(
    apiClient({ token, timeoutSeconds: BATCH_SECONDS }).POST("/api/v1/projects/{project_id}/sync", {
      ...inProject(project_id),
      body,
    }),
  );
  const outcomes = batch.flatMap((entry): [number, Outcome][] => {
    const outcome = Array.isArray(answers) && outcomeOf(entry, answers);
    return outcome ? [[entry.seq, outcome]] : [];
  });
  await recordOutcomes(outcomes);
  if (outcomes.length < batch.length) throw strangeReply();
}

/** A login page answers 200 too. Only an answer that names the revision counts. */
function outcomeOf({ revision }: Queued, answers: Schemas["Answer"][]): Outcome | undefined {
  const { receipt, refusal } = answers.find((answer) => answer?.revision_id === revision.id) ?? {};
  if (receipt?.revision_id === revision.id && receipt.survey_id === revision.survey_id) return { receipt };
  return refusal ? { refusal: { code: refusal.code, message: refusal.message } } : undefined;
}

/** Send the photos of surveys that have arrived, one at a time. Returns a fault as `sendSurveys` does. */
export async function sendPhotos(enrolment: Enrolment, refusedToo: boolean, between: () => Promise<unknown>) {
  const client = apiClient({ token: enrolment.token, timeoutSeconds: PHOTO_SECONDS });
  const due = (await readOutbox()).filter(
    ({ state, photoFault }) => state === "received" && (refusedToo || !photoFault),
  );
  let fault: unknown;
  for (const sha256 of new Set(due.flatMap(({ photosLeft }) => photosLeft))) {
    await between();
    const bytes = await readPhoto(sha256);
    if (!bytes) {
      await recordPhoto(sha256, t("photoGone"));
      continue;
    }
    try {
      const receipt = await unwrap(
        client.PUT("/api/v1/projects/{project_id}/photos/{sha256}", {
          params: { path: { project_id: enrolment.project_id, sha256 } },
          ...rawBody(bytes, "image/jpeg"),
        }),
      );
      if (receipt.sha256 !== sha256) throw strangeReply();
      await recordPhoto(sha256);
    } catch (error) {
      // Damage on the way is no fault of the photo's: it goes again.
      if (isServerFault(error) || (isRefusal(error) && error.code === "photo_damaged")) fault = error;
      else if (isRefusal(error)) await recordPhoto(sha256, error.message);
      else throw error;
    }
  }
  return fault;
}
