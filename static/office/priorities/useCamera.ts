// Moves the map to whatever is selected.
import { useEffect } from "preact/hooks";
import { type Bounds, TURKEY } from "../../shared/geo/grid";
import { boundsOf, joinBounds } from "../../shared/geo/measure";
import type { Area, Position, Schemas } from "../../shared/model";
import type { OpenMap } from "./areaLayers";

/** A new object asks the map to go down to those buildings. */
export type CloseUp = { areaId: string } | { position: Position };

const PADDING = 28;
/** The legend lies along the bottom, and the buttons down the right. */
export const WHOLE_MAP_PADDING = { top: PADDING, right: 64, bottom: 110, left: 16 };

/** Every area; or, where most have no survey yet, those that have. */
export function wholeBounds(areas: Area[], ranking: Schemas["Ranking"]): Bounds {
  const surveyed = new Set(ranking.items.filter(({ surveyed }) => surveyed).map(({ area_id }) => area_id));
  const isSparse = surveyed.size > 0 && surveyed.size < areas.length / 2;
  const framed = areas.filter(({ properties }) => !isSparse || surveyed.has(properties.id));
  return joinBounds(framed.map(boundsOf)) ?? TURKEY;
}

/** How much of the map's left the detail card hides. On a phone it stands below the map. */
function coveredWidth(container: HTMLElement): number {
  const map = container.getBoundingClientRect();
  const card = document.querySelector(".detail-card")?.getBoundingClientRect();
  return card && card.top < map.bottom - 1 ? card.right - map.left : 0;
}

export function useCamera(
  opened: OpenMap | undefined,
  areas: Area[],
  areaId?: string,
  closeUp?: CloseUp,
): void {
  const shapeOf = (id?: string) => areas.find((area) => area.properties.id === id);

  useEffect(() => {
    const area = shapeOf(areaId);
    if (!opened || !area) return;
    const { map } = opened;
    const [west, south, east, north] = boundsOf(area);
    const isInSight = map.getBounds().contains(area.properties.inside);
    const isLargeEnough = map.project([east, north]).dist(map.project([west, south])) > 40;
    const covered = coveredWidth(map.getContainer());
    if (!isInSight || !isLargeEnough) {
      const margin = Math.min(110, map.getContainer().clientHeight / 4);
      const padding = { top: margin, right: margin, bottom: margin, left: margin + covered / 2 };
      map.fitBounds(boundsOf(area), { padding, maxZoom: Math.min(13.5, opened.areasZoom), duration: 900 });
    } else if (covered && !opened.isCloseUp()) {
      const hidden = covered + PADDING - map.project([west, south]).x;
      if (hidden > 0) map.panBy([-hidden, 0]);
    }
  }, [opened, areaId]);

  useEffect(() => {
    if (!opened || !closeUp) return;
    const { map, closeUpZoom } = opened;
    const offset: [number, number] = [coveredWidth(map.getContainer()) / 2, 0];
    if ("position" in closeUp) {
      if (!opened.isCloseUp() || !map.getBounds().contains(closeUp.position))
        map.easeTo({ center: closeUp.position, zoom: closeUpZoom + 1.5, offset, duration: 600 });
      return;
    }
    const area = shapeOf(closeUp.areaId);
    if (!area) return;
    const zoom = map.cameraForBounds(boundsOf(area), { padding: PADDING })?.zoom ?? 0;
    map.easeTo({ center: area.properties.inside, zoom: Math.max(zoom, closeUpZoom), offset, duration: 900 });
  }, [opened, closeUp]);
}
