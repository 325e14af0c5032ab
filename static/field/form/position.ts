// Where a draft stands, and when the GPS may move it.
import { distance } from "../../shared/geo/measure";
import type { Position } from "../../shared/model";
import type { Fix } from "../device/gps";
import type { OpenDraft } from "../storage/drafts";
import { positionOf } from "../storage/kit";
import type { Draft } from "../storage/records";
import { WHERE } from "./flow";

/** After this, the surveyor may be somewhere else. */
const FOLLOW_MINUTES = 3;

type Source = Pick<Draft["capture"], "position_source" | "accuracy_m" | "footprint_id">;

/** The draft's capture, with its old position's source replaced. */
export function sourced({ capture }: Draft, source: Source): Draft["capture"] {
  const { accuracy_m: _, footprint_id: __, ...rest } = capture;
  return { ...rest, ...source };
}

export function placing(draft: Draft, position: Position, source: Source) {
  // Seven decimals are a centimetre.
  const [lon, lat] = position.map((degrees) => Number(degrees.toFixed(7))) as Position;
  const { lon: _, lat: __, ...typed } = draft.typed;
  return { answers: { ...draft.answers, lon, lat }, typed, capture: sourced(draft, source) };
}

export const placingByGps = (draft: Draft, { position, accuracy }: Fix) =>
  placing(draft, position, { position_source: "gps", accuracy_m: Math.round(accuracy * 10) / 10 });

/** A position that the surveyor chose is never moved. From the first photo or question, a fix may only sharpen it. */
export function takesFix(form: OpenDraft, fix: Fix): boolean {
  const draft = form.state.peek();
  const { position_source, accuracy_m, started_at } = draft.capture;
  if (form.isResumed || draft.edits || (position_source && position_source !== "gps")) return false;
  if (started_at && Date.now() - Date.parse(started_at) > FOLLOW_MINUTES * 60_000) return false;
  const held = positionOf(draft.answers);
  const isOnTheWay = draft.step === WHERE && draft.answers.type === undefined && !draft.photos.length;
  if (!held || isOnTheWay) return true;
  const doubt = accuracy_m ?? 0;
  return fix.accuracy < 0.8 * doubt && distance(held, fix.position) <= doubt + fix.accuracy;
}

/**
 * Save opens the next form at the last building. If the fix is lost on the way from there, a form that nobody has
 * touched loses its position too: the first photo would otherwise pin the new building to the old one's place.
 */
export function followGps(form: OpenDraft, fix: Fix | undefined): void {
  const draft = form.state.peek();
  if (fix) {
    if (takesFix(form, fix)) form.follow(placingByGps(draft, fix));
  } else if (!draft.touchedAt && !draft.edits && draft.capture.position_source === "gps") {
    const { lon: _, lat: __, ...answers } = draft.answers;
    form.follow({ answers, capture: {} });
  }
}
