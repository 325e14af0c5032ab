import { useEffect, useState } from "preact/hooks";
import { back, restart, route } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { Confirm } from "../../shared/ui/Confirm";
import { Doorway } from "../../shared/ui/Doorway";
import { Field, submitted } from "../../shared/ui/Field";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { askForPersistence, isApple, isInstalled } from "../device/install";
import { newBuilding } from "../form/opening";
import { listDrafts } from "../storage/drafts";
import { Kit } from "../storage/kit";
import { outboxSummary } from "../storage/outbox";
import type { ProjectKit } from "../storage/records";
import { adopt, officeAccess, redeemCode } from "../sync/enrol";
import { downloadMaps } from "../sync/mapData";
import { sync, syncDone } from "../sync/schedule";
import { InsecureAdvice } from "./Advice";
import { t } from "./texts";

/** By a code; or, at `start?project=KEY`, straight from the office into a new building. */
export function Enrol({ kit }: { kit?: Kit }) {
  const [{ query }] = useState(route.peek());
  const startIn = query.get("project");
  const office = useLoad(() => officeAccess().catch(() => undefined), []).value;
  const [isStarting, setIsStarting] = useState(startIn !== null);
  const [move, setMove] = useState<{ to: ProjectKit; count: number }>();
  const { run, isBusy, error } = useAction();

  async function join(next: ProjectKit): Promise<void> {
    await adopt(next);
    askForPersistence();
    sync();
    if (!startIn) return restart();
    // The demo's pretend walk needs the town before it can choose a building.
    if (next.project.is_made_up) await downloadMaps().then(syncDone);
    await restart(await newBuilding(new Kit(next)));
  }
  async function offer(next: ProjectKit): Promise<void> {
    const count = (await outboxSummary()).surveys + (await listDrafts()).length;
    if (kit && kit.project.key !== next.project.key && count) setMove({ to: next, count });
    else await join(next);
  }
  async function start(): Promise<void> {
    if (kit?.project.key === startIn) return restart(await newBuilding(kit));
    const access = await officeAccess();
    const project = access?.projects.find(({ key }) => key === startIn);
    if (access && project) await offer(await access.redeem(project.id, access.username));
  }
  useEffect(() => {
    if (startIn) run(start).then(() => setIsStarting(false));
  }, []);

  if (isStarting) {
    return (
      <Doorway>
        <Loading>{t("preparing")}</Loading>
      </Doorway>
    );
  }
  const enrol = ({ code = "", name = "" }) =>
    run(async () => offer(await redeemCode(code.trim(), name.trim())));
  return (
    <Doorway>
      <h1>{t("enrolTitle")}</h1>
      <p class="muted">{t("enrolIntro")}</p>
      <InsecureAdvice />
      {isApple && !isInstalled && isSecureContext && !kit && (
        <Notice icon="phone">{t("installBeforeEnrolling")}</Notice>
      )}
      <form class="stack" onSubmit={submitted(enrol)}>
        <Field label={t("code")}>
          {(control) => (
            <input
              {...control}
              class="code"
              name="code"
              required
              maxLength={50}
              autocomplete="off"
              autocapitalize="characters"
              spellcheck={false}
              defaultValue={query.get("code") ?? ""}
            />
          )}
        </Field>
        <Field label={t("yourName")} hint={t("yourNameHint")}>
          {(control) => (
            <input
              {...control}
              name="name"
              required
              pattern=".*\S.*"
              maxLength={100}
              autocomplete="name"
              defaultValue={kit?.enrolment.name ?? ""}
            />
          )}
        </Field>
        <ErrorNotice error={error} />
        <button type="submit" class="button primary" disabled={isBusy}>
          {t(isBusy ? "preparing" : "join")}
        </button>
      </form>
      {office?.projects.length ? <p class="small">{t("signedIn", { name: office.username })}</p> : null}
      {office?.projects.map(({ id, name }) => (
        <button
          key={id}
          type="button"
          class="button"
          disabled={isBusy}
          onClick={() => run(async () => offer(await office.redeem(id, office.username)))}
        >
          {name}
        </button>
      ))}
      {kit && (
        <button type="button" class="button quiet" onClick={() => back()}>
          {common("cancel")}
        </button>
      )}
      {move && kit && (
        <Confirm
          title={t("moveTitle")}
          action={t("move")}
          onCancel={() => setMove(undefined)}
          onConfirm={() => run(() => join(move.to)).then(() => setMove(undefined))}
        >
          <p>{t("moveWarning", { count: move.count, from: kit.project.name, to: move.to.project.name })}</p>
        </Confirm>
      )}
    </Doorway>
  );
}
