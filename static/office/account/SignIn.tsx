import { api, unwrap } from "../../shared/api";
import { route } from "../../shared/navigation";
import { Doorway } from "../../shared/ui/Doorway";
import { Notice } from "../../shared/ui/Notice";
import { CredentialsForm } from "./CredentialsForm";
import { t } from "./texts";

type Props = { onDone: () => void };

export const linkToken = () => route.value.query.get("token") ?? "";

export function SignInForm({ onDone }: Props) {
  return (
    <CredentialsForm
      first="username"
      action={t("signIn")}
      onSend={({ username, password }) =>
        unwrap(api.POST("/api/v1/session", { body: { username, password } })).then(onDone)
      }
    />
  );
}

export function SignIn({ onDone }: Props) {
  return (
    <Doorway>
      <h1>{t("signIn")}</h1>
      <SignInForm onDone={onDone} />
      <p class="small">{t("forgotten")}</p>
      <a class="button quiet" href="/field/">
        {t("surveyorLink")}
      </a>
    </Doorway>
  );
}

export function Setup({ onDone }: Props) {
  const token = linkToken();
  return (
    <Doorway>
      <h1>{t("welcome")}</h1>
      {token ? <p class="muted">{t("setupIntro")}</p> : <Notice>{t("needsLink")}</Notice>}
      {token && (
        <CredentialsForm
          first="username"
          isNew
          action={t("createAccount")}
          onSend={async ({ username, password }) => {
            await unwrap(api.POST("/api/v1/setup", { body: { token, username, password } }));
            onDone();
          }}
        />
      )}
    </Doorway>
  );
}

export function Reset({ onDone }: Props) {
  return (
    <Doorway>
      <h1>{t("resetTitle")}</h1>
      <CredentialsForm
        isNew
        action={t("savePassword")}
        onSend={async ({ password }) => {
          await unwrap(api.POST("/api/v1/password-reset", { body: { token: linkToken(), password } }));
          onDone();
        }}
      />
    </Doorway>
  );
}
