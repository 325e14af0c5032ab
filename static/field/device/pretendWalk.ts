// Nobody stands in the demo's made-up town, so there a pretend surveyor walks from door to door.
import { cellOf, cellsIn } from "../../shared/geo/grid";
import { around, distance, shapeAt } from "../../shared/geo/measure";
import { type Kit, positionOf } from "../storage/kit";
import { footprintsIn, surveysIn } from "../storage/surveys";
import { gps } from "./gps";

export async function stepToNextBuilding(kit: Kit): Promise<void> {
  const here = gps.peek().fix?.position ?? kit.areas[0]?.properties.inside;
  if (!here) return;
  const cells = [...new Set([cellOf(here), ...cellsIn(around(here, 300))])];
  const [footprints, surveys] = await Promise.all([footprintsIn(cells), surveysIn(cells)]);
  const taken = surveys.flatMap(({ answers }) => [positionOf(answers) ?? here]);
  const next = footprints
    .sort((a, b) => distance(here, a.properties.inside) - distance(here, b.properties.inside))
    .find((footprint) => !taken.some((position) => shapeAt([footprint], position)));
  gps.value = { fix: { position: next?.properties.inside ?? here, accuracy: 4, at: Date.now() } };
}
