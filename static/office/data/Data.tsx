import type { Catalogue } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { Icon } from "../../shared/ui/Icon";
import { t } from "../texts";
import { Boundaries } from "./Boundaries";
import { ProjectForm } from "./ProjectForm";

interface Props {
  project: Schemas["Project"];
  catalogue: Catalogue;
  onChanged: () => void;
}

export function Data({ project, catalogue, onChanged }: Props) {
  return (
    <main class="page">
      <h1>{t("data")}</h1>
      <div class="stack">
        <Boundaries project={project} onChanged={onChanged} />
        <section class="card stack">
          <h2>{t("exports")}</h2>
          <p class="muted">{t("exportsIntro")}</p>
          {(["areas", "buildings"] as const).map((noun) => (
            <a
              key={noun}
              class="button"
              href={`/api/v1/projects/${project.id}/${noun}.geojson`}
              download={`${noun}.geojson`}
            >
              <Icon name="download" />
              {t(noun === "areas" ? "exportAreas" : "exportBuildings")}
            </a>
          ))}
        </section>
      </div>
      <section class="card stack">
        <h2>{t("settings")}</h2>
        <ProjectForm project={project} catalogue={catalogue} onSaved={onChanged} />
        <a class="button quiet" href="#/new-project">
          {t("newProject")}
        </a>
      </section>
    </main>
  );
}
