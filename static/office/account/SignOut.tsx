import { api, unwrap } from "../../shared/api";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { t } from "./texts";

export function SignOut({ label = t("signOut"), onDone }: { label?: string; onDone: () => void }) {
  const { run, error } = useAction();
  return (
    <>
      <button
        type="button"
        class="button quiet"
        onClick={() => run(() => unwrap(api.DELETE("/api/v1/session")).then(onDone))}
      >
        <Icon name="leave" />
        {label}
      </button>
      <ErrorNotice error={error} />
    </>
  );
}
