import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import type { Schemas } from "../../shared/model";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { PageHead } from "../PageHead";
import { CredentialsForm } from "./CredentialsForm";
import { t } from "./texts";

export function MyAccount({ account, onChanged }: { account: Schemas["Account"]; onChanged: () => void }) {
  const [changes, setChanges] = useState(0);
  const { run, isBusy, error } = useAction();
  const others = account.sign_ins - 1;
  const endOthers = () => unwrap(api.DELETE("/api/v1/account/other-sign-ins")).then(onChanged);
  return (
    <main class="page">
      <PageHead title={t("myAccount")} about={account.username} />
      <div class="columns">
        <section class="card stack">
          <h2>{t("changePassword")}</h2>
          {changes > 0 && <Notice icon="check">{t("passwordChanged")}</Notice>}
          <CredentialsForm
            key={changes}
            first="current"
            isNew
            action={t("savePassword")}
            onSend={async ({ current, password }) => {
              await unwrap(api.PUT("/api/v1/account/password", { body: { current, password } }));
              setChanges(changes + 1);
              onChanged();
            }}
          />
        </section>
        <section class="card stack">
          <h2>{t("signIns")}</h2>
          <p class="muted">{others > 0 ? t("elsewhere", { count: others }) : t("onlyHere")}</p>
          <ErrorNotice error={error} />
          {others > 0 && (
            <button type="button" class="button" disabled={isBusy} onClick={() => run(endOthers)}>
              {t("signOutElsewhere")}
            </button>
          )}
        </section>
      </div>
    </main>
  );
}
