import { buildingName } from "../../shared/catalogue";
import type { Footprint } from "../../shared/model";
import { go } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";
import { Notice } from "../../shared/ui/Notice";
import { gps, POOR_ACCURACY } from "../device/gps";
import { locateAfresh } from "../device/locate";
import { type Kit, positionOf } from "../storage/kit";
import type { Draft } from "../storage/records";
import { AfterPaint } from "../ui/AfterPaint";
import { Fold } from "../ui/Fold";
import { AnswerFields } from "./AnswerField";
import { PIN, stepPath } from "./flow";
import { openSurvey } from "./opening";
import { Photos } from "./Photos";
import { placing, placingByGps, takesFix } from "./position";
import { Sketch } from "./Sketch";
import { Step, type StepProps } from "./Step";
import { surveyAlreadyHere, useSurroundings } from "./surroundings";
import { t } from "./texts";
import { faultIn } from "./typing";
import "./where.css";

const WIDER_ADDRESS = ["neighbourhood", "district", "province"];

export function WhereStep(props: StepProps) {
  const { kit, form, draft, next } = props;
  const here = positionOf(draft.answers);
  const surroundings = useSurroundings(draft);
  const earlier = surveyAlreadyHere(draft, surroundings);
  const questions = (...columns: string[]) =>
    columns.flatMap((column) => kit.catalogue.question(column) ?? []);
  const { fix, fault } = gps.value;

  const choose = ({ properties: { id, inside } }: Footprint) =>
    form.change(placing(form.state.peek(), inside, { position_source: "footprint", footprint_id: id }));
  const action = (
    <button type="button" class="button primary" onClick={() => next()}>
      {t("next")}
      <Icon name="next" />
    </button>
  );
  return (
    <Step {...props} action={action}>
      <h1>{t("where")}</h1>
      <section class="place">
        {here ? (
          <Sketch
            kit={kit}
            here={here}
            accuracy={draft.capture.accuracy_m}
            {...surroundings}
            onFootprint={choose}
          />
        ) : (
          <div class="sketch">
            {fault || fix || draft.edits ? <Icon name="pin" /> : <span class="spinner" />}
          </div>
        )}
        <div class="place-line">
          <p class="grow">
            <b>
              {here ? sourceText(draft) : t(fault || fix || draft.edits ? "noPosition" : "findingPosition")}
            </b>
            <span class="small">{areaText(kit, draft)}</span>
          </p>
          {fix && !takesFix(draft, fix) && (
            <button type="button" class="button quiet" onClick={() => form.change(placingByGps(draft, fix))}>
              <Icon name="locate" />
              {t("useGps")}
            </button>
          )}
          <button type="button" class="button quiet" onClick={() => go(stepPath(draft, PIN))}>
            <Icon name="map" />
            {t("movePin")}
          </button>
        </div>
      </section>
      <PositionAdvice {...props} />
      {earlier && (
        <Notice tone="warning">
          <span>
            {t("alreadyHere")} <b>{buildingName(earlier.answers)}</b>
          </span>
          <button type="button" class="button" onClick={() => openSurvey(kit, earlier.id)}>
            {t("openIt")}
          </button>
        </Notice>
      )}
      <AfterPaint>
        <Photos {...props} />
        <div class="address">
          <AnswerFields {...props} questions={questions("street", "door_number")} />
        </div>
        <div class="card folds">
          <Fold
            title={t("widerAddress")}
            remark={WIDER_ADDRESS.flatMap((column) => draft.answers[column] ?? []).join(", ")}
          >
            <AnswerFields {...props} questions={questions("building_name", ...WIDER_ADDRESS)} />
          </Fold>
          <Fold
            title={t("typeCoordinates")}
            needsAttention={questions("lat", "lon").some((question) => faultIn(kit, draft, question))}
          >
            <AnswerFields {...props} questions={questions("lat", "lon")} />
          </Fold>
        </div>
      </AfterPaint>
    </Step>
  );
}

export function sourceText({ capture: { position_source, accuracy_m } }: Draft): string {
  if (position_source === "gps") return t("byGps", { metres: Math.max(1, Math.round(accuracy_m ?? 0)) });
  return t(position_source ? (`by_${position_source}` as const) : "by_file");
}

export function areaText(kit: Kit, { answers }: Draft): string {
  const here = positionOf(answers);
  if (!here || !kit.areas.length) return "";
  return kit.areaAt(here)?.properties.name ?? common("inNoArea");
}

/** It warns, and never blocks. */
function PositionAdvice({ kit, form, draft }: StepProps) {
  const here = positionOf(draft.answers);
  const { fault } = gps.value;
  if (!here) {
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
      <Notice tone="warning">
        {t("swapped")}
        <button
          type="button"
          class="button"
          onClick={() => form.change(placing(draft, [lat, lon], { position_source: "typed" }))}
        >
          {t("swap")}
        </button>
      </Notice>
    );
  }
  return (draft.capture.accuracy_m ?? 0) > POOR_ACCURACY ? (
    <Notice tone="warning">{t("poorFix")}</Notice>
  ) : null;
}
