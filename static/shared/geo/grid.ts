// The grid of tarama.geo.grid. Footprints are downloaded, and surveys looked up, a cell at a time.
import type { Position } from "../model";

export type Bounds = [west: number, south: number, east: number, north: number];

export const TURKEY: Bounds = [25.6, 35.8, 44.8, 42.1];

const CELLS_PER_DEGREE = 100;
const step = (degrees: number) => Math.floor(degrees * CELLS_PER_DEGREE);

export const cellOf = ([lon, lat]: Position): string => `${step(lon)}_${step(lat)}`;

export function cellsIn([west, south, east, north]: Bounds): string[] {
  const cells = [];
  for (let x = step(west); x <= step(east); x++) {
    for (let y = step(south); y <= step(north); y++) cells.push(`${x}_${y}`);
  }
  return cells;
}

export function cellBounds(cell: string): Bounds {
  const [x = 0, y = 0] = cell.split("_").map(Number);
  return [x, y, x + 1, y + 1].map((steps) => steps / CELLS_PER_DEGREE) as Bounds;
}
