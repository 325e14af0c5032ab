import { useState } from "preact/hooks";
import { api, unwrap } from "../../../shared/api";
import { formatNumber } from "../../../shared/language";
import type { Schemas } from "../../../shared/model";
import { Confirm } from "../../../shared/ui/Confirm";
import { FileButton } from "../../../shared/ui/FileButton";
import { Icon } from "../../../shared/ui/Icon";
import { ErrorNotice } from "../../../shared/ui/Notice";
import { KINDS, type Kind, type Settings } from "./kinds";
import { Outcome } from "./Outcome";
import { SettingsForm } from "./SettingsForm";
import { sendLayer } from "./sendLayer";
import { t } from "./texts";

type Step =
  | { at: "rest" | "confirming" }
  | { at: "asking"; file: File; settings: Settings; error?: unknown }
  | { at: "busy"; share: number }
  | { at: "done"; result: Schemas["LayerChanged"]; file?: File; settings?: Settings }
  | { at: "failed"; error: unknown };

interface Props {
  project: Schemas["Project"];
  kind: Kind;
  sizes: Schemas["Layers"];
  onChanged: () => void;
}

export function LayerRow({ project, kind, sizes, onChanged }: Props) {
  const [step, setStep] = useState<Step>({ at: "rest" });
  const rest = () => setStep({ at: "rest" });
  const { accept, edition = project.edition } = KINDS[kind];
  const size = sizes[kind];
  const action = t(size ? "replace" : "load");

  async function send(file: File, settings: Settings) {
    setStep({ at: "busy", share: 0 });
    try {
      const result = await sendLayer(project.id, kind, file, settings, (share) =>
        setStep({ at: "busy", share }),
      );
      setStep({ at: "done", result, file, settings });
      onChanged();
    } catch (error) {
      setStep({ at: "asking", file, settings, error });
    }
  }

  async function remove() {
    setStep({ at: "busy", share: 1 });
    const params = { path: { project_id: project.id, kind } };
    try {
      const result = await unwrap(api.DELETE("/api/v1/projects/{project_id}/layers/{kind}", { params }));
      setStep({ at: "done", result });
      onChanged();
    } catch (error) {
      setStep({ at: "failed", error });
    }
  }

  const figures = { count: size, areas: sizes.areas, megabytes: formatNumber(size / 1e6, 1) };
  const unused = edition === project.edition ? "" : ` · ${t("unused", { edition: String(project.edition) })}`;
  return (
    <li class="layer stack" data-layer={kind}>
      <div class="layer-head">
        <span class={size ? "layer-mark is-loaded" : "layer-mark"}>{size > 0 && <Icon name="check" />}</span>
        <div class="grow">
          <h3>{t(kind)}</h3>
          <p class="small">{size ? t(`${kind}_size`, figures) + unused : t(`${kind}_about`)}</p>
        </div>
        <div class="layer-actions">
          {size > 0 && (
            <button
              type="button"
              class="icon-button"
              aria-label={t("removeNamed", { layer: t(kind) })}
              title={t("remove")}
              disabled={step.at === "busy"}
              onClick={() => setStep({ at: "confirming" })}
            >
              <Icon name="trash" />
            </button>
          )}
          <FileButton
            class={kind === "areas" && !size ? "button primary" : "button"}
            accept={accept}
            disabled={step.at === "busy" || (kind === "counts" && !sizes.areas)}
            onFile={(file) => (size ? setStep({ at: "asking", file, settings: {} }) : send(file, {}))}
          >
            {action}
            <span class="unseen">: {t(kind)}</span>
          </FileButton>
        </div>
      </div>

      {step.at === "busy" && <Progress share={step.share} />}
      {step.at === "failed" && <ErrorNotice error={step.error} />}
      {step.at === "asking" && (
        <div class="layer-file stack">
          <strong>{step.file.name}</strong>
          <ErrorNotice error={step.error} />
          {size > 0 && <p class="small">{t(kind === "counts" ? "replaceCountsDetail" : "replaceDetail")}</p>}
          <SettingsForm
            kind={kind}
            settings={step.settings}
            error={step.error}
            action={action}
            onSubmit={(settings) => send(step.file, settings)}
            onCancel={rest}
          />
        </div>
      )}
      {step.at === "done" && <Outcome file={step.file} result={step.result} />}
      {step.at === "done" && step.file && KINDS[kind].settings.length > 0 && (
        <button
          type="button"
          class="button quiet layer-again"
          onClick={() =>
            step.file && setStep({ at: "asking", file: step.file, settings: step.settings ?? {} })
          }
        >
          <Icon name="settings" />
          {t("readAgain")}
        </button>
      )}
      {step.at === "confirming" && (
        <Confirm
          title={t("removeTitle", { layer: t(kind) })}
          action={t("remove")}
          onConfirm={remove}
          onCancel={rest}
        >
          <p>{t(kind === "areas" ? "removeAreasDetail" : "removeDetail")}</p>
        </Confirm>
      )}
    </li>
  );
}

/** Once the file has gone, the server's work takes an unknown time. */
function Progress({ share }: { share: number }) {
  const label = share < 1 ? t("sending", { percent: Math.floor(share * 100) }) : t("working");
  return (
    <div class="layer-progress small">
      {label}
      <progress key={share < 1} aria-label={label} {...(share < 1 && { value: share })} />
    </div>
  );
}
