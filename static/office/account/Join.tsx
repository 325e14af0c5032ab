import { useState } from "preact/hooks";
import { ApiError, api, unwrap } from "../../shared/api";
import { Doorway } from "../../shared/ui/Doorway";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { t as team } from "../team/texts";
import { CredentialsForm } from "./CredentialsForm";
import { linkToken, SignInForm } from "./SignIn";
import { SignOut } from "./SignOut";
import { t } from "./texts";

interface Props {
  username: string | null;
  onSessionChanged: () => void;
  onJoined: (projectId: number) => void;
}

export function Join({ username, onSessionChanged, onJoined }: Props) {
  const token = linkToken();
  const invitation = useLoad(
    () => unwrap(api.POST("/api/office/invitation/preview", { body: { token } })),
    [token],
  );
  const [hasAccount, setHasAccount] = useState(false);
  const { run, isBusy, error } = useAction();
  if (invitation.error) {
    const isFinal = invitation.error instanceof ApiError && invitation.error.code === "invitation_invalid";
    return (
      <Doorway>
        <h1>{t("invitation")}</h1>
        <ErrorNotice error={invitation.error} retry={isFinal ? undefined : invitation.reload} />
        <a class="button quiet" href="#/">
          {t("toOffice")}
        </a>
      </Doorway>
    );
  }
  if (!invitation.value) {
    return (
      <Doorway>
        <Loading />
      </Doorway>
    );
  }
  const { project_id, project_name, name, role } = invitation.value;
  const joined = () => onJoined(project_id);
  const accept = () => unwrap(api.POST("/api/v1/invitation/accept", { body: { token } })).then(joined);
  return (
    <Doorway>
      <h1>{t("invitedTo", { project: project_name })}</h1>
      <p>
        <b>
          {name} · {team(role)}
        </b>
        <br />
        <span class="muted">{team(`${role}About`)}</span>
      </p>
      {username ? (
        <>
          <ErrorNotice error={error} />
          <button type="button" class="button primary" disabled={isBusy} onClick={() => run(accept)}>
            {t("joinAs", { name: username })}
          </button>
          <SignOut label={t("notMe")} onDone={onSessionChanged} />
        </>
      ) : (
        <>
          {hasAccount ? (
            <SignInForm onDone={onSessionChanged} />
          ) : (
            <CredentialsForm
              first="username"
              isNew
              action={t("createAccount")}
              onSend={({ username, password }) =>
                unwrap(
                  api.POST("/api/v1/invitation/new-account", { body: { token, username, password } }),
                ).then(joined)
              }
            />
          )}
          <button type="button" class="button quiet" onClick={() => setHasAccount(!hasAccount)}>
            {t(hasAccount ? "haveNoAccount" : "haveAccount")}
          </button>
        </>
      )}
    </Doorway>
  );
}
