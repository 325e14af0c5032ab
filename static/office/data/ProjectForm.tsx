import { useState } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import type { Catalogue } from "../../shared/catalogue";
import { formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { Field, submitted } from "../../shared/ui/Field";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { t } from "../texts";

type Project = Schemas["Project"];

interface Props {
  project?: Project;
  catalogue: Catalogue;
  onSaved: (project: Project) => void;
}

const written = (value: string | number = "") => (typeof value === "number" ? formatNumber(value) : value);

export function ProjectForm({ project, catalogue, onSaved }: Props) {
  const [edition, setEdition] = useState<Project["edition"]>(project?.edition ?? 2019);
  const [isSaved, setIsSaved] = useState(false);
  const { run, isBusy, error } = useAction();
  const { level, ground } = catalogue.rules(edition).hazard;

  async function save({ name = "", min_buildings, ...hazard }: Record<string, string>) {
    setIsSaved(false);
    const body = { name, edition, hazard, min_buildings: min_buildings ? Number(min_buildings) : undefined };
    const call = project
      ? api.PATCH("/api/v1/projects/{project_id}", { ...inProject(project.id), body })
      : api.POST("/api/v1/projects", { body });
    onSaved(await unwrap(call));
    setIsSaved(project !== undefined);
  }

  return (
    <form class="stack" onSubmit={submitted((fields) => run(() => save(fields)))}>
      <Field label={t("projectName")}>
        {(control) => (
          <input {...control} name="name" defaultValue={project?.name} maxLength={100} required />
        )}
      </Field>
      <Field label={t("edition")} hint={t("editionHint")}>
        {(control) => (
          <select
            {...control}
            value={edition}
            onChange={(event) => setEdition(Number(event.currentTarget.value) as Project["edition"])}
          >
            <option value={2019}>{t("edition2019")}</option>
            <option value={2013}>{t("edition2013")}</option>
          </select>
        )}
      </Field>
      <div class="fields">
        {[level, ground].map((column) => (
          <HazardField
            key={column}
            column={column}
            catalogue={catalogue}
            value={written(project?.hazard[column])}
          />
        ))}
      </div>
      <p class="small">
        {t(`hazardFrom${edition}`)} {t("hazardHint")}
      </p>
      {project && (
        <Field label={t("minBuildings")} hint={t("minBuildingsHint")}>
          {(control) => (
            <input
              {...control}
              name="min_buildings"
              type="number"
              min={1}
              defaultValue={String(project.min_buildings)}
              required
            />
          )}
        </Field>
      )}
      <ErrorNotice error={error} />
      {isSaved && <Notice icon="check">{t("settingsSaved")}</Notice>}
      <button type="submit" class="button primary" disabled={isBusy}>
        {t(project ? "saveSettings" : "createProject")}
      </button>
    </form>
  );
}

function HazardField({ column, catalogue, value }: { column: string; catalogue: Catalogue; value: string }) {
  const [given, setGiven] = useState(value);
  const question = catalogue.question(column);
  const options =
    question?.kind === "integer"
      ? Array.from({ length: question.max ?? 0 }, (_, place) => String(place + 1))
      : (question?.choices.map((choice) => choice.value) ?? []);
  const bound = {
    name: column,
    value: given,
    onInput: (event: Event) => setGiven((event.currentTarget as HTMLInputElement).value),
  };
  return (
    <Field label={catalogue.label(column)}>
      {(control) =>
        options.length ? (
          <select {...control} {...bound}>
            <option value="">{t("notSet")}</option>
            {options.map((option) => (
              <option key={option}>{option}</option>
            ))}
          </select>
        ) : (
          <input {...control} {...bound} inputMode="decimal" />
        )
      }
    </Field>
  );
}
