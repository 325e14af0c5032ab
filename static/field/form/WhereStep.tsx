import type { Footprint } from "../../shared/model";
import { go } from "../../shared/navigation";
import { Icon } from "../../shared/ui/Icon";
import { gps } from "../device/gps";
import { positionOf } from "../storage/kit";
import { AfterPaint } from "../ui/AfterPaint";
import { Fold } from "../ui/Fold";
import { AnswerFields } from "./AnswerField";
import { PIN, stepPath } from "./flow";
import { Photos } from "./Photos";
import { PlaceWarnings } from "./PlaceWarnings";
import { areaText, sourceText } from "./placeTexts";
import { placing, placingByGps, takesFix } from "./position";
import { Sketch } from "./Sketch";
import { Step, type StepProps } from "./Step";
import { useSurroundings } from "./surroundings";
import { t } from "./texts";
import { faultIn } from "./typing";
import "./where.css";

const WIDER_ADDRESS = ["neighbourhood", "district", "province"];

export function WhereStep(props: StepProps) {
  const { kit, form, draft, next } = props;
  const here = positionOf(draft.answers);
  const surroundings = useSurroundings(draft);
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
          {fix && !takesFix(form, fix) && (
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
      <PlaceWarnings {...props} surroundings={surroundings} />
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
