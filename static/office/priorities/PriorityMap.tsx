import type { MapMouseEvent } from "maplibre-gl";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Catalogue } from "../../shared/catalogue";
import { colourOf } from "../../shared/colours";
import type { Bounds } from "../../shared/geo/grid";
import { Legend } from "../../shared/map/Legend";
import { MapFrame, useMap } from "../../shared/map/MapFrame";
import type { Area, Position, Schemas } from "../../shared/model";
import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { standing, valueText } from "../ranking/figures";
import { select, type View } from "../ranking/view";
import { selectArea } from "./AreaButton";
import { SINGLY_FROM_ZOOM, tileLoader } from "./buildingTiles";
import type { Ground } from "./projectData";
import { t } from "./texts";
import { type CloseUp, useCamera, WHOLE_MAP_PADDING, wholeBounds } from "./useCamera";

interface Props {
  projectId: number;
  ground: Ground;
  shapes: { level: View["level"]; areas: Area[] };
  ranking: Schemas["Ranking"];
  view: View;
  catalogue: Catalogue;
  plan?: Schemas["Needs"] & { sample: Schemas["Sample"] };
  areaId?: string;
  surveyId: string | null;
  closeUp?: CloseUp;
  children?: ComponentChildren;
}

export function PriorityMap(props: Props) {
  const { projectId, ground, shapes, ranking, view, catalogue, plan, areaId, surveyId } = props;
  const frame = useMap(
    async (container) => {
      const { basemap, scenery } = ground;
      const tiles = basemap && {
        source: `${location.origin}/api/v1/projects/${projectId}/basemap/${basemap.digest}`,
        isVector: basemap.is_vector,
      };
      const { openPriorityMap } = await import("./areaLayers");
      const bounds = wholeBounds(shapes.areas, ranking);
      return openPriorityMap(container, {
        bounds,
        padding: WHOLE_MAP_PADDING,
        scenery,
        basemap: tiles ?? undefined,
      });
    },
    [ground],
  );
  const opened = frame.view;
  const [sight, setSight] = useState<{ bounds: Bounds; zoom: number; isCloseUp: boolean }>();
  const [drawn, setDrawn] = useState<typeof opened>();
  const [showsClusters, setShowsClusters] = useState(false);
  const [hover, setHover] = useState<{ id: string; x: number; y: number }>();
  const figures = useMemo(() => JSON.stringify([ranking.items, ranking.statuses]), [ranking.items]);
  const unsettled =
    plan?.needs.filter(({ cause }) => cause !== "too_few").map(({ area_id }) => area_id) ?? [];
  const sampled = plan?.sample.buildings ?? [];

  useCamera(opened, shapes.areas, areaId, props.closeUp);
  useEffect(() => {
    if (shapes.level === ranking.level) opened?.showRanking(shapes.areas, ranking);
  }, [opened, shapes, figures]);
  // A city's areas take a moment to draw, and an empty map would look like an answer.
  useEffect(() => void opened?.map.once("idle").then(() => setDrawn(opened)), [opened]);
  useEffect(() => void (drawn && !areaId && showAll()), [shapes.level]);
  useEffect(() => void opened?.markArea(areaId), [opened, areaId]);
  useEffect(() => opened?.showPlan(unsettled, sampled), [opened, unsettled.join(), plan?.sample.id]);

  useEffect(() => {
    if (!opened) return;
    const { map } = opened;
    const look = () =>
      setSight({ bounds: opened.view(), zoom: map.getZoom(), isCloseUp: opened.isCloseUp() });
    look();
    const listeners = [
      map.on("moveend", look),
      map.on("movestart", () => setHover(undefined)),
      map.on("mouseout", () => setHover(undefined)),
      map.on("mousemove", ({ point }: MapMouseEvent) => {
        const id = opened.isCloseUp() ? undefined : opened.areaAt(point);
        map.getCanvas().style.cursor = id || "surveyId" in (opened.buildingAt(point) ?? {}) ? "pointer" : "";
        setHover(id === undefined ? undefined : { id, x: point.x, y: point.y });
      }),
      map.on("click", ({ point }: MapMouseEvent) => {
        const [tapped, cluster] = [opened.buildingAt(point), opened.clusterAt(point)];
        setHover(undefined);
        if (cluster) map.easeTo({ center: cluster, zoom: map.getZoom() + 2 });
        else if (!opened.isCloseUp()) selectArea(opened.areaAt(point));
        else select({ building: tapped && "surveyId" in tapped ? tapped.surveyId : undefined });
      }),
    ];
    return () => {
      for (const listener of listeners) listener.unsubscribe();
    };
  }, [opened]);

  const loadTiles = useMemo(() => tileLoader(projectId, view), [JSON.stringify(view), figures]);
  const near = useLoad(async () => {
    if (sight?.isCloseUp)
      return Promise.all([ground.footprintsIn(sight.bounds), loadTiles(sight.bounds, SINGLY_FROM_ZOOM)]);
    const zoom = Math.min(Math.round(sight?.zoom ?? 0), SINGLY_FROM_ZOOM - 1);
    return Promise.all([[], sight && showsClusters ? loadTiles(sight.bounds, Math.max(zoom, 0)) : []]);
  }, [sight, showsClusters, loadTiles]);
  useEffect(() => {
    if (!opened || !near.value) return;
    const [footprints, clusters] = near.value;
    const buildings = clusters.flatMap(({ survey_id: id, lon, lat, pp }) =>
      id ? { id, position: [lon, lat] as Position, colour: colourOf(pp, catalogue.method.legend) } : [],
    );
    opened.showBuildings(footprints, buildings);
    opened.showClusters(clusters.filter(({ survey_id }) => !survey_id));
    opened.markBuilding(buildings.find(({ id }) => id === surveyId)?.position);
  }, [opened, near.value, surveyId]);

  const hovered = hover && ranking.items.find(({ area_id }) => area_id === hover.id);
  const showAll = () =>
    opened?.map.fitBounds(wholeBounds(shapes.areas, ranking), {
      padding: WHOLE_MAP_PADDING,
      maxZoom: opened.areasZoom,
      duration: 900,
    });
  const legend = sight?.isCloseUp
    ? { title: t("buildingLegend"), bands: catalogue.method.legend, other: common("noScore") }
    : { title: t(`legend_${ranking.rank_by}`), bands: ranking.legend, other: t("tooFew"), isHatched: true };
  const tools = (
    <>
      <button
        type="button"
        class="icon-button"
        aria-label={t("showAll")}
        title={t("showAll")}
        onClick={showAll}
      >
        <Icon name="frame" />
      </button>
      <button
        type="button"
        class="icon-button"
        aria-label={t("showClusters")}
        title={t("showClusters")}
        aria-pressed={showsClusters}
        onClick={() => setShowsClusters(!showsClusters)}
      >
        <Icon name="pin" />
      </button>
    </>
  );
  return (
    <MapFrame {...frame} attribution={ground.basemap?.attribution} tools={tools}>
      {opened && drawn !== opened && (
        <div class="map-cover drawing">
          <Loading />
        </div>
      )}
      {props.children}
      {hover && hovered && (
        <p class="map-tip" style={{ left: `${hover.x}px`, top: `${hover.y}px` }}>
          <b>{hovered.name}</b>
          {hovered.rank === null ? (
            t("tooFew")
          ) : (
            <>
              {t("rank")} {hovered.rank} · {t(`short_${ranking.rank_by}`)}{" "}
              {valueText(hovered.value, ranking.rank_by)}
              <span>{standing(hovered, ranking.min_buildings)}</span>
            </>
          )}
        </p>
      )}
      <div class="map-legend stack">
        <ErrorNotice error={near.error} />
        <Legend {...legend}>
          {unsettled.length > 0 && (
            <p class="legend-other">
              <i class="unsettled" /> {t("keyUnsettled", { top: plan?.top ?? "" })}
            </p>
          )}
          {sampled.length > 0 && (
            <p class="legend-other">
              <i class="sampled" /> {t("keySample")}
            </p>
          )}
        </Legend>
      </div>
    </MapFrame>
  );
}
