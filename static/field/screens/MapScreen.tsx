import { useState } from "preact/hooks";
import { Legend } from "../../shared/map/Legend";
import { replace, route } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { Segments } from "../../shared/ui/Segments";
import { useAction } from "../../shared/useAction";
import { openSurvey, startOnFootprint } from "../form/opening";
import { CHOOSING_ZOOM, FieldMap, type OpenMap, type Tap, zoomTowards } from "../map/FieldMap";
import { SurveyList } from "../map/SurveyList";
import { t } from "../map/texts";
import type { Kit } from "../storage/kit";
import { Screen } from "../ui/Screen";
import { Tabs } from "./Tabs";

export function MapScreen({ kit }: { kit: Kit }) {
  const [hasNoMap, setHasNoMap] = useState(false);
  const isList = hasNoMap || route.value.parts[1] === "list";
  const { run, error } = useAction();

  function tapped({ position, surveyId, footprint }: Tap, view: OpenMap): void {
    if (view.map.getZoom() < CHOOSING_ZOOM) zoomTowards(view, position);
    else if (surveyId) run(() => openSurvey(kit, surveyId));
    else if (footprint) run(() => startOnFootprint(kit, footprint));
  }
  const views: [boolean, string][] = [
    [false, common("map")],
    [true, t("list")],
  ];
  const chooser = !hasNoMap && (
    <Segments
      label={t("view")}
      options={views}
      value={isList}
      onChoose={(list) => replace(list ? "map/list" : "map")}
    />
  );
  return (
    <Screen class={isList ? "" : "fills map-screen"} footer={<Tabs />}>
      <h1 class="unseen">{common("map")}</h1>
      {chooser}
      {hasNoMap && <Notice tone="warning">{common("noMap")}</Notice>}
      <ErrorNotice error={error} />
      {isList ? (
        <SurveyList kit={kit} onOpen={(surveyId) => run(() => openSurvey(kit, surveyId))} />
      ) : (
        <>
          <FieldMap kit={kit} onTap={tapped} onFail={() => setHasNoMap(true)} />
          <Legend
            title={t(kit.project.footprints_version ? "legendAndHint" : "legend")}
            bands={kit.catalogue.method.legend}
            other={common("noScore")}
          >
            {kit.project.sample_id && (
              <p class="legend-other">
                <i class="sampled" />
                {t("sampled")}
              </p>
            )}
            <p class="legend-purpose">{kit.catalogue.say("explanation", "purpose")}</p>
          </Legend>
        </>
      )}
    </Screen>
  );
}
