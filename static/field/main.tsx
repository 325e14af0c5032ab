import { render } from "preact";
import "../shared/styles/base.css";
import "./ui/ui.css";
import { App } from "./App";
import { checkPersistence } from "./device/install";
import { keepOffline } from "./device/offline";
import { hasUnstoredDrafts } from "./storage/drafts";
import { dropOldThumbnails } from "./storage/photos";
import { keepSyncing } from "./sync/schedule";
import { Toast } from "./ui/Toast";

history.scrollRestoration = "manual";
addEventListener("beforeunload", (event) => hasUnstoredDrafts() && event.preventDefault());

render(
  <>
    <App />
    <Toast />
  </>,
  document.getElementById("app") as HTMLElement,
);

keepOffline();
keepSyncing();
checkPersistence();
dropOldThumbnails().catch(console.error);
