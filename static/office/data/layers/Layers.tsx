import { api, inProject, unwrap } from "../../../shared/api";
import type { Schemas } from "../../../shared/model";
import { ErrorNotice, Loading } from "../../../shared/ui/Notice";
import { useLoad } from "../../../shared/useLoad";
import { KINDS, type Kind } from "./kinds";
import { LayerRow } from "./LayerRow";
import "./layers.css";
import { t } from "./texts";

export function Layers({ project, onChanged }: { project: Schemas["Project"]; onChanged: () => void }) {
  const load = () => unwrap(api.GET("/api/v1/projects/{project_id}/layers", inProject(project.id)));
  const { value: sizes, error, reload } = useLoad(load, [project.id]);
  function changed() {
    reload();
    onChanged();
  }
  return (
    <section id="data-layers" class="card stack">
      <h2>{t("title")}</h2>
      <p class="muted">{t("intro")}</p>
      <ErrorNotice error={error} retry={reload} />
      {!sizes && !error && <Loading />}
      {sizes && (
        <ul class="layers" key={project.id}>
          {(Object.keys(KINDS) as Kind[]).map((kind) => (
            <LayerRow key={kind} project={project} kind={kind} sizes={sizes} onChanged={changed} />
          ))}
        </ul>
      )}
    </section>
  );
}
