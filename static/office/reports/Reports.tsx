import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import { fold, language } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { Field } from "../../shared/ui/Field";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { ReportButtons } from "./ReportButtons";
import { SheetButton } from "./SheetButton";
import { t } from "./texts";

const MOST_AREAS = 5000;

export function Reports({ project }: { project: Schemas["Project"] }) {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <section class="card stack">
      <h2>{t("reports")}</h2>
      <p class="muted">{t("reportIntro")}</p>
      <ReportButtons projectId={project.id} />
      <p class="small">{t("viewHint")}</p>
      {/* Closed at first, since its list costs a ranking. */}
      <details onToggle={(event) => setIsOpen(event.currentTarget.open)}>
        <summary>{t("sheetsTitle")}</summary>
        <div class="stack">
          <p class="small">{t("sheetsIntro")}</p>
          {isOpen && <AreaSheets key={project.id} project={project} />}
        </div>
      </details>
    </section>
  );
}

function AreaSheets({ project }: { project: Schemas["Project"] }) {
  const [wanted, setWanted] = useState<string>();
  const { value, error, reload } = useLoad(() => surveyedAreas(project.id), [project]);
  if (!value) return error ? <ErrorNotice error={error} retry={reload} /> : <Loading />;
  const chosen = value.find((area) => area.id === wanted) ?? value[0];
  if (!chosen) return <p class="muted">{t("noSurveys")}</p>;
  return (
    <>
      <Field label={t("area")}>
        {(control) => (
          <select {...control} value={chosen.id} onChange={(event) => setWanted(event.currentTarget.value)}>
            {value.map(({ id, name, count }) => (
              <option key={id} value={id}>
                {t("areaChoice", { name, count })}
              </option>
            ))}
          </select>
        )}
      </Field>
      <SheetButton projectId={project.id} areaId={chosen.id} name={chosen.name} />
    </>
  );
}

async function surveyedAreas(projectId: number) {
  const { items } = await unwrap(
    api.GET("/api/v1/projects/{project_id}/ranking", {
      params: { path: { project_id: projectId }, query: { limit: MOST_AREAS } },
    }),
  );
  const uses = new Map<string, number>();
  for (const { name } of items) uses.set(fold(name), (uses.get(fold(name)) ?? 0) + 1);
  return items
    .filter((area) => area.surveyed)
    .map(({ area_id: id, name, district, surveyed }) => ({
      id,
      name: uses.get(fold(name)) === 1 ? name : [name, district, id].filter(Boolean).join(", "),
      count: surveyed,
    }))
    .sort((one, other) => one.name.localeCompare(other.name, language.peek(), { numeric: true }));
}
