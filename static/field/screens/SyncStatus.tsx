import { useEffect, useState } from "preact/hooks";
import { ApiError } from "../../shared/api";
import { formatAge } from "../../shared/language";
import { go } from "../../shared/navigation";
import { Icon } from "../../shared/ui/Icon";
import { Notice } from "../../shared/ui/Notice";
import { needsEnrolling, syncState } from "../sync/schedule";
import { unsent } from "./Tabs";
import { t } from "./texts";

/** Safari may clear a site's storage after seven days. */
const WORRYING_HOURS = 48;

/** What waits to be sent, and for how long. */
export function SyncStatus() {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick(Date.now()), 30_000);
    return () => clearInterval(timer);
  }, []);
  const { isRunning, doneAt } = syncState.value;
  if (!unsent.value) return <span class="sync-status" />;
  const { surveys, photos, refused, oldestAt } = unsent.value;
  const counts = [
    refused > 0 && t("refusedCount", { count: refused }),
    photos > 0 && t(photos === 1 ? "onePhoto" : "photos", { count: photos }),
  ];
  const age = surveys
    ? oldestAt && t("oldest", { age: formatAge(oldestAt) })
    : doneAt && t("lastContact", { age: formatAge(doneAt) });
  return (
    <span class="sync-status" data-state={refused ? "refused" : surveys ? "waiting" : "sent"}>
      <span class="sync-mark">
        {isRunning && surveys ? (
          <span class="spinner" />
        ) : (
          <Icon name={refused ? "warning" : surveys ? "clock" : "check"} />
        )}
      </span>
      <span class="grow">
        <b>
          {surveys ? t(surveys === 1 ? "oneWaiting" : "waiting", { count: surveys }) : t("nothingWaiting")}
        </b>
        <span class="small">{counts.filter(Boolean).join(" · ")}</span>
        <span class="small">{age}</span>
      </span>
    </span>
  );
}

/** Having no signal is ordinary, so only the outbox mentions it. */
export function SyncFault({ isDetailed = false }: { isDetailed?: boolean }) {
  const { fault } = syncState.value;
  if (needsEnrolling(fault)) {
    return (
      <Notice tone="warning">
        {t(fault instanceof ApiError && fault.code === "phone_revoked" ? "revoked" : "notRecognised")}
        <button type="button" class="button" onClick={() => go("enrol")}>
          {t("enrolAgain")}
        </button>
      </Notice>
    );
  }
  const isOffline = fault instanceof ApiError && fault.code === "unreachable";
  const text = `${fault instanceof Error ? fault.message : fault} ${unsent.value?.surveys ? t("keptSafe") : ""}`;
  if (fault && !isOffline) return <Notice tone="warning">{text}</Notice>;
  if (Date.now() - (unsent.value?.oldestAt ?? Date.now()) > WORRYING_HOURS * 3_600_000) {
    return <Notice tone="warning">{t("waitedLong")}</Notice>;
  }
  return isOffline && isDetailed ? <Notice>{text}</Notice> : null;
}
