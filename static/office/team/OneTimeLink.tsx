import { useRef, useState } from "preact/hooks";
import { formatTime } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { Field } from "../../shared/ui/Field";
import { Icon } from "../../shared/ui/Icon";
import { t } from "./texts";

export function OneTimeLink({ link: { url, expires_at } }: { link: Schemas["OneTimeLink"] }) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  function copy() {
    // Plain HTTP has no clipboard, and the selection can still be copied by hand.
    input.current?.select();
    navigator.clipboard?.writeText(url).then(
      () => setCopied(url),
      () => undefined,
    );
  }
  return (
    <>
      <Field label={t("link")} hint={t("linkHint", { time: formatTime(expires_at) })}>
        {(control) => (
          <input
            {...control}
            ref={input}
            value={url}
            readOnly
            onFocus={(event) => event.currentTarget.select()}
          />
        )}
      </Field>
      <button type="button" class="button primary" onClick={copy}>
        {copied === url && <Icon name="check" />}
        {t(copied === url ? "copied" : "copy")}
      </button>
    </>
  );
}
