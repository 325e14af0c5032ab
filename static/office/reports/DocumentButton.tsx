import { useRef, useState } from "preact/hooks";
import { ApiError, unwrap } from "../../shared/api";
import { download } from "../../shared/download";
import { formatNumber } from "../../shared/language";
import { common } from "../../shared/texts";
import { Icon, type IconName } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { t } from "./texts";

type Reply = { data?: ReadableStream<Uint8Array<ArrayBuffer>> | null; error?: unknown; response: Response };

interface Props {
  label: string;
  icon: IconName;
  file: string;
  request: () => Promise<Reply>;
}

/** Saves a document. One that the server sends while making it shows its growth, and can be stopped. */
export function DocumentButton({ label, icon, file, request }: Props) {
  const { run, isBusy, error } = useAction();
  const [bytes, setBytes] = useState(0);
  const isStopped = useRef(false);

  async function save() {
    setBytes(0);
    isStopped.current = false;
    const call = request();
    const reader = (await unwrap(call))?.getReader();
    const parts: Uint8Array<ArrayBuffer>[] = [];
    while (reader) {
      // A file that was cut short must not be saved as if it were whole.
      const { value } = await reader.read().catch(() => {
        throw new ApiError("unreachable", common("unreachable"));
      });
      if (isStopped.current) return reader.cancel();
      if (!value) break;
      parts.push(value);
      setBytes((last) => last + value.length);
    }
    download(new Blob(parts, { type: (await call).response.headers.get("Content-Type") ?? "" }), file);
  }

  function stop() {
    isStopped.current = true;
    setBytes(0);
  }

  const isArriving = isBusy && bytes > 0 && !isStopped.current;
  return (
    <>
      <button type="button" class="button" disabled={isBusy} onClick={() => run(save)}>
        {isBusy ? <span class="spinner" /> : <Icon name={icon} />}
        {isArriving ? t("received", { size: formatNumber(bytes / 1e6, 1) }) : isBusy ? t("preparing") : label}
      </button>
      {isArriving && (
        <button type="button" class="button quiet" onClick={stop}>
          {t("stop")}
        </button>
      )}
      <ErrorNotice error={error} />
    </>
  );
}
