import type { Catalogue } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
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

export function Data({ project, catalogue, onChanged }: Props) {
  if (!project.rights.includes("manage")) {
    return (
      <main class="page narrow">
        <h1>{t("data")}</h1>
        <Exports project={project} catalogue={catalogue} />
      </main>
    );
  }
  return (
    <main class="page">
      <h1>{t("data")}</h1>
      <div class="stack">
        <SurveyImport project={project} catalogue={catalogue} onChanged={onChanged} />
        <Layers project={project} onChanged={onChanged} />
        <Backup />
      </div>
      <div class="stack">
        <Reports project={project} />
        <Exports project={project} catalogue={catalogue} />
        <LiveLink project={project} />
        <section class="card stack">
          <h2>{t("settings")}</h2>
          <ProjectForm project={project} catalogue={catalogue} onSaved={onChanged} />
        </section>
      </div>
    </main>
  );
}
