import type { RankedArea } from "../ranking/figures";
import { select } from "../ranking/view";

export const selectArea = (areaId?: string) => select({ area: areaId, building: undefined });

const fullName = ({ name, district }: RankedArea) => `${name}\n${district}`;

/** What is written under a name: its district, if there are several, and its id, if a namesake shares that. */
export function remarksOn(areas: RankedArea[]): (area: RankedArea) => string {
  const seen = new Set<string>();
  const repeated = new Set(areas.map(fullName).filter((name) => seen.has(name) || !seen.add(name)));
  const districtsDiffer = areas.some(({ district }) => district !== areas[0]?.district);
  return (area) =>
    [districtsDiffer && area.district, repeated.has(fullName(area)) && area.area_id]
      .filter(Boolean)
      .join(" · ");
}

interface Props {
  area: RankedArea;
  selected?: string;
  remark: string;
}

/** An area's name, which selects it on the map. Its whole row is the target. */
export function AreaButton({ area, selected, remark }: Props) {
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
