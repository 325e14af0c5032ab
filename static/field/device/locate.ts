import type { Kit } from "../storage/kit";
import { gps, restartGps, startGps } from "./gps";
import { stepToNextBuilding } from "./pretendWalk";

/** Keep `gps` filled. */
export function locate(kit: Kit): void {
  if (!kit.project.is_made_up) startGps();
  else if (!gps.peek().fix) stepToNextBuilding(kit);
}

/** For the next building, or after a fault. */
export async function locateAfresh(kit: Kit): Promise<void> {
  if (kit.project.is_made_up) await stepToNextBuilding(kit);
  else restartGps();
}
