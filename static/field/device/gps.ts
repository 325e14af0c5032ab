// The best fresh fix. A poor one is shown and stored for what it is, and never stops the work.
import { signal } from "@preact/signals";
import { distance } from "../../shared/geo/measure";
import type { Position } from "../../shared/model";

export interface Fix {
  position: Position;
  /** Metres. */
  accuracy: number;
  at: number;
}

export const POOR_ACCURACY = 25;
const WALKING_METRES_PER_SECOND = 1.5;
/** Some phones report nothing while they stand still, so they are asked again before their fix is dropped. */
const ASK_AGAIN_SECONDS = 20;
const STALE_SECONDS = 30;

export const gps = signal<{ fix?: Fix; fault?: "denied" | "unavailable" }>({});

let watch: number | undefined;
let timers: ReturnType<typeof setTimeout>[] = [];

/** An older fix is worth less by how far the surveyor may have walked since. */
function isBetter(fix: Fix, best: Fix): boolean {
  const drift = ((fix.at - best.at) / 1000) * WALKING_METRES_PER_SECOND;
  const hasMoved = distance(best.position, fix.position) > best.accuracy + fix.accuracy;
  return hasMoved || fix.accuracy <= best.accuracy + drift;
}

function hold(state: typeof gps.value): void {
  for (const timer of timers) clearTimeout(timer);
  timers = state.fix
    ? [setTimeout(listen, ASK_AGAIN_SECONDS * 1000), setTimeout(restartGps, STALE_SECONDS * 1000)]
    : [];
  gps.value = state;
}

/** Forget the last fix, so that no building is ever given its predecessor's position. */
export function restartGps(): void {
  hold(navigator.geolocation ? {} : { fault: "unavailable" });
  listen();
}

function listen(): void {
  if (watch !== undefined) navigator.geolocation.clearWatch(watch);
  watch = navigator.geolocation?.watchPosition(
    ({ coords }) => {
      const fix: Fix = {
        position: [coords.longitude, coords.latitude],
        accuracy: coords.accuracy,
        at: Date.now(),
      };
      const best = gps.peek().fix;
      if (!best || isBetter(fix, best)) hold({ fix });
    },
    ({ code, PERMISSION_DENIED }) => {
      if (code === PERMISSION_DENIED) hold({ fault: "denied" });
      else if (!gps.peek().fix) hold({ fault: "unavailable" });
    },
    { enableHighAccuracy: true, maximumAge: 3000 },
  );
}

export function startGps(): void {
  if (watch === undefined) restartGps();
}

/** A receiver needs a while for its first good fix. It starts early only if that asks nobody anything. */
export async function warmUpGps(): Promise<void> {
  const permission = await navigator.permissions?.query({ name: "geolocation" }).catch(() => undefined);
  if (permission?.state === "granted") startGps();
}

document.addEventListener("visibilitychange", () => {
  if (watch !== undefined && !document.hidden) restartGps();
});
