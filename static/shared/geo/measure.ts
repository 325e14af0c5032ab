import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import type { Area, Footprint, Position, Zone } from "../model";
import type { Bounds } from "./grid";

type Shape = Area | Footprint | Zone;

const METRES_PER_DEGREE = 111_320;
const squeeze = (lat: number) => Math.cos((lat * Math.PI) / 180);

/** Metres east and north of `origin`. Flat, which is close enough within a town. */
export function offset(origin: Position, [lon = 0, lat = 0]: number[]): [number, number] {
  return [(lon - origin[0]) * METRES_PER_DEGREE * squeeze(origin[1]), (lat - origin[1]) * METRES_PER_DEGREE];
}

export const distance = (from: Position, to: Position): number => Math.hypot(...offset(from, to));

export function around([lon, lat]: Position, metres: number): Bounds {
  const north = metres / METRES_PER_DEGREE;
  return [lon - north / squeeze(lat), lat - north, lon + north / squeeze(lat), lat + north];
}

export const ringsOf = ({ geometry }: Shape): number[][][] =>
  geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();

function boundsOfPoints(points: number[][]): Bounds {
  return points.reduce<Bounds>(
    ([west, south, east, north], [lon = 0, lat = 0]) => [
      Math.min(west, lon),
      Math.min(south, lat),
      Math.max(east, lon),
      Math.max(north, lat),
    ],
    [180, 90, -180, -90],
  );
}

const knownBounds = new WeakMap<Shape, Bounds>();

export function boundsOf(shape: Shape): Bounds {
  const bounds = knownBounds.get(shape) ?? boundsOfPoints(ringsOf(shape).flat());
  knownBounds.set(shape, bounds);
  return bounds;
}

export function joinBounds(all: Bounds[]): Bounds | undefined {
  return all.length
    ? boundsOfPoints(all.flatMap((bounds) => [bounds.slice(0, 2), bounds.slice(2)]))
    : undefined;
}

/** The first shape that holds a position, edges included. The server sends areas in the order that it tries them. */
export function shapeAt<Kind extends Shape>(shapes: Kind[], position: Position): Kind | undefined {
  const [lon, lat] = position;
  return shapes.find((shape) => {
    const [west, south, east, north] = boundsOf(shape);
    return (
      lon >= west &&
      lon <= east &&
      lat >= south &&
      lat <= north &&
      booleanPointInPolygon(position, shape.geometry)
    );
  });
}
