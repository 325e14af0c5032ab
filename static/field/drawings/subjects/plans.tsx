import type { Catalogue } from "../catalogue";
import { repeat } from "../parts/paths";
import { Shape } from "../parts/shape";

/** The outer wall, and the partitions that make it read as a floor plan. */
type Plan = [outline: string, partitions: string];

const RECTANGLE: Plan = ["M12 16h56v70H12z", "M12 44h14m10 0h32M44 16v12m0 9v7M36 86V60h10m10 0h12"];
const SLIGHT_RECESS: Plan = [
  "M86 16h62v70h-20v-6h-22v6H86z",
  "M86 48h10m10 0h22m10 0h10M117 16v32M106 80V62M128 80V62",
];
const L_SHAPE: Plan = ["M10 14h68v28H38v44H10z", "M38 14v10m0 9v9M10 42h8m10 0h10M10 64h8m10 0h10M58 14v16"];
const TRAPEZOID: Plan = ["M116 14h32v72H72z", "M96 47h14m10 0h28M126 14v22M112 86V62h12m10 0h14"];
const RAMBLING: Plan = [
  "M10 40h32V24h30V8h40v20h24l14 34h-32v26H88V54H62v26H30V60H10z",
  "M42 40v8m0 9v3H30M72 24v16h10m10 0h20V28M118 62h-9m-10 0H88M126 62V46",
];

function FloorPlan({ plan: [outline, partitions] }: { plan: Plan }) {
  return (
    <>
      <g transform="translate(4 4)">
        <Shape paint="soil" d={outline} />
      </g>
      <Shape paint="wash" d={outline} />
      <Shape paint="texture" d={partitions} />
      <Shape paint="perimeter" d={outline} />
    </>
  );
}

const alongStreet =
  (...buildings: Plan[]) =>
  () => (
    <>
      {buildings.map((plan) => (
        <FloorPlan plan={plan} />
      ))}
      <Shape paint="soil" d="M4 101h152v12q0 4-4 4H8q-4 0-4-4z" />
      <Shape paint="reverse" d={repeat(7, (dash) => `M${12 + dash * 21} 109.5h10`)} />
      <Shape paint="line" d="M4 101h152" />
    </>
  );

const regular = alongStreet(RECTANGLE, SLIGHT_RECESS);
const irregular = alongStreet(L_SHAPE, TRAPEZOID);

export const plans: Catalogue = {
  plan_irregularity: { no: regular, yes: irregular },
  plan_shape: { regular, irregular, very_irregular: alongStreet(RAMBLING) },
};
