import type { RankedArea } from "../ranking/figures";
import { select } from "../ranking/view";

export const selectArea = (areaId?: string) => select({ area: areaId, building: undefined });

const fullName = ({ name, district }: RankedArea) => `${name}\n${district}`;

/** The areas that neither name nor district tells apart. */
export function namesakes(areas: RankedArea[]): Set<string> {
  const seen = new Set<string>();
  return new Set(areas.map(fullName).filter((name) => seen.has(name) || !seen.add(name)));
}

interface Props {
  area: RankedArea;
  selected?: string;
  repeated: Set<string>;
}

/** An area's name, which selects it on the map. Its whole row is the target. */
export function AreaButton({ area, selected, repeated }: Props) {
  const remark = [area.district, repeated.has(fullName(area)) && area.area_id].filter(Boolean).join(" · ");
  return (
    <button
      type="button"
      class="area-button"
      aria-pressed={area.area_id === selected}
      onClick={() => selectArea(area.area_id)}
    >
      {area.name}
      {remark && <small> {remark}</small>}
    </button>
  );
}
