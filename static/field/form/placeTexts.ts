import { common } from "../../shared/texts";
import { type Kit, positionOf } from "../storage/kit";
import type { Draft } from "../storage/records";
import { t } from "./texts";

export function sourceText({ capture: { position_source, accuracy_m } }: Draft): string {
  if (position_source === "gps") return t("byGps", { metres: Math.max(1, Math.round(accuracy_m ?? 0)) });
  return t(position_source ? (`by_${position_source}` as const) : "by_file");
}

export function areaText(kit: Kit, { answers }: Draft): string {
  const here = positionOf(answers);
  if (!here || !kit.areas.length) return "";
  return kit.areaAt(here)?.properties.name ?? common("inNoArea");
}
