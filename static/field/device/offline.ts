// Opening with no network, and updates. A new version waits for the surveyor, and never reloads a form.
import { signal } from "@preact/signals";

const CHECK_MINUTES = 60;

export const isReadyOffline = signal(Boolean(navigator.serviceWorker?.controller));
export const hasUpdate = signal(false);

let registration: ServiceWorkerRegistration | undefined;
let isUpdating = false;

export async function keepOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  if (!serviceWorker) return;
  let wasControlled = Boolean(serviceWorker.controller);
  serviceWorker.addEventListener("controllerchange", () => {
    if (isUpdating) location.reload();
    // Another tab took the update. This one offers it when its form is closed.
    else if (wasControlled) hasUpdate.value = true;
    wasControlled = true;
    isReadyOffline.value = true;
  });

  // A page that was loading while the first version took over is missed, and could not fetch its map offline.
  serviceWorker.ready.then(({ active }) => serviceWorker.controller || active?.postMessage("claim"));

  async function check(): Promise<void> {
    const isFirst = !registration?.active;
    // Registering again also repairs a first installation that a bad connection cut short.
    registration = await serviceWorker.register("/service-worker.js");
    const found = registration;
    const notice = () => {
      if (found.waiting && found.active) hasUpdate.value = true;
      if (found.active) isReadyOffline.value = true;
    };
    found.onupdatefound = () => found.installing?.addEventListener("statechange", notice);
    found.installing?.addEventListener("statechange", notice);
    notice();
    if (!isFirst) await found.update();
  }

  const checkQuietly = () => document.hidden || check().catch(() => undefined);
  addEventListener("online", checkQuietly);
  document.addEventListener("visibilitychange", checkQuietly);
  setInterval(checkQuietly, CHECK_MINUTES * 60_000);
  await checkQuietly();
}

function stopWaiting(): void {
  isUpdating = false;
}

export function takeUpdate(): void {
  isUpdating = true;
  // The handover may be slow, and must not reload a form that was opened meanwhile.
  for (const event of ["pointerdown", "keydown"]) addEventListener(event, stopWaiting, { once: true });
  if (registration?.waiting) registration.waiting.postMessage("take-over");
  else location.reload();
}
