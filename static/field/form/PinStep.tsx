import { useState } from "preact/hooks";
import { back } from "../../shared/navigation";
import { CHOOSING_ZOOM, FieldMap, type OpenMap, zoomTowards } from "../map/FieldMap";
import { positionOf } from "../storage/kit";
import { toast } from "../ui/Toast";
import { stepPath, WHERE } from "./flow";
import { placing } from "./position";
import { Pin } from "./Sketch";
import { Step, type StepProps } from "./Step";
import { t } from "./texts";

/** The pin stays in the middle and the map moves under it, so that no finger hides the spot. */
export function PinStep(props: StepProps) {
  const { kit, form, draft } = props;
  const [view, setView] = useState<OpenMap>();

  const isBlank = !kit.areas.length && !kit.project.basemap && !kit.project.footprints_version;

  function confirm(): void {
    if (!view) return;
    // From far out, a pin would only seem to be on a building.
    if (view.map.getZoom() < CHOOSING_ZOOM) {
      zoomTowards(view, view.middle().position);
      toast(t("closerFirst"), "info");
      return;
    }
    const { position, footprintId } = view.middle();
    form.change(placing(form.state.peek(), position, { position_source: "pin", footprint_id: footprintId }));
    back(stepPath(draft, WHERE));
  }
  const action = (
    <button type="button" class="button primary" disabled={!view} onClick={confirm}>
      {t("pinHere")}
    </button>
  );
  return (
    <Step {...props} class="fills" action={action}>
      <h1 class="pin-title">{t(isBlank ? "pinOnBlankMap" : "pinTitle")}</h1>
      <FieldMap
        kit={kit}
        start={positionOf(draft.answers)}
        onOpen={setView}
        onTap={({ position }, { map }) => map.easeTo({ center: position })}
      >
        <svg class="middle-pin" viewBox="-14 -36 28 36" aria-hidden="true">
          <Pin />
        </svg>
      </FieldMap>
    </Step>
  );
}
