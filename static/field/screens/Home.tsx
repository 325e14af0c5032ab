import { useState } from "preact/hooks";
import { formatAge, formatNumber } from "../../shared/language";
import { go, restart } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { Brand } from "../../shared/ui/Doorway";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { hasUpdate, takeUpdate } from "../device/offline";
import { DiscardDraft } from "../form/DiscardDraft";
import { newBuilding, resume } from "../form/opening";
import { changes } from "../storage/database";
import { discardDraft, hasUnstoredDrafts, listDrafts } from "../storage/drafts";
import type { Kit } from "../storage/kit";
import type { Draft } from "../storage/records";
import { madeToday } from "../storage/surveys";
import { IconButton } from "../ui/IconButton";
import { PagedList } from "../ui/PagedList";
import { Screen } from "../ui/Screen";
import { SurveyRow } from "../ui/SurveyRow";
import { InsecureAdvice, InstallAdvice } from "./Advice";
import { ReturnedList } from "./ReturnedList";
import { SKYLINE_PLOTS, Skyline } from "./Skyline";
import { SyncFault, SyncStatus } from "./SyncStatus";
import { Tabs } from "./Tabs";
import { t } from "./texts";

export function Home({ kit }: { kit: Kit }) {
  const today = useLoad(() => madeToday(SKYLINE_PLOTS), [changes.surveys.value, new Date().getDate()]);
  const drafts = useLoad(listDrafts, [changes.drafts.value]);
  const [discarded, setDiscarded] = useState<Draft>();
  const { run, error } = useAction();
  const { project, enrolment } = kit;

  const todayText = t(today.value?.count === 1 ? "oneToday" : "today", { count: "|" });
  const [beforeCount, afterCount] = todayText.split("|");
  const previous = today.value && (today.value.latest[0]?.answers ?? {});
  const footer = (
    <>
      <button
        type="button"
        class="button primary new-building"
        onClick={() => run(() => newBuilding(kit, previous).then(go))}
      >
        <Icon name="plus" />
        {t("newBuilding")}
      </button>
      <Tabs />
    </>
  );
  return (
    <Screen class="home" footer={footer}>
      <div class="row home-top">
        <Brand />
        {enrolment.isFromOffice && (
          <a class="button quiet" href="/">
            {t("office")}
            <Icon name="next" />
          </a>
        )}
      </div>
      <section class="today">
        <div class="row">
          <h1>{project.name}</h1>
          {project.is_made_up && <span class="badge">{common("madeUp")}</span>}
        </div>
        <p class="today-name">{enrolment.name}</p>
        <p class="today-count">
          {beforeCount}
          <b>{today.value ? formatNumber(today.value.count) : "\u00a0"}</b>
          {afterCount}
        </p>
        <Skyline kit={kit} surveys={today.value?.latest ?? []} />
      </section>
      <button type="button" class="card sync-card" onClick={() => restart("outbox")}>
        <SyncStatus />
        <Icon name="chevron" />
      </button>
      <ErrorNotice error={error ?? today.error ?? drafts.error} />
      <SyncFault />
      <ReturnedList kit={kit} />
      {drafts.value?.length ? <h2>{t("drafts")}</h2> : null}
      <PagedList items={drafts.value ?? []}>
        {(draft) => (
          <li key={draft.id} class="with-action">
            <SurveyRow kit={kit} answers={draft.answers} isDraft onOpen={() => resume(kit, draft)}>
              <span class="small">{`${t(draft.edits ? "unsavedEdit" : "resume")} · ${formatAge(draft.touchedAt ?? 0)}`}</span>
            </SurveyRow>
            <IconButton icon="trash" label={t("discard")} onClick={() => setDiscarded(draft)} />
          </li>
        )}
      </PagedList>
      {hasUpdate.value && !hasUnstoredDrafts() && (
        <Notice icon="download">
          {t("updateReady")}
          <button type="button" class="button" onClick={takeUpdate}>
            {t("update")}
          </button>
        </Notice>
      )}
      <InsecureAdvice />
      {!enrolment.isFromOffice && <InstallAdvice />}
      {discarded && (
        <DiscardDraft
          draft={discarded}
          discard={() => discardDraft(discarded.id).then(drafts.reload)}
          onClose={() => setDiscarded(undefined)}
        />
      )}
    </Screen>
  );
}
