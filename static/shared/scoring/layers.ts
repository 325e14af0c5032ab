// tarama.geo.hazard_layers and hazard_grid. The arithmetic is in the same order, so the results are equal.
import { shapeAt } from "../geo/measure";
import type { Answers, HazardLayers, Position, Schemas } from "../model";

const SS_SCALE = 10_000;

export function layersAt({ grid, zones }: HazardLayers, position: Position): Answers {
  const found: Answers = {};
  const ss = grid ? ssAt(grid, position) : Number.NaN;
  if (!Number.isNaN(ss)) found.ss = ss;
  for (const [column, polygons] of Object.entries(zones)) {
    const holder = shapeAt(polygons, position);
    if (holder) found[column] = holder.properties.value;
  }
  return found;
}

/** Bilinear. NaN outside the grid, and beside a missing node. */
function ssAt(grid: Schemas["Grid"], [lon, lat]: Position): number {
  const [column, east] = place(grid.lons, lon, grid.widest_steps[0]);
  const [row, north] = place(grid.lats, lat, grid.widest_steps[1]);
  let total = 0;
  for (const [up, latWeight] of [1 - north, north].entries()) {
    for (const [right, lonWeight] of [1 - east, east].entries()) {
      const weight = latWeight * lonWeight;
      if (weight !== 0) total += weight * (grid.ss[row + up]?.[column + right] ?? Number.NaN);
    }
  }
  return Math.floor(total * SS_SCALE + 0.5) / SS_SCALE;
}

/** The line before a value, and the share of the way to the next. */
function place(lines: number[], value: number, widestStep: number): [number, number] {
  const last = lines.findLastIndex((line) => line <= value);
  const before = Math.min(Math.max(last, 0), lines.length - 2);
  const [start = 0, end = 0] = lines.slice(before, before + 2);
  const share = (value - start) / (end - start);
  const isCovered = share === 0 || share === 1 || (share > 0 && share < 1 && end - start <= widestStep);
  return [before, isCovered ? share : Number.NaN];
}
