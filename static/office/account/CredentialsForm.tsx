import { useState } from "preact/hooks";
import { Field, submitted } from "../../shared/ui/Field";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { t } from "./texts";

type Credentials = Record<"username" | "current" | "password", string>;

interface Props {
  /** What is asked before the password. */
  first?: "username" | "current";
  /** A new password is typed twice. */
  isNew?: boolean;
  action: string;
  onSend: (given: Credentials) => Promise<unknown>;
}

export function CredentialsForm({ first, isNew, action, onSend }: Props) {
  const { run, isBusy, error } = useAction();
  const [isRevealed, setIsRevealed] = useState(false);
  async function send({ username = "", current = "", password = "", again }: Record<string, string>) {
    if (isNew && again !== password) throw new Error(t("passwordsDiffer"));
    await onSend({ username, current, password });
  }
  const secret = (name: string, label: string, hint?: string) => (
    <Field label={label} hint={hint}>
      {(control) => (
        <input
          {...control}
          name={name}
          {...(isRevealed ? { type: "text" } : { type: "password" })}
          autocomplete={isNew && name !== "current" ? "new-password" : "current-password"}
          autocapitalize="none"
          spellcheck={false}
          required
        />
      )}
    </Field>
  );
  return (
    <form class="stack" onSubmit={submitted((fields) => run(() => send(fields)))}>
      {first === "username" && (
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
      )}
      {first === "current" && secret("current", t("currentPassword"))}
      {secret(
        "password",
        t(first === "username" ? "password" : "newPassword"),
        isNew ? t("passwordHint") : undefined,
      )}
      {isNew && secret("again", t("passwordAgain"))}
      <label class="tick small">
        <input type="checkbox" checked={isRevealed} onChange={() => setIsRevealed(!isRevealed)} />
        {t("reveal")}
      </label>
      <ErrorNotice error={error} />
      <button type="submit" class="button primary" disabled={isBusy}>
        {action}
      </button>
    </form>
  );
}
