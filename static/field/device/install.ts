// Safari clears a site's storage after a week without a visit, unless the site is on the home screen.
import { signal } from "@preact/signals";

export const isApple = /iPhone|iPad|Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 0;
export const isInstalled = matchMedia("(display-mode: standalone)").matches;
export const isPersistent = signal(false);
/** Set where the browser can install the app at a tap. */
export const installer = signal<{ prompt(): Promise<unknown> } | undefined>(undefined);

addEventListener("beforeinstallprompt", (event) => {
  event.preventDefault();
  installer.value = event as Event & { prompt(): Promise<unknown> };
});
addEventListener("appinstalled", askForPersistence);

export async function install(): Promise<void> {
  await installer.peek()?.prompt();
  installer.value = undefined;
}

export async function askForPersistence(): Promise<void> {
  isPersistent.value = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}

/** Firefox asks its user about persistence, so opening the app only looks. */
export async function checkPersistence(): Promise<void> {
  isPersistent.value = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}
