import { go } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { LanguageSwitch } from "../../shared/ui/Doorway";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { isPersistent } from "../device/install";
import { isReadyOffline } from "../device/offline";
import { changes, read, readNote } from "../storage/database";
import type { Kit } from "../storage/kit";
import { chooseBasemap, mapDownload } from "../sync/mapData";
import { Screen } from "../ui/Screen";
import { InsecureAdvice, InstallAdvice } from "./Advice";
import { Tabs } from "./Tabs";
import { t } from "./texts";

async function footprintsHeld(): Promise<{ held: number; count: number }> {
  const counts = (await readNote("footprintCells"))?.counts ?? {};
  const cells = await read(["footprints"], (tx) => tx.objectStore("footprints").getAllKeys());
  const total = (names: string[]) => names.reduce((sum, cell) => sum + (counts[cell] ?? 0), 0);
  return { held: total(cells), count: total(Object.keys(counts)) };
}

export function Settings({ kit: { project, enrolment, catalogue } }: { kit: Kit }) {
  const footprints = useLoad(footprintsHeld, [changes.footprints.value]).value;
  const stored = useLoad(() => readNote("basemap"), [changes.basemap.value]).value;
  const { basemapShare, fault } = mapDownload.value;
  const { run, error } = useAction();
  const { basemap } = project;
  const megabytes = Math.max(1, Math.round((basemap?.size ?? 0) / 1e6));
  const isFetching = basemapShare !== undefined;
  const choose = (isWanted: boolean) => run(async () => void chooseBasemap(isWanted));
  return (
    <Screen footer={<Tabs />}>
      <h1>{t("settings")}</h1>
      <section class="card row">
        <h2 class="grow">{common("language")}</h2>
        <LanguageSwitch />
      </section>
      <section class="card stack">
        <h2>{t("withoutSignal")}</h2>
        <ul class="plain-list stack checks">
          <Check
            isDone={isReadyOffline.value}
            text={t(isReadyOffline.value ? "opensOffline" : "notYetOffline")}
          />
          <Check
            isDone={isPersistent.value}
            text={t(isPersistent.value ? "storageKept" : "storageNotKept")}
          />
          {footprints?.count ? (
            <Check isDone={footprints.held === footprints.count} text={t("footprintsHeld", footprints)} />
          ) : null}
          {basemap && (
            <Check
              isDone={Boolean(stored) && !isFetching}
              text={
                isFetching
                  ? t("basemapComing", { percent: Math.round(basemapShare * 100) })
                  : t(stored ? "basemapHeld" : "basemapAbsent", { megabytes })
              }
            />
          )}
        </ul>
        {project.survey_scope && <p class="small">{t("onlyOwnAreas")}</p>}
        {basemap && (
          <button type="button" class="button" onClick={() => choose(!stored && !isFetching)}>
            {t(stored || isFetching ? "removeBasemap" : "fetchBasemap")}
          </button>
        )}
        <ErrorNotice error={error ?? fault} />
        <InsecureAdvice />
        <InstallAdvice />
      </section>
      <section class="card stack">
        <div>
          <h2>{project.name}</h2>
          <p class="small">
            {`${enrolment.name} · ${catalogue.say("explanation", "heading", { edition: String(project.edition) })}`}
          </p>
        </div>
        <button type="button" class="button" onClick={() => go("enrol")}>
          {t("newCode")}
        </button>
      </section>
    </Screen>
  );
}

function Check({ isDone, text }: { isDone: boolean; text: string }) {
  return (
    <li class={isDone ? "done" : undefined}>
      <Icon name={isDone ? "check" : "info"} />
      {text}
    </li>
  );
}
