// Keeps the field app's own files, so that it opens with no network. Surveys never pass through here.
import { clientsClaim } from "workbox-core";
import { precacheAndRoute } from "workbox-precaching";

declare const PRECACHE: { url: string; revision: string | null; integrity: string }[];
declare const self: EventTarget & { skipWaiting(): Promise<void>; clients: { claim(): Promise<void> } };

// Workbox stores a new version whole before it drops the old one.
precacheAndRoute(PRECACHE, { ignoreURLParametersMatching: [/./] });
clientsClaim();

// In Chromium, a request that wakes this worker while it hands over stalls the update. So sync goes past it.
self.addEventListener("install", (event) => {
  const install = event as Event & { addRoutes?(rule: object): Promise<void> };
  install.addRoutes?.({ condition: { urlPattern: "/api/*" }, source: "network" }).catch(() => undefined);
});

// A new version waits until the surveyor asks for it, or until the app has been closed.
self.addEventListener("message", (event) => {
  const { data } = event as MessageEvent;
  if (data === "take-over") self.skipWaiting();
  if (data === "claim") self.clients.claim();
});
