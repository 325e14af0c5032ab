// Safari and Firefox have no Background Sync, so the page itself decides when to send.
import { signal } from "@preact/signals";
import { ApiError } from "../../shared/api";
import { readKit } from "../storage/kit";
import { exclusively } from "../storage/locks";
import { downloadChanges } from "./download";
import { downloadMaps } from "./mapData";
import { sendPhotos, sendSurveys } from "./upload";

const REST_SECONDS = 60;
const FIRST_RETRY_SECONDS = 5;
const LONGEST_RETRY_SECONDS = 300;

export const syncState = signal<{ isRunning: boolean; fault?: unknown; doneAt?: number }>({
  isRunning: false,
});

export const needsEnrolling = (fault: unknown) => fault instanceof ApiError && fault.status === 401;

let timer: ReturnType<typeof setTimeout> | undefined;
let failures = 0;
let asked: { byHand: boolean } | undefined;

/** By hand, what the server refused is tried again too. A call during a run brings one more run. */
export async function sync(byHand = false): Promise<void> {
  asked = { byHand: byHand || Boolean(asked?.byHand) };
  if (syncState.peek().isRunning) return;
  clearTimeout(timer);
  syncState.value = { ...syncState.peek(), isRunning: true };
  let fault: unknown;
  while (asked) {
    const refusedToo = asked.byHand;
    asked = undefined;
    fault = await exclusively("sync", () => exchange(refusedToo)).catch((error: unknown) => error);
  }
  syncState.value = { ...syncState.peek(), isRunning: false, fault };

  failures = fault ? failures + 1 : 0;
  const backOff = needsEnrolling(fault)
    ? Number.POSITIVE_INFINITY
    : FIRST_RETRY_SECONDS * 2 ** (failures - 1);
  const seconds = fault ? Math.min(backOff, LONGEST_RETRY_SECONDS) : REST_SECONDS;
  // Spread out, so that a team's phones do not all return to a restarted server at once.
  timer = setTimeout(sync, seconds * (800 + 400 * Math.random()));
  if (!fault) downloadMaps();
}

/** Surveys first, since they matter most and cost least. Photos last. */
async function exchange(refusedToo: boolean): Promise<unknown> {
  const kit = await readKit();
  if (!kit) return undefined;
  const surveyFault = await sendSurveys(kit.enrolment, refusedToo);
  const downloadFault = await downloadChanges(kit).then(
    (hasMoreToSend) => void (hasMoreToSend && sync()),
    (error: unknown) => error,
  );
  if (downloadFault instanceof ApiError && downloadFault.code === "unreachable") return downloadFault;
  const newSurveysFirst = async () => asked && sendSurveys(kit.enrolment, false);
  const photoFault = await sendPhotos(kit.enrolment, refusedToo, newSurveysFirst);
  const fault = surveyFault ?? photoFault ?? downloadFault;
  if (!fault) syncState.value = { ...syncState.peek(), doneAt: Date.now() };
  return fault;
}

/** Waits for a run that is under way. */
export const syncDone = () => exclusively("sync", async () => undefined);

export function keepSyncing(): void {
  addEventListener("online", () => sync());
  document.addEventListener("visibilitychange", () => document.hidden || sync());
  sync();
}
