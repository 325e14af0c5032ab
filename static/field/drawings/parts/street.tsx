import { disc } from "./paths";
import { Shape } from "./shape";

/** The level of the pavement. */
export const STREET = 108;

/** `profile` is the surface, from x = 4 to x = 156. */
export function Ground({ profile = `M4 ${STREET}H156` }: { profile?: string }) {
  return (
    <>
      <Shape paint="soil" d={`${profile}V113q0 4-4 4H8q-4 0-4-4z`} />
      <Shape paint="heavy" d={profile} />
    </>
  );
}

export function Poplar({ x, y = STREET }: { x: number; y?: number }) {
  return (
    <g class="d-backdrop">
      <Shape paint="roof" d={`M${x} ${y - 8}c-12 0-8-24 0-36c8 12 12 36 0 36z`} />
      <Shape paint="line" d={`M${x} ${y}v-26m0 12l3-4`} />
    </g>
  );
}

export function Passerby({ x }: { x: number }) {
  return (
    <Shape
      paint="ink"
      d={`${disc(x, STREET - 18, 2.4)}M${x - 3.5} ${STREET - 12}q0-3 3.5-3t3.5 3v5h-1.2v7h-4.6v-7h-1.2z`}
    />
  );
}
