import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import type { Catalogue } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { route } from "../../shared/navigation";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { SurveyImport } from "../data/imports/SurveyImport";
import { LayerRow } from "../data/layers/LayerRow";
import { ProjectForm } from "../data/ProjectForm";
import { t as ofPriorities } from "../priorities/texts";
import { AddPhone } from "../team/Enrolment";
import { DropZone } from "./DropZone";
import "./start.css";
import { t } from "./texts";

const STEPS = ["project", "boundaries", "surveys"] as const;
const FURTHER_LAYERS = ["footprints", "counts"] as const;

interface Props {
  project: Schemas["Project"];
  catalogue: Catalogue;
  onChanged: () => void;
}

function Step({ step, children }: { step: (typeof STEPS)[number]; children: ComponentChildren }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus({ preventScroll: true }), [step]);
  return (
    <main class="first-run" data-step={step}>
      <ol class="plain-list first-run-steps" aria-label={t("steps")}>
        {STEPS.map((name, place) => (
          <li key={name} aria-current={name === step ? "step" : undefined}>
            <span>{place < STEPS.indexOf(step) ? <Icon name="check" /> : place + 1}</span>
            {t(name)}
          </li>
        ))}
      </ol>
      <h1 ref={heading} tabIndex={-1}>
        {t(`${step}Title`)}
      </h1>
      <p class="muted">{t(`${step}Intro`)}</p>
      {children}
    </main>
  );
}

export function NewProject({ catalogue, onMade }: { catalogue: Catalogue; onMade: (id: number) => void }) {
  return (
    <Step step="project">
      <div class="card">
        <ProjectForm catalogue={catalogue} onSaved={({ id }) => onMade(id)} />
      </div>
    </Step>
  );
}

/** The steps that follow a project's making. Each can be done later on the Data or Team screen. */
export function FirstRun(props: Props) {
  if (route.value.parts[1] !== "surveys") return <Boundaries {...props} />;
  return (
    <Step step="surveys">
      {Object.keys(props.project.hazard).length === 0 && (
        <Notice tone="warning">
          {t("noHazard")} <a href="#/data/settings">{ofPriorities("setHazard")}</a>
        </Notice>
      )}
      <div class="columns">
        <AddPhone projectId={props.project.id} />
        <SurveyImport {...props} />
      </div>
      <div class="row first-run-end">
        <a class="button quiet" href="#/start">
          {t("back")}
        </a>
        <a class={props.project.surveys ? "button primary" : "button"} href="#/">
          {t("finish")}
          <Icon name="next" />
        </a>
      </div>
    </Step>
  );
}

function Boundaries({ project, onChanged }: Props) {
  const layers = useLoad(
    () => unwrap(api.GET("/api/v1/projects/{project_id}/layers", inProject(project.id))),
    [project],
  );
  const sizes = layers.value;
  return (
    <Step step="boundaries">
      <ErrorNotice error={layers.error} retry={layers.reload} />
      {!sizes && !layers.error && <Loading />}
      {sizes && (
        <DropZone isInviting={!project.areas}>
          <ul class="layers">
            <LayerRow project={project} kind="areas" sizes={sizes} onChanged={onChanged} />
          </ul>
        </DropZone>
      )}
      {sizes && project.areas > 0 && (
        <section class="card stack">
          <h2>{t("alsoTitle")}</h2>
          <ul class="layers">
            {FURTHER_LAYERS.map((kind) => (
              <LayerRow key={kind} project={project} kind={kind} sizes={sizes} onChanged={onChanged} />
            ))}
          </ul>
        </section>
      )}
      <div class="row first-run-end">
        <a class={project.areas ? "button primary" : "button"} href="#/start/surveys">
          {t(project.areas ? "next" : "skip")}
          <Icon name="next" />
        </a>
      </div>
    </Step>
  );
}
