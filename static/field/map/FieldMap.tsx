import type { MapMouseEvent } from "maplibre-gl";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Bounds, cellBounds, cellsIn, TURKEY } from "../../shared/geo/grid";
import { around, boundsOf, joinBounds } from "../../shared/geo/measure";
import { MapFrame, useMap } from "../../shared/map/MapFrame";
import type { Footprint, Position } from "../../shared/model";
import { useLoad } from "../../shared/useLoad";
import { gps } from "../device/gps";
import { locate, locateAfresh } from "../device/locate";
import { changes, readNote } from "../storage/database";
import { type Kit, positionOf } from "../storage/kit";
import { footprintsIn, surveysIn } from "../storage/surveys";
import { askForFootprints } from "../sync/mapData";
import { IconButton } from "../ui/IconButton";
import { toast } from "../ui/Toast";
import type { openFieldMap } from "./fieldLayers";
import "./field-map.css";
import { storedBasemap } from "./storedBasemap";
import { t } from "./texts";

export type OpenMap = Awaited<ReturnType<typeof openFieldMap>>;

export interface Tap {
  position: Position;
  surveyId?: string;
  footprint?: Footprint;
}

interface Props {
  kit: Kit;
  /** Without it: where the map was last, else the surveyor, else their areas or the whole project. */
  start?: Position;
  onOpen?: (view: OpenMap | undefined) => void;
  onFail?: () => void;
  onTap: (tap: Tap, view: OpenMap) => void;
  children?: ComponentChildren;
}

/** Further out than this, a building is smaller than a fingertip. */
export const CHOOSING_ZOOM = 16;
const STREET_ZOOM = 17.3;

let lastView: { projectKey: string; bounds: Bounds } | undefined;

export function zoomTowards({ map }: OpenMap, center: Position): void {
  map.easeTo({ center, zoom: Math.min(map.getZoom() + 2.5, STREET_ZOOM) });
}

async function projectBounds(kit: Kit): Promise<Bounds | undefined> {
  if (kit.myAreas().length) return joinBounds(kit.myAreas().map(boundsOf));
  const cells = Object.keys((await readNote("footprintCells"))?.counts ?? {});
  return joinBounds(kit.areas.length ? kit.areas.map(boundsOf) : cells.map(cellBounds));
}

const holds = ([west, south, east, north]: Bounds, [lon, lat]: Position) =>
  lon >= west && lon <= east && lat >= south && lat <= north;

export function FieldMap({ kit, start, onOpen, onFail, onTap, children }: Props) {
  const basemap = useLoad(async () => (await readNote("basemap")) ?? null, [changes.basemap.value]).value;
  const { key, footprints_version } = kit.project;
  // The first fix may move the map, but only until someone else has.
  const awaitedIn = useRef<Bounds | undefined>(undefined);
  const frame = useMap(
    async (container) => {
      const [{ openFieldMap }, scenery = [], whole] = await Promise.all([
        import("./fieldLayers"),
        readNote("scenery"),
        projectBounds(kit),
      ]);
      const asked = start ? around(start, 45) : lastView?.projectKey === key ? lastView.bounds : undefined;
      awaitedIn.current = asked ? undefined : (whole ?? [-180, -90, 180, 90]);
      const tiles = basemap
        ? { source: storedBasemap(basemap.digest), isVector: basemap.is_vector }
        : undefined;
      return openFieldMap(container, { bounds: asked ?? whole ?? TURKEY, scenery, basemap: tiles });
    },
    basemap === undefined ? undefined : [basemap?.digest, footprints_version],
  );
  const { view, hasFailed } = frame;
  const { fix, fault } = gps.value;
  const [cells, setCells] = useState("");

  useEffect(() => locate(kit), []);
  useEffect(() => onOpen?.(view), [view]);
  useEffect(() => void (hasFailed && onFail?.()), [hasFailed]);
  useEffect(() => view?.showAreas(kit.areas, kit.myAreas(), t("myArea")), [view, kit]);
  useEffect(() => {
    view?.showMe(fix);
    if (view && fix && awaitedIn.current && holds(awaitedIn.current, fix.position)) {
      view.map.jumpTo({ center: fix.position, zoom: STREET_ZOOM });
    }
  }, [view, fix]);

  const sample = useLoad(() => readNote("sample"), [changes.notes.value]).value;
  // A building of the sample loses its mark once its footprint has been seen to hold a survey.
  const [done] = useState(new Set<string>());
  const near = useLoad(async () => {
    const wanted = cells ? cells.split(" ") : [];
    askForFootprints(wanted);
    return Promise.all([footprintsIn(wanted), surveysIn(wanted)]);
  }, [cells, changes.footprints.value, changes.surveys.value]).value;
  useEffect(() => {
    if (!view || !near) return;
    const [footprints, surveys] = near;
    const buildings = surveys.map(({ id, answers }) => ({
      id,
      position: positionOf(answers) as Position,
      colour: kit.colour(kit.score(answers).pp),
    }));
    for (const id of view.showBuildings(footprints, buildings)) done.add(id);
    const waiting = sample?.buildings.filter(({ footprint_id }) => !done.has(footprint_id)) ?? [];
    view.showSample(waiting.map(({ lon, lat }) => [lon, lat]));
  }, [view, near, kit, sample?.id]);

  useEffect(() => {
    if (!view) return;
    const { map } = view;
    const look = () => {
      const close = view.closeView();
      setCells(close ? cellsIn(close).join(" ") : "");
    };
    look();
    const listeners = [
      map.on("moveend", () => {
        awaitedIn.current = undefined;
        if (!start) lastView = { projectKey: key, bounds: view.view() };
        look();
      }),
      map.on("click", ({ point, lngLat }: MapMouseEvent) => {
        const { surveyId, footprintId } = {
          surveyId: undefined,
          footprintId: undefined,
          ...view.buildingAt(point),
        };
        const footprint = near?.[0].find(({ properties }) => properties.id === footprintId);
        onTap({ position: lngLat.toArray(), surveyId, footprint }, view);
      }),
    ];
    return () => {
      for (const listener of listeners) listener.unsubscribe();
    };
  }, [view, near, kit]);

  function goToMe(): void {
    if (fix) view?.map.easeTo({ center: fix.position, zoom: Math.max(view.map.getZoom(), STREET_ZOOM) });
    else {
      awaitedIn.current = [-180, -90, 180, 90];
      toast(t(fault ? "noFix" : "findingMe"), "info");
      locateAfresh(kit);
    }
  }
  const tools = <IconButton icon="locate" label={t("myPosition")} onClick={goToMe} />;
  return (
    <MapFrame {...frame} attribution={basemap?.attribution} tools={tools}>
      {view && children}
    </MapFrame>
  );
}
