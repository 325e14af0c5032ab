import { api, inProject, unwrap } from "../../shared/api";
import { formatTime } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { Field, submitted } from "../../shared/ui/Field";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import type { View } from "../ranking/view";
import { asking } from "./projectData";
import { t } from "./texts";

interface Props {
  project: Schemas["Project"];
  view: View;
  top: number;
  sample: Schemas["Sample"];
  onChanged: () => void;
}

export function SampleCard({ project, view, top, sample, onChanged }: Props) {
  const { run, error, isBusy } = useAction();
  const path = "/api/v1/projects/{project_id}/sample";
  const draw = submitted(({ seed, most }) => {
    const body = { top, seed: Number(seed), most_per_area: Number(most) };
    run(() => unwrap(api.PUT(path, { ...asking(project.id, view), body })).then(onChanged));
  });
  return (
    <section class="card stack">
      <div>
        <h2>{t("sampleTitle")}</h2>
        <p class="small">{t("sampleIntro")}</p>
      </div>
      {sample.drawn_at ? (
        <Notice icon="phone">
          {t("sampleStands", {
            count: sample.buildings.length,
            areas: new Set(sample.buildings.map(({ area_id }) => area_id)).size,
            seed: String(sample.seed),
            time: formatTime(sample.drawn_at),
          })}
        </Notice>
      ) : (
        <p class="small">{t("noSample")}</p>
      )}
      {project.rights.includes("manage") && (
        <form class="stack" onSubmit={draw}>
          <div class="fields">
            <Field label={t("mostPerArea")}>
              {(control) => (
                <input {...control} name="most" type="number" required min={1} max={1000} defaultValue="50" />
              )}
            </Field>
            <Field label={t("seed")}>
              {(control) => (
                <input
                  {...control}
                  name="seed"
                  type="number"
                  required
                  min={0}
                  max={2 ** 31 - 1}
                  defaultValue={sample.seed ?? 1}
                />
              )}
            </Field>
          </div>
          <ErrorNotice error={error} />
          <div class="row">
            <button type="submit" class="button primary" disabled={isBusy}>
              {isBusy && <span class="spinner" />}
              {t(sample.id ? "drawAgain" : "draw")}
            </button>
            {sample.id && (
              <button
                type="button"
                class="button quiet"
                onClick={() => run(() => unwrap(api.DELETE(path, inProject(project.id))).then(onChanged))}
              >
                {t("removeSample")}
              </button>
            )}
          </div>
        </form>
      )}
    </section>
  );
}
