import { useState } from "preact/hooks";
import { api, inProject, rawBody, unwrap } from "../shared/api";
import { formatAge, formatTime } from "../shared/language";
import type { Schemas } from "../shared/model";
import { FileButton } from "../shared/ui/FileButton";
import { Icon } from "../shared/ui/Icon";
import { ErrorNotice, Loading, Notice } from "../shared/ui/Notice";
import { useAction } from "../shared/useAction";
import { useLoad } from "../shared/useLoad";
import { t } from "./texts";
import { useRefresh } from "./useRefresh";

type Props = { project: Schemas["Project"] };

export function Phones({ project }: Props) {
  const refresh = useRefresh();
  const phones = useLoad(
    () => unwrap(api.GET("/api/v1/projects/{project_id}/phones", inProject(project.id))),
    [refresh],
  );
  return (
    <main class="page">
      <h1>{t("phones")}</h1>
      <div class="stack">
        <Enrolment project={project} />
        <Rescue project={project} />
      </div>
      <section class="card stack">
        <h2>{t("enrolledPhones")}</h2>
        <ErrorNotice error={phones.error} retry={phones.reload} />
        {!phones.value && !phones.error && <Loading />}
        {phones.value?.total === 0 && <p class="muted">{t("noPhones")}</p>}
        <ul class="plain-list stack">
          {phones.value?.items.map(({ id, name, revisions, last_sent_at }) => (
            <li key={id} class="row">
              <Icon name="phone" />
              <div class="grow">
                <h3>{name}</h3>
                <p class="small">
                  {last_sent_at
                    ? t("phoneActivity", { count: revisions, age: formatAge(Date.parse(last_sent_at)) })
                    : t("phoneIdle")}
                </p>
              </div>
            </li>
          ))}
        </ul>
      </section>
    </main>
  );
}

function Enrolment({ project }: Props) {
  const [code, setCode] = useState<Schemas["EnrolmentCode"]>();
  const { run, isBusy, error } = useAction();
  const make = () =>
    unwrap(api.POST("/api/v1/projects/{project_id}/enrolment-codes", inProject(project.id))).then(setCode);
  return (
    <section class="card stack">
      <h2>{t("addPhone")}</h2>
      <p class="muted">{t("addPhoneIntro")}</p>
      {code && (
        <div class="enrolment">
          <img src={code.qr} width="200" height="200" alt={t("qrCode")} />
          <div>
            <p class="enrolment-code">{code.code}</p>
            <p>{code.url.split("#")[0]}</p>
            <p class="small">{t("codeValid", { time: formatTime(code.expires_at, false) })}</p>
          </div>
        </div>
      )}
      {code && /^(localhost|127\.|\[::1\])/.test(new URL(code.url).host) && (
        <Notice tone="warning">{t("codeIsLocal")}</Notice>
      )}
      <ErrorNotice error={error} />
      <button
        type="button"
        class={code ? "button" : "button primary"}
        disabled={isBusy}
        onClick={() => run(make)}
      >
        {t("makeCode")}
      </button>
    </section>
  );
}

function Rescue({ project }: Props) {
  const [result, setResult] = useState<Schemas["Rescued"]>();
  const { run, isBusy, error } = useAction();
  async function send(file: File) {
    setResult(undefined);
    const options = { ...inProject(project.id), ...rawBody(file, "application/zip") };
    setResult(await unwrap(api.POST("/api/v1/projects/{project_id}/rescue", options)));
  }
  return (
    <section class="card stack">
      <h2>{t("rescueTitle")}</h2>
      <p class="muted">{t("rescueIntro")}</p>
      {result && (
        <Notice icon="check">
          {t("rescued", { added: result.added, unchanged: result.unchanged, photos: result.photos })}
        </Notice>
      )}
      <ErrorNotice error={error ?? result?.refusals.join("\n")} />
      <FileButton class="button" accept=".zip" disabled={isBusy} onFile={(file) => run(() => send(file))}>
        {isBusy ? <span class="spinner" /> : <Icon name="outbox" />}
        {t("chooseRescue")}
      </FileButton>
    </section>
  );
}
