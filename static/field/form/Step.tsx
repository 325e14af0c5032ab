import type { ComponentChildren } from "preact";
import { buildingName } from "../../shared/catalogue";
import { back, go, restart, route } from "../../shared/navigation";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import type { OpenDraft } from "../storage/drafts";
import type { Kit } from "../storage/kit";
import type { Draft } from "../storage/records";
import { IconButton } from "../ui/IconButton";
import { Screen } from "../ui/Screen";
import { SUMMARY, stepPath, stepsFor } from "./flow";
import { t } from "./texts";

export interface StepProps {
  kit: Kit;
  form: OpenDraft;
  draft: Draft;
  step: string;
  /** Move on, with a last change to the draft. */
  next: (change?: Partial<Draft>) => void;
}

interface Props extends StepProps {
  class?: string;
  gauge?: ComponentChildren;
  /** Beside Back, at the bottom. */
  action: ComponentChildren;
  error?: unknown;
  children: ComponentChildren;
}

/** What every screen of the form has: the way out, the progress, Back, and any fault in storing. */
export function Step({ kit, form, draft, step, class: className, gauge, action, error, children }: Props) {
  const { answers } = draft;
  const steps = stepsFor(kit, answers);
  const place = steps.indexOf(step);
  const isRevising = route.value.query.has("revise");
  const isQuestion = place > 0 && step !== SUMMARY;
  // How many questions there are is known only once the type is.
  const isCounted = isQuestion && answers.type !== undefined;
  const name =
    answers.street || answers.building_name || draft.edits ? buildingName(answers) : t("newBuilding");
  // A long street's name is cut short, and never the door number, which tells one building from the next.
  const [street, door] = answers.street ? [answers.street, answers.door_number] : [name];

  const header = (
    <>
      <div class="top-bar">
        <IconButton
          icon="close"
          label={t("leave")}
          onClick={() => (draft.isFromMap ? restart("map") : restart())}
        />
        <p class="grow form-name">
          <span>{street}</span> <span>{door}</span>
        </p>
        {isCounted && <span class="small step-count">{`${place} / ${steps.length - 2}`}</span>}
        {isQuestion && !isRevising && (
          <IconButton icon="list" label={t("summary")} onClick={() => go(stepPath(draft, SUMMARY))} />
        )}
      </div>
      {gauge}
    </>
  );
  const footer = (
    <>
      <ErrorNotice error={error ?? form.fault.value} retry={error ? undefined : () => form.store()} />
      <div class="form-actions">
        <button type="button" class="button" aria-label={t("back")} onClick={() => back()}>
          <Icon name="back" />
          <span>{t("back")}</span>
        </button>
        {action}
      </div>
    </>
  );
  return (
    <Screen class={`form-step ${className ?? ""}`} page={step} header={header} footer={footer}>
      {children}
    </Screen>
  );
}
