import { useEffect, useState } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import { formatTime } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { t } from "./texts";

const PATH = "/api/v1/projects/{project_id}/enrolment-codes";
/** Counted from now, since this computer's clock may differ from the server's. */
const CODE_MINUTES = 30;

interface Props {
  projectId: number;
  /** Without one, the code is for the whole team. */
  owner?: { member_id?: number; own?: boolean };
}

export function AddPhone({ projectId }: Props) {
  return (
    <section class="card stack">
      <h2>{t("addPhone")}</h2>
      <p class="muted">{t("addPhoneIntro")}</p>
      <Enrolment projectId={projectId} />
    </section>
  );
}

export function Enrolment({ projectId, owner }: Props) {
  const [code, setCode] = useState<Schemas["EnrolmentCode"]>();
  const { run, isBusy, error } = useAction();
  const forget = () => setCode(undefined);
  useEffect(() => {
    const timer = setTimeout(forget, CODE_MINUTES * 60_000);
    return () => clearTimeout(timer);
  }, [code]);
  const make = () =>
    unwrap(api.POST(PATH, { params: { path: { project_id: projectId }, query: owner } })).then(setCode);
  const end = () => unwrap(api.DELETE(PATH, inProject(projectId))).then(forget);
  return (
    <>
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
        class={code || owner?.member_id ? "button" : "button primary"}
        disabled={isBusy}
        onClick={() => run(make)}
      >
        {t(code ? "makeAnotherCode" : owner?.member_id ? "makePersonalCode" : "makeCode")}
      </button>
      {code && !owner && (
        <button type="button" class="button quiet" disabled={isBusy} onClick={() => run(end)}>
          {t("endCodes")}
        </button>
      )}
    </>
  );
}
