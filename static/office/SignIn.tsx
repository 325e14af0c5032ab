import { api, unwrap } from "../shared/api";
import { replace, route } from "../shared/navigation";
import { Doorway } from "../shared/ui/Doorway";
import { Field, submitted } from "../shared/ui/Field";
import { ErrorNotice, Notice } from "../shared/ui/Notice";
import { useAction } from "../shared/useAction";
import { t } from "./texts";

export function SignIn({ needsAdministrator, onDone }: { needsAdministrator: boolean; onDone: () => void }) {
  const { run, isBusy, error } = useAction();
  const token = needsAdministrator ? route.value.query.get("token") : null;
  if (needsAdministrator && !token) {
    return (
      <Doorway>
        <h1>{t("welcome")}</h1>
        <Notice>{t("needsLink")}</Notice>
      </Doorway>
    );
  }

  async function send({ username = "", password = "", again }: Record<string, string>) {
    if (token) {
      if (again !== password) throw new Error(t("passwordsDiffer"));
      await unwrap(api.POST("/api/v1/setup", { body: { token, username, password } }));
    } else {
      await unwrap(api.POST("/api/v1/session", { body: { username, password } }));
    }
    if (route.value.parts[0] === "setup") replace("");
    onDone();
  }

  const kind = token ? "new-password" : "current-password";
  return (
    <Doorway>
      <h1>{t(token ? "welcome" : "signIn")}</h1>
      {token && <p class="muted">{t("setupIntro")}</p>}
      <form class="stack" onSubmit={submitted((fields) => run(() => send(fields)))}>
        <Field label={t("username")}>
          {(control) => (
            <input
              {...control}
              name="username"
              autocomplete="username"
              autocapitalize="none"
              maxLength={100}
              required
            />
          )}
        </Field>
        <Field label={t("password")} hint={token ? t("passwordHint") : undefined}>
          {(control) => <input {...control} name="password" type="password" autocomplete={kind} required />}
        </Field>
        {token && (
          <Field label={t("passwordAgain")}>
            {(control) => <input {...control} name="again" type="password" autocomplete={kind} required />}
          </Field>
        )}
        <ErrorNotice error={error} />
        <button type="submit" class="button primary" disabled={isBusy}>
          {t(token ? "createAccount" : "signIn")}
        </button>
      </form>
      {!token && (
        <a class="button quiet" href="/field/">
          {t("surveyorLink")}
        </a>
      )}
    </Doorway>
  );
}
