import type { MapMouseEvent } from "maplibre-gl";
import { useEffect, useState } from "preact/hooks";
import type { Catalogue } from "../../shared/catalogue";
import { colourOf } from "../../shared/colours";
import type { Bounds } from "../../shared/geo/grid";
import { boundsOf, joinBounds } from "../../shared/geo/measure";
import { formatNumber } from "../../shared/language";
import { Legend } from "../../shared/map/Legend";
import { MapFrame, useMap } from "../../shared/map/MapFrame";
import type { Position, Schemas } from "../../shared/model";
import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { t } from "../texts";
import { type Ground, loadBuildings, type RankedType } from "./projectData";

interface Props {
  projectId: number;
  ground: Ground;
  ranking: Schemas["Ranking"];
  type: RankedType;
  catalogue: Catalogue;
  areaId?: string;
  surveyId: string | null;
  /** A new object asks the map to go down to that area's buildings. */
  closeUp?: { areaId: string };
  onArea: (areaId?: string) => void;
  onBuilding: (surveyId?: string) => void;
}

const PADDING = 28;
/** The legend lies along the bottom. */
const WHOLE_MAP_PADDING = { top: PADDING, right: PADDING, bottom: 110, left: PADDING };

/** How much of the map's left the detail card hides. On a phone it stands below the map. */
function coveredWidth(container: HTMLElement): number {
  const map = container.getBoundingClientRect();
  const card = document.querySelector(".detail-card")?.getBoundingClientRect();
  return card && card.top < map.bottom - 1 ? card.right - map.left : 0;
}

export function PriorityMap({
  projectId,
  ground,
  ranking,
  type,
  catalogue,
  areaId,
  surveyId,
  closeUp,
  onArea,
  onBuilding,
}: Props) {
  const shapeOf = (id?: string) => ground.areas.find((area) => area.properties.id === id);
  const everything = () => {
    const surveyed = new Set(
      ranking.items.filter(({ buildings }) => buildings).map(({ area_id }) => area_id),
    );
    const isSparse = surveyed.size > 0 && surveyed.size < ground.areas.length / 2;
    return joinBounds(
      ground.areas.filter(({ properties }) => !isSparse || surveyed.has(properties.id)).map(boundsOf),
    ) as Bounds;
  };
  const frame = useMap(
    async (container) => {
      const { basemap, scenery, areas } = ground;
      const tiles = basemap && {
        source: `${location.origin}/api/v1/projects/${projectId}/basemap/${basemap.digest}`,
        isVector: basemap.is_vector,
      };
      const { openPriorityMap } = await import("./areaLayers");
      return openPriorityMap(
        container,
        { bounds: everything(), padding: WHOLE_MAP_PADDING, scenery, basemap: tiles ?? undefined },
        areas,
      );
    },
    [ground],
  );
  const { view } = frame;
  const [closeView, setCloseView] = useState<Bounds>();
  const [hover, setHover] = useState<{ id: string; x: number; y: number }>();

  useEffect(() => view?.showRanking(ranking), [view, JSON.stringify(ranking.items)]);

  useEffect(() => {
    if (!view) return;
    const { map } = view;
    const listeners = [
      map.on("moveend", () => setCloseView(view.isCloseUp() ? view.view() : undefined)),
      map.on("movestart", () => setHover(undefined)),
      map.on("mouseout", () => setHover(undefined)),
      map.on("mousemove", ({ point }: MapMouseEvent) => {
        const id = view.isCloseUp() ? undefined : view.areaAt(point);
        map.getCanvas().style.cursor = id || "surveyId" in (view.buildingAt(point) ?? {}) ? "pointer" : "";
        setHover(id === undefined ? undefined : { id, x: point.x, y: point.y });
      }),
      map.on("click", ({ point }: MapMouseEvent) => {
        const tapped = view.buildingAt(point);
        setHover(undefined);
        if (!view.isCloseUp()) onArea(view.areaAt(point));
        else onBuilding(tapped && "surveyId" in tapped ? tapped.surveyId : undefined);
      }),
    ];
    return () => {
      for (const listener of listeners) listener.unsubscribe();
    };
  }, [view]);

  useEffect(() => {
    const area = shapeOf(areaId);
    view?.markArea(areaId);
    if (!view || !area) return;
    const [west, south, east, north] = boundsOf(area);
    const isInSight = view.map.getBounds().contains(area.properties.inside);
    const isLargeEnough = view.map.project([east, north]).dist(view.map.project([west, south])) > 40;
    const covered = coveredWidth(view.map.getContainer());
    if (!isInSight || !isLargeEnough) {
      const padding = { top: 110, right: 110, bottom: 110, left: 110 + covered / 2 };
      view.map.fitBounds(boundsOf(area), { padding, maxZoom: Math.min(13.5, view.areasZoom), duration: 900 });
    } else if (covered && !view.isCloseUp()) {
      const hidden = covered + PADDING - view.map.project([west, south]).x;
      if (hidden > 0) view.map.panBy([-hidden, 0]);
    }
  }, [view, areaId]);

  useEffect(() => {
    const area = shapeOf(closeUp?.areaId);
    if (!view || !area) return;
    const zoom = view.map.cameraForBounds(boundsOf(area), { padding: PADDING })?.zoom ?? 0;
    view.map.easeTo({
      center: area.properties.inside,
      zoom: Math.max(zoom, view.closeUpZoom),
      duration: 900,
    });
  }, [closeUp]);

  const near = useLoad(
    async () =>
      closeView && Promise.all([ground.footprintsIn(closeView), loadBuildings(projectId, type, closeView)]),
    [closeView, ranking],
  );
  useEffect(() => {
    if (!view || !near.value) return;
    const [footprints, { items }] = near.value;
    const buildings = items.map(({ survey_id, lon, lat, pp }) => ({
      id: survey_id,
      position: [lon, lat] as Position,
      colour: colourOf(pp, catalogue.method.legend),
    }));
    view.showBuildings(footprints, buildings);
    view.markBuilding(buildings.find(({ id }) => id === surveyId)?.position);
  }, [view, near.value, surveyId]);

  const hovered = hover && ranking.items.find(({ area_id }) => area_id === hover.id);
  const showAll = (
    <button
      type="button"
      class="icon-button"
      aria-label={t("showAll")}
      title={t("showAll")}
      onClick={() =>
        view?.map.fitBounds(everything(), {
          padding: WHOLE_MAP_PADDING,
          maxZoom: view.areasZoom,
          duration: 900,
        })
      }
    >
      <Icon name="frame" />
    </button>
  );
  return (
    <MapFrame {...frame} attribution={ground.basemap?.attribution} tools={showAll}>
      {hover && hovered && (
        <p class="map-tip" style={{ left: `${hover.x}px`, top: `${hover.y}px` }}>
          <b>{hovered.name}</b>
          {hovered.rank === null
            ? t("tooFew")
            : `${t("rank")} ${hovered.rank} · ${t("meanPp")} ${formatNumber(hovered.mean_pp ?? 0, 1)}`}
        </p>
      )}
      <div class="map-legend stack">
        <ErrorNotice error={near.error} />
        {closeView && near.value?.[1].next && <p class="small">{t("tooManyBuildings")}</p>}
        {closeView ? (
          <Legend title={t("buildingLegend")} bands={catalogue.method.legend} other={common("noScore")} />
        ) : (
          <Legend title={t("areaLegend")} bands={ranking.legend} other={t("tooFew")} isHatched />
        )}
      </div>
    </MapFrame>
  );
}
