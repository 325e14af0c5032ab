import { useState } from "preact/hooks";
import { api, inProject, unwrap, withoutOptions } from "../../../shared/api";
import type { Catalogue } from "../../../shared/catalogue";
import { formatTime } from "../../../shared/language";
import type { Schemas } from "../../../shared/model";
import { Confirm } from "../../../shared/ui/Confirm";
import { FileButton } from "../../../shared/ui/FileButton";
import { Icon } from "../../../shared/ui/Icon";
import { ErrorNotice, Notice } from "../../../shared/ui/Notice";
import { useAction } from "../../../shared/useAction";
import { useLoad } from "../../../shared/useLoad";
import { PreviewDialog } from "./PreviewDialog";
import { t } from "./texts";
import "./imports.css";

const FORMATS = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.geojson,.json,.gpkg,.zip,.kml,.kmz,.fgb,.parquet";
const RECENT = 3;

interface Props {
  project: Schemas["Project"];
  catalogue: Catalogue;
  onChanged: () => void;
}

export function SurveyImport({ project, catalogue, onChanged }: Props) {
  const [file, setFile] = useState<File>();
  const [outcome, setOutcome] = useState<string>();
  const [unconfirmed, setUnconfirmed] = useState<Schemas["PastImport"]>();
  const [showsAll, setShowsAll] = useState(false);
  const { run, isBusy, error } = useAction();
  const history = useLoad(
    () => unwrap(api.GET("/api/v1/projects/{project_id}/imports", inProject(project.id))),
    [project.id],
  );
  const imports = history.value?.items ?? [];

  function finish(text: string) {
    setFile(undefined);
    setOutcome(text);
    history.reload();
    onChanged();
  }

  const undo = (import_id: number) =>
    run(async () => {
      setUnconfirmed(undefined);
      const params = { path: { project_id: project.id, import_id } };
      finish(
        t(
          "undone",
          await unwrap(api.POST("/api/v1/projects/{project_id}/imports/{import_id}/undo", { params })),
        ),
      );
    });

  return (
    <section class="card stack">
      <h2>{t("title")}</h2>
      <p class="muted">{t("intro")}</p>
      <ErrorNotice error={error ?? history.error} />
      {outcome && <Notice icon="check">{outcome}</Notice>}
      <FileButton
        class="button primary"
        accept={FORMATS}
        disabled={isBusy}
        onOpen={() => setOutcome(undefined)}
        onFile={setFile}
      >
        {isBusy ? <span class="spinner" /> : <Icon name="outbox" />}
        {t("choose")}
      </FileButton>
      {imports.length > 0 && (
        <ul class="plain-list past-imports" aria-label={t("history")}>
          {imports.slice(0, showsAll ? undefined : RECENT).map((made) => (
            <li key={made.id} class="row">
              <div class="grow">
                <strong>{made.file}</strong>
                <p class="small">
                  {formatTime(made.made_at)} · {t("counts", { added: made.added, updated: made.updated })}
                  {made.left_out ? ` · ${t("leftOut", { count: made.left_out })}` : ""}
                </p>
              </div>
              {made.undone_at ? (
                <span class="small">{t("isUndone")}</span>
              ) : (
                <button
                  type="button"
                  class="button quiet"
                  aria-label={t("undoOf", { file: made.file })}
                  disabled={isBusy}
                  onClick={() => setUnconfirmed(made)}
                >
                  {t("undo")}
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
      {imports.length > RECENT && !showsAll && (
        <button type="button" class="button quiet" onClick={() => setShowsAll(true)}>
          {t("showAll")}
        </button>
      )}
      {file && (
        <PreviewDialog
          file={file}
          projectId={project.id}
          catalogue={catalogue}
          onClose={() => setFile(undefined)}
          onImported={({ notices, ...counts }) =>
            finish([t("imported", counts), ...notices.map(withoutOptions)].join("\n"))
          }
        />
      )}
      {unconfirmed && (
        <Confirm
          title={t("undoTitle")}
          action={t("undo")}
          onConfirm={() => undo(unconfirmed.id)}
          onCancel={() => setUnconfirmed(undefined)}
        >
          <p>{t("undoDetail", { file: unconfirmed.file })}</p>
        </Confirm>
      )}
    </section>
  );
}
