import { download } from "../../shared/download";
import { formatTime } from "../../shared/language";
import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { openSurvey } from "../form/opening";
import { changes } from "../storage/database";
import type { Kit } from "../storage/kit";
import { bySurvey, faultOf, readOutbox } from "../storage/outbox";
import type { Queued } from "../storage/records";
import { madeHere } from "../storage/surveys";
import { rescueFile } from "../sync/rescue";
import { sync, syncState } from "../sync/schedule";
import { PagedList } from "../ui/PagedList";
import { Screen } from "../ui/Screen";
import { SurveyRow } from "../ui/SurveyRow";
import { toast } from "../ui/Toast";
import { SyncFault, SyncStatus } from "./SyncStatus";
import { Tabs } from "./Tabs";
import { t } from "./texts";

const RECENT = 100;

async function loadOutbox() {
  const [entries, { latest }] = await Promise.all([readOutbox(), madeHere("savedHereAt", 0, RECENT)]);
  const queued = new Set(entries.map(({ revision }) => revision.survey_id));
  return { entries: bySurvey(entries), sent: latest.filter(({ id }) => !queued.has(id)) };
}

export function Outbox({ kit }: { kit: Kit }) {
  const { value, error, reload } = useLoad(loadOutbox, [changes.outbox.value]);
  const { entries = [], sent = [] } = value ?? {};
  const action = useAction();
  const open = (surveyId: string) => action.run(() => openSurvey(kit, surveyId));

  async function saveRescueFile(): Promise<void> {
    const file = await rescueFile(kit.enrolment);
    download(file, file.name);
    toast(file.name, "download");
  }
  const footer = (
    <>
      <button type="button" class="button primary" onClick={() => sync(true)}>
        <Icon name="outbox" />
        {t(syncState.value.isRunning ? "sending" : "sendNow")}
      </button>
      <Tabs />
    </>
  );
  return (
    <Screen footer={footer}>
      <h1>{t("outboxTitle")}</h1>
      <div class="card sync-card" role="status">
        <SyncStatus />
      </div>
      <SyncFault isDetailed />
      <ErrorNotice error={error ?? action.error} retry={error ? reload : undefined} />
      <PagedList items={entries}>
        {(entry) => (
          <li key={entry.seq}>
            <SurveyRow
              kit={kit}
              answers={entry.revision.answers}
              onOpen={() => open(entry.revision.survey_id)}
            >
              <EntryState kit={kit} entry={entry} />
            </SurveyRow>
          </li>
        )}
      </PagedList>
      {entries.length > 0 && (
        <section class="card stack">
          <p class="small">{t("rescueWhy")}</p>
          <button
            type="button"
            class="button"
            disabled={action.isBusy}
            onClick={() => action.run(saveRescueFile)}
          >
            <Icon name="download" />
            {t("saveRescue")}
          </button>
        </section>
      )}
      {sent.length > 0 && <h2>{t("sentLately")}</h2>}
      <PagedList items={sent}>
        {({ id, answers, photos, savedHereAt = 0, hasConflict }) => (
          <li key={id}>
            <SurveyRow kit={kit} answers={answers} onOpen={() => open(id)}>
              <span class="small">
                {[timeText(savedHereAt), ...photoCount(photos.length, 0)].join(" · ")}
              </span>
              {hasConflict && <span class="state waiting">{t("conflict")}</span>}
            </SurveyRow>
          </li>
        )}
      </PagedList>
    </Screen>
  );
}

const timeText = (time: number) =>
  formatTime(time, new Date(time).toDateString() !== new Date().toDateString());

const photoCount = (count: number, left: number) =>
  count ? [common("photoCount", { sent: count - left, count })] : [];

function EntryState({ kit, entry }: { kit: Kit; entry: Queued }) {
  const { state, revision, photosLeft, queuedAt } = entry;
  const fault = faultOf(entry);
  const photos = photoCount(revision.photos.length, photosLeft.length);
  return (
    <>
      <span class="small">{[timeText(queuedAt), ...photos].join(" · ")}</span>
      <span class={`state ${fault ? "refused" : "waiting"}`}>
        {fault
          ? `${t(state === "refused" ? "refused" : "photoRefused")} ${kit.catalogue.withLabels(fault)} ${t("tapToMend")}`
          : t(`state_${state}`)}
      </span>
    </>
  );
}
