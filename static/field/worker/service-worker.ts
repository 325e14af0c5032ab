// Keeps the field app's own files, so that it opens with no network. Surveys never pass through here.
import { clientsClaim } from "workbox-core";
import { precacheAndRoute } from "workbox-precaching";

declare const PRECACHE: { url: string; revision: string | null; integrity: string }[];
declare const self: EventTarget & { skipWaiting(): Promise<void> };

// Workbox stores a new version whole before it drops the old one.
precacheAndRoute(PRECACHE, { ignoreURLParametersMatching: [/./] });
clientsClaim();

// A new version waits until the surveyor asks for it, or until the app has been closed.
self.addEventListener("message", (event) => {
  if ((event as MessageEvent).data === "take-over") self.skipWaiting();
});
