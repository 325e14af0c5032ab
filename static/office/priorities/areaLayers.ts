// The priority map itself. Imported lazily, with MapLibre.
import type { ExpressionSpecification, Map as MapLibre, Point } from "maplibre-gl";
import { colourOf } from "../../shared/colours";
import { formatNumber } from "../../shared/language";
import { ABOVE_FILLS, FONT } from "../../shared/map/backdrop";
import { addBuildingLayers, type Building, buildingAt, showBuildings } from "../../shared/map/buildingLayers";
import {
  addSources,
  createMap,
  type MapSetting,
  point,
  setFeatures,
  viewOf,
} from "../../shared/map/createMap";
import { palette } from "../../shared/map/palette";
import { addSampleLayer, showSample } from "../../shared/map/sampleLayer";
import type { Area, Footprint, Position, Schemas } from "../../shared/model";

/** Zooming in past this turns areas into buildings. */
const BUILDINGS_FROM = 15.3;
const UNRANKED = 1e6;
const UNSETTLED = ["unsettled-halo", "unsettled"] as const;
const SELECTED = ["selected-area-halo", "selected-area-line"] as const;

export type OpenMap = Awaited<ReturnType<typeof openPriorityMap>>;

export async function openPriorityMap(container: HTMLElement, setting: MapSetting) {
  const map = await createMap(container, setting);
  // A small town must still open on its areas.
  if (map.getZoom() > BUILDINGS_FROM) map.setZoom(BUILDINGS_FROM);
  addLayers(map);

  return {
    map,
    view: () => viewOf(map),
    isCloseUp: () => map.getZoom() > BUILDINGS_FROM + 0.2,
    closeUpZoom: BUILDINGS_FROM + 0.7,
    areasZoom: BUILDINGS_FROM,
    buildingAt: (at: Point) => buildingAt(map, at),
    areaAt: (at: Point): string | undefined =>
      map.queryRenderedFeatures(at, { layers: ["areas", "too-few"] })[0]?.properties.id,
    showBuildings: (footprints: Footprint[], buildings: Building[]) =>
      showBuildings(map, footprints, buildings),
    markArea(areaId?: string) {
      for (const layer of SELECTED) map.setFilter(layer, ["==", ["get", "id"], areaId ?? ""]);
    },
    markBuilding: (position?: Position) =>
      setFeatures(map, "selected-building", position ? [point(position, {})] : []),

    clusterAt(at: Point): Position | undefined {
      const [cluster] = map.queryRenderedFeatures(at, { layers: ["clusters"] });
      return cluster && ((cluster.geometry as GeoJSON.Point).coordinates as Position);
    },
    showClusters(clusters: Schemas["Cluster"][]) {
      const features = clusters.map(({ lon, lat, count }) =>
        point([lon, lat], { count, label: formatNumber(count) }),
      );
      setFeatures(map, "clusters", features);
      // Two kinds of number on one map would be taken for each other.
      map.setLayoutProperty("ranks", "visibility", clusters.length ? "none" : "visible");
    },
    showPlan(unsettled: string[], sample: Schemas["SampledBuilding"][]) {
      for (const layer of UNSETTLED) map.setFilter(layer, ["in", ["get", "id"], ["literal", unsettled]]);
      showSample(
        map,
        sample.map(({ lon, lat }) => [lon, lat]),
      );
    },

    showRanking(areas: Area[], ranking: Schemas["Ranking"]) {
      const rows = new Map(ranking.items.map((row) => [row.area_id, row]));
      const styled = areas.map((area) => {
        const { id } = area.properties;
        // A hexagon is named by its coordinates, which only clutter a map.
        const name = ranking.level === "hexagons" ? "" : area.properties.name;
        const { rank, value, buildings = 0 } = rows.get(id) ?? {};
        const ranked = rank ? { rank, colour: colourOf(value, ranking.legend) } : {};
        return { area, properties: { id, name, buildings, ...ranked } };
      });
      setFeatures(
        map,
        "areas",
        styled.map(({ area, properties }) => ({ ...area, properties })),
      );
      setFeatures(
        map,
        "labels",
        styled.map(({ area, properties }) => point(area.properties.inside, properties)),
      );
    },
  };
}

