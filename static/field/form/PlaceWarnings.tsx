// Doubts about where a building stands. They warn, and never block.
import { buildingName } from "../../shared/catalogue";
import { common } from "../../shared/texts";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { SwapNotice } from "../../shared/ui/SwapNotice";
import { useAction } from "../../shared/useAction";
import { gps, POOR_ACCURACY } from "../device/gps";
import { locateAfresh } from "../device/locate";
import { positionOf } from "../storage/kit";
import { SUMMARY } from "./flow";
import { switchToSurvey } from "./opening";
import { placing } from "./position";
import type { StepProps } from "./Step";
import { type Surroundings, surveyAlreadyHere } from "./surroundings";
import { t } from "./texts";

const STILL_THERE_MINUTES = 10;

export function PlaceWarnings({ surroundings, ...props }: StepProps & { surroundings: Surroundings }) {
  const { kit, form, draft } = props;
  const { run, error } = useAction();
  const earlier = surveyAlreadyHere(draft, surroundings);
  // Save opens the next form while the surveyor still stands at the last building.
  const isJustSaved = Date.now() - (earlier?.savedHereAt ?? 0) < STILL_THERE_MINUTES * 60_000;
  const isIdle = !draft.touchedAt && (isJustSaved || draft.edits);
  return (
    <>
      <PositionAdvice {...props} />
      {earlier && !isIdle && (
        <Notice tone="warning">
          <span>
            {t("alreadyHere")} <b>{buildingName(earlier.answers)}</b>
          </span>
          <button
            type="button"
            class="button"
            onClick={() => run(() => switchToSurvey(kit, form, earlier.id))}
          >
            {t("openIt")}
          </button>
        </Notice>
      )}
      <ErrorNotice error={error} />
    </>
  );
}

function PositionAdvice({ kit, form, draft, step }: StepProps) {
  const here = positionOf(draft.answers);
  const { fault } = gps.value;
  if (!here) {
    if (step === SUMMARY) return <Notice tone="warning">{t("positionMatters")}</Notice>;
    if (!fault) return null;
    return (
      <Notice tone="warning">
        {t(!isSecureContext ? "gpsNeedsHttps" : fault === "denied" ? "gpsDenied" : "gpsUnavailable")}
        <button type="button" class="button" onClick={() => locateAfresh(kit)}>
          {common("retry")}
        </button>
      </Notice>
    );
  }
  // In Turkey a swap passes every range check, so the project's areas must tell.
  const [lon, lat] = here;
  if (!kit.areaAt(here) && kit.areaAt([lat, lon])) {
    return (
      <SwapNotice onSwap={() => form.change(placing(draft, [lat, lon], { position_source: "typed" }))} />
    );
  }
  return (draft.capture.accuracy_m ?? 0) > POOR_ACCURACY ? (
    <Notice tone="warning">{t("poorFix")}</Notice>
  ) : null;
}
