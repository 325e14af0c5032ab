import { useState } from "preact/hooks";
import { api, rawBody, unwrap } from "../../shared/api";
import type { Schemas } from "../../shared/model";
import { Confirm } from "../../shared/ui/Confirm";
import { Field } from "../../shared/ui/Field";
import { FileButton } from "../../shared/ui/FileButton";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { t } from "../texts";

export function Boundaries({ project, onChanged }: { project: Schemas["Project"]; onChanged: () => void }) {
  const [fields, setFields] = useState<{ id_field?: string; name_field?: string }>({});
  const [unconfirmed, setUnconfirmed] = useState<File>();
  const [result, setResult] = useState<Schemas["AreasReplaced"]>();
  const { run, isBusy, error } = useAction();

  const send = (file: File) =>
    run(async () => {
      setUnconfirmed(undefined);
      setResult(undefined);
      const params = { path: { project_id: project.id }, query: fields };
      setResult(
        await unwrap(
          api.PUT("/api/v1/projects/{project_id}/areas", {
            params,
            ...rawBody(file, "application/geo+json"),
          }),
        ),
      );
      onChanged();
    });

  return (
    <section class="card stack">
      <h2>{t("boundaries")}</h2>
      <p class="muted">{project.areas ? t("boundariesIntro", { count: project.areas }) : t("noAreas")}</p>
      <div class="fields">
        {(["id_field", "name_field"] as const).map((name) => (
          <Field key={name} label={t(name === "id_field" ? "idField" : "nameField")}>
            {(control) => (
              <input
                {...control}
                placeholder={t("automatic")}
                onInput={(event) =>
                  setFields({ ...fields, [name]: event.currentTarget.value.trim() || undefined })
                }
              />
            )}
          </Field>
        ))}
      </div>
      <ErrorNotice error={error} />
      {result && (
        <Notice icon="check">
          {[t("areasLoaded", { count: result.areas }), ...result.notices].join("\n")}
        </Notice>
      )}
      <FileButton
        class="button"
        accept=".geojson,.json"
        disabled={isBusy}
        onFile={project.areas ? setUnconfirmed : send}
      >
        {isBusy ? <span class="spinner" /> : <Icon name="outbox" />}
        {t("chooseGeoJson")}
      </FileButton>
      {unconfirmed && (
        <Confirm
          title={t("replaceTitle")}
          action={t("replace")}
          onConfirm={() => send(unconfirmed)}
          onCancel={() => setUnconfirmed(undefined)}
        >
          <p>{t("replaceDetail", { count: project.areas })}</p>
        </Confirm>
      )}
    </section>
  );
}
