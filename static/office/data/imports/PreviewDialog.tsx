import { useEffect, useId, useRef, useState } from "preact/hooks";
import { ApiError, withoutOptions } from "../../../shared/api";
import type { Catalogue } from "../../../shared/catalogue";
import { download } from "../../../shared/download";
import { formatNumber } from "../../../shared/language";
import type { Schemas } from "../../../shared/model";
import { Field } from "../../../shared/ui/Field";
import { FileButton } from "../../../shared/ui/FileButton";
import { Icon } from "../../../shared/ui/Icon";
import { ErrorNotice, Notice } from "../../../shared/ui/Notice";
import { SheetColumns } from "./SheetColumns";
import { t } from "./texts";
import { usePendingImport } from "./usePendingImport";

interface Props {
  file: File;
  projectId: number;
  catalogue: Catalogue;
  onClose: () => void;
  onImported: (result: Schemas["SurveysImported"]) => void;
}

const onScreen = (message: string) => withoutOptions(message.replace("--swap-coordinates", `“${t("swap")}”`));

export function PreviewDialog({ file, projectId, catalogue, onClose, onImported }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);
  const [goodOnly, setGoodOnly] = useState(false);
  const [isSent, setIsSent] = useState(false);
  const pending = usePendingImport(file, projectId);
  const { preview, mapping, isBusy, progress, error, correct } = pending;

  const stem = file.name.replace(/\.\w+$/, "");
  const isGis = !/\.(csv|tsv|txt|xls[xm]?|ods)$/i.test(file.name);
  const hasChangedRows = error instanceof ApiError && error.code === "rows_already_stored";
  const cannotImport = isBusy || !preview?.good || (preview.refused > 0 && !goodOnly);
  // Once it is sent, the server finishes it: closing would only hide the outcome.
  const isImporting = isSent && isBusy;
  async function takeIn(changed?: "update" | "add") {
    setIsSent(true);
    await pending.takeIn({ good_rows: goodOnly, changed }, onImported);
    setIsSent(false);
  }

  return (
    <dialog
      ref={dialog}
      class="import-preview"
      aria-labelledby={titleId}
      onClose={onClose}
      onCancel={(event) => isImporting && event.preventDefault()}
    >
      <header class="row">
        <div class="grow">
          <h2 id={titleId}>{t("preview")}</h2>
          <p class="muted">{file.name}</p>
        </div>
        {preview && !preview.obstacle && (
          <dl class="import-figures">
            {(["good", "refused"] as const).map((name) => (
              <div key={name} class={preview[name] ? name : undefined}>
                <dt>{t(name)}</dt>
                <dd>{formatNumber(preview[name])}</dd>
              </div>
            ))}
          </dl>
        )}
        <button
          type="button"
          class="icon-button"
          aria-label={t("close")}
          disabled={isImporting}
          onClick={onClose}
        >
          <Icon name="close" />
        </button>
      </header>

      <div class="import-body stack">
        {preview?.obstacle && <Notice tone="error">{onScreen(preview.obstacle.message)}</Notice>}
        {preview && preview.refused > 0 && (
          <Notice tone="warning">
            <strong>{t("refusedAdvice")}</strong>
            <ul class="plain-list import-reasons">
              {preview.reasons.slice(0, 4).map((reason) => (
                <li key={reason} class="sentence">
                  {onScreen(reason)}
                </li>
              ))}
            </ul>
            <button
              type="button"
              class="button"
              disabled={isBusy}
              onClick={() => pending.fetchRefused((rows) => download(rows, `${stem}-refused.csv`))}
            >
              <Icon name="download" />
              {t("downloadRefused")}
            </button>
          </Notice>
        )}
        {preview && preview.notices.length > 0 && <Notice>{preview.notices.map(onScreen).join("\n")}</Notice>}
        {pending.isUploaded && (
          <div class="import-position">
            <Field label={t("crs")}>
              {(control) => (
                <input
                  {...control}
                  key={mapping?.crs}
                  defaultValue={mapping?.crs ?? ""}
                  placeholder={t("crsExample")}
                  onChange={(event) => correct({ crs: event.currentTarget.value.trim() || null })}
                />
              )}
            </Field>
            {isGis && (
              <Field label={t("layer")}>
                {(control) => (
                  <input
                    {...control}
                    onChange={(event) => pending.chooseLayer(event.currentTarget.value.trim())}
                  />
                )}
              </Field>
            )}
            <label class="tick">
              <input
                type="checkbox"
                checked={mapping?.swap_coordinates}
                onChange={(event) => correct({ swap_coordinates: event.currentTarget.checked })}
              />
              {t("swap")}
            </label>
          </div>
        )}
        {mapping &&
          preview?.sheets.map((sheet) => (
            <SheetColumns
              key={sheet.name}
              sheet={sheet}
              mapping={mapping}
              catalogue={catalogue}
              onCorrect={correct}
            />
          ))}
      </div>

      <footer class="stack">
        {isBusy && (
          <div class="import-progress small" role="status">
            {t(progress?.stage ?? (pending.isUploaded ? "reading" : "uploading"))}
            {progress?.total ? (
              <progress aria-labelledby={titleId} value={progress.done} max={progress.total} />
            ) : (
              <progress aria-labelledby={titleId} />
            )}
          </div>
        )}
        {hasChangedRows ? <Notice tone="warning">{t("changedRows")}</Notice> : <ErrorNotice error={error} />}
        <div class="import-actions">
          <FileButton class="button quiet" accept=".toml" disabled={isBusy} onFile={pending.loadMapping}>
            {t("loadMapping")}
          </FileButton>
          <button
            type="button"
            class="button quiet"
            disabled={isBusy || !preview}
            onClick={() => download(new Blob([preview?.mapping_file ?? ""]), `${stem}.toml`)}
          >
            {t("saveMapping")}
          </button>
          <span class="grow" />
          {preview && preview.refused > 0 && (
            <label class="tick">
              <input
                type="checkbox"
                checked={goodOnly}
                onChange={(event) => setGoodOnly(event.currentTarget.checked)}
              />
              {t("goodOnly")}
            </label>
          )}
          {(hasChangedRows ? (["add", "update"] as const) : [undefined]).map((changed) => (
            <button
              key={changed}
              type="button"
              class={changed === "add" ? "button" : "button primary"}
              disabled={cannotImport}
              onClick={() => takeIn(changed)}
            >
              {t(changed ?? "importAll")}
            </button>
          ))}
        </div>
      </footer>
    </dialog>
  );
}
