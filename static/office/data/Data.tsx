import { useEffect } from "preact/hooks";
import type { Catalogue } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { route } from "../../shared/navigation";
import { PageHead } from "../PageHead";
import { Reports } from "../reports/Reports";
import { t } from "../texts";
import { Backup } from "./backup/Backup";
import { Exports } from "./exports/Exports";
import { LiveLink } from "./exports/LiveLink";
import { SurveyImport } from "./imports/SurveyImport";
import { Layers } from "./layers/Layers";
import { ProjectForm } from "./ProjectForm";

interface Props {
  project: Schemas["Project"];
  catalogue: Catalogue;
  onChanged: () => void;
}

/** What comes in is on the left, and what goes out on the right. `data/settings` and `data/layers` open there. */
export function Data({ project, catalogue, onChanged }: Props) {
  const [, part] = route.value.parts;
  useEffect(() => void document.getElementById(`data-${part}`)?.scrollIntoView(), [part]);
  const reports = <Reports project={project} />;
  const exports = <Exports project={project} catalogue={catalogue} />;
  return (
    <main class="page">
      <PageHead title={t("data")} />
      {project.rights.includes("manage") ? (
        <div class="columns">
          <div class="stack">
            <SurveyImport project={project} catalogue={catalogue} onChanged={onChanged} />
            <section id="data-settings" class="card stack">
              <h2>{t("settings")}</h2>
              <ProjectForm project={project} catalogue={catalogue} onSaved={onChanged} />
            </section>
            <Layers project={project} onChanged={onChanged} />
          </div>
          <div class="stack">
            {reports}
            {exports}
            <LiveLink project={project} />
            <Backup />
          </div>
        </div>
      ) : (
        <div class="columns">
          {reports}
          {exports}
        </div>
      )}
    </main>
  );
}