function addLayers(map: MapLibre): void {
  const colours = palette();
  const fadeOut = (from: number, to: number): ExpressionSpecification => [
    "interpolate",
    ["linear"],
    ["zoom"],
    BUILDINGS_FROM,
    from,
    BUILDINGS_FROM + 0.4,
    to,
  ];
  const isRanked: ExpressionSpecification = ["has", "rank"];
  addSources(map, "areas", "labels", "selected-building", "clusters");
  map.addImage("hatch", hatch(colours.muted), { pixelRatio: 2 });
  map.addImage("disc", disc(colours.halo, colours.ink), { pixelRatio: 2 });

  map.addLayer(
    {
      id: "areas",
      type: "fill",
      source: "areas",
      filter: isRanked,
      paint: { "fill-color": ["get", "colour"], "fill-opacity": fadeOut(0.95, 0) },
    },
    ABOVE_FILLS,
  );
  map.addLayer(
    {
      id: "too-few",
      type: "fill",
      source: "areas",
      filter: ["!", isRanked],
      paint: { "fill-pattern": "hatch", "fill-opacity": fadeOut(0.45, 0) },
    },
    ABOVE_FILLS,
  );
  addBuildingLayers(map, BUILDINGS_FROM);
  const outline = { type: "line", source: "areas", layout: { "line-join": "round" } } as const;
  // Alone, a dark line is lost between two dark areas.
  map.addLayer({
    id: "area-edge-halos",
    ...outline,
    filter: isRanked,
    paint: {
      "line-color": colours.halo,
      "line-opacity": fadeOut(0.7, 0),
      "line-width": ["interpolate", ["linear"], ["zoom"], 9, 0.3, 12, 1.4, 15, 3.2],
    },
  });
  map.addLayer({
    id: "area-edges",
    ...outline,
    paint: {
      "line-color": colours.ink,
      "line-opacity": 0.45,
      "line-width": ["interpolate", ["linear"], ["zoom"], 9, 0.4, 15, 1.3],
    },
  });
  const [halo, dashes] = UNSETTLED;
  // At full width, a city's outlines would cover its colours.
  const thinFromAfar = (width: number): ExpressionSpecification => [
    "interpolate",
    ["linear"],
    ["zoom"],
    9,
    width * 0.3,
    12,
    width,
  ];
  map.addLayer({
    id: halo,
    ...outline,
    filter: false,
    paint: { "line-color": colours.halo, "line-width": thinFromAfar(3.5) },
  });
  map.addLayer({
    id: dashes,
    ...outline,
    filter: false,
    paint: { "line-color": colours.ink, "line-width": thinFromAfar(2), "line-dasharray": [2, 1.5] },
  });
  addSampleLayer(map);
  const marks = [
    { part: "halo", colour: colours.halo, width: 7 },
    { part: "line", colour: colours.ink, width: 3 },
  ];
  for (const { part, colour, width } of marks) {
    map.addLayer({
      id: `selected-area-${part}`,
      ...outline,
      filter: false,
      paint: { "line-color": colour, "line-width": width },
    });
    map.addLayer({
      id: `selected-building-${part}`,
      type: "circle",
      source: "selected-building",
      paint: {
        "circle-radius": 18.5 - width / 2,
        "circle-opacity": 0,
        "circle-stroke-color": colour,
        "circle-stroke-width": width,
      },
    });
  }

  const text = {
    "text-font": FONT,
    "text-size": 13,
    "symbol-sort-key": ["coalesce", ["get", "rank"], UNRANKED] as ExpressionSpecification,
  };
  map.addLayer({
    id: "area-names",
    type: "symbol",
    source: "labels",
    minzoom: 11,
    layout: {
      ...text,
      "text-field": ["get", "name"],
      "text-anchor": "top",
      "text-offset": ["case", isRanked, ["literal", [0, 1.35]], ["literal", [0, -0.5]]],
      "text-padding": 0,
    },
    paint: {
      "text-color": ["case", isRanked, colours.ink, colours.muted],
      "text-halo-color": colours.halo,
      "text-halo-width": 2,
    },
  });
  map.addLayer({
    id: "ranks",
    type: "symbol",
    source: "labels",
    // From far out a number hides its area, so only the first few are numbered.
    filter: ["<=", ["coalesce", ["get", "rank"], UNRANKED], ["step", ["zoom"], 10, 10, 50, 12, UNRANKED - 1]],
    layout: {
      ...text,
      "text-field": ["to-string", ["get", "rank"]],
      "icon-image": "disc",
      "icon-padding": 0,
    },
    paint: { "text-color": colours.ink },
  });
  map.addLayer({
    id: "clusters",
    type: "circle",
    source: "clusters",
    paint: {
      "circle-radius": ["interpolate", ["linear"], ["log10", ["get", "count"]], 0, 9, 2, 15, 5, 27],
      "circle-color": colours.boundary,
      "circle-stroke-color": colours.halo,
      "circle-stroke-width": 1.5,
    },
  });
  map.addLayer({
    id: "cluster-counts",
    type: "symbol",
    source: "clusters",
    layout: {
      "text-font": FONT,
      "text-size": 11,
      "text-field": ["get", "label"],
      "text-allow-overlap": true,
    },
    paint: { "text-color": colours.halo },
  });
}

function drawn(size: number, draw: (pen: CanvasRenderingContext2D) => void): ImageData {
  const pen = Object.assign(document.createElement("canvas"), { width: size, height: size }).getContext(
    "2d",
  ) as CanvasRenderingContext2D;
  draw(pen);
  return pen.getImageData(0, 0, size, size);
}

const hatch = (colour: string) =>
  drawn(16, (pen) => {
    Object.assign(pen, { strokeStyle: colour, lineWidth: 1.5 });
    pen.stroke(new Path2D("M-4 4 4-4M0 16 16 0M12 20 20 12"));
  });

const disc = (fill: string, edge: string) =>
  drawn(56, (pen) => {
    Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth: 2 });
    pen.arc(28, 28, 26, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  });
