// Hash routes on the browser's own history, so that a phone's Back button does what it should.
import { signal } from "@preact/signals";

function current() {
  const [path = "", query] = location.hash.replace(/^#\/?/, "").split("?");
  return { parts: path.split("/"), query: new URLSearchParams(query) };
}

export const route = signal(current());

/** Long, because a jump that lands after it was given up leaves the history in disorder. */
const LOST_JUMP_MS = 8000;

let isRewinding = false;
let backAskedAt: number | undefined;

addEventListener("popstate", () => {
  backAskedAt = undefined;
  if (!isRewinding) route.value = current();
});

/** How many of our own entries lie behind this one. */
export const depth = (): number => history.state?.depth ?? 0;

export function go(path: string): void {
  history.pushState({ depth: depth() + 1 }, "", `#/${path}`);
  route.value = current();
}

export function replace(path: string): void {
  history.replaceState(history.state, "", `#/${path}`);
  route.value = current();
}

export function back(otherwise = ""): void {
  // The browser takes a moment, and a second tap in it would go back twice.
  if (backAskedAt !== undefined && performance.now() - backAskedAt < LOST_JUMP_MS) return;
  if (depth() > 0) {
    backAskedAt = performance.now();
    history.back();
  } else replace(otherwise);
}

/** Go to a screen with nothing but `trail` behind it. */
export async function restart(...trail: string[]): Promise<void> {
  if (isRewinding) return;
  // Browsers keep only the last 50 entries, and ignore a jump past them.
  const steps = Math.min(depth(), history.length - 1);
  if (steps > 0) {
    isRewinding = true;
    await new Promise((arrived) => {
      addEventListener("popstate", arrived, { once: true });
      setTimeout(arrived, LOST_JUMP_MS);
      history.go(-steps);
    });
    isRewinding = false;
  }
  history.replaceState({ depth: 0 }, "", "#/");
  route.value = current();
  trail.forEach(go);
}
