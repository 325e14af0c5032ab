import type { ComponentChildren } from "preact";
import type { Catalogue } from "../catalogue";
import { Door, Windows } from "../parts/facade";
import { box, disc, type Point, polygon, repeat, scatter } from "../parts/paths";
import { type Paint, Shape } from "../parts/shape";

// The house is 80 along its front, 64 deep and 34 to the eaves.
const project = (along = 0, back = 0, up = 0): Point => [
  19 + along * 0.9 + back * 0.8,
  94 + along * 0.22 - back * 0.3 - up,
];

/** `at` lists the corners as "along,back,up". */
function Face({ paint, at }: { paint: Paint; at: string }) {
  return (
    <Shape
      paint={paint}
      d={polygon(at.split(" ").map((corner) => project(...corner.split(",").map(Number))))}
    />
  );
}

/** Lays flat artwork on the roof: x runs along the front, and y from 0 at the ridge to 40 at the eaves. */
function Covering({ pitched, children }: { pitched?: boolean; children: ComponentChildren }) {
  const [x, y] = pitched ? project(-5, 32, 66) : project(-5, 69, 42);
  const [eavesX, eavesY] = project(-5, -5, pitched ? 31 : 42);
  return <g transform={`matrix(.9 .22 ${(eavesX - x) / 40} ${(eavesY - y) / 40} ${x} ${y})`}>{children}</g>;
}

function Walls({ end = "80,64,34 80,0,34" }: { end?: string }) {
  return (
    <>
      <Face paint="soil" at="-10,-9,0 90,-9,0 90,72,0 -10,72,0" />
      <Face paint="wall" at="0,0,0 80,0,0 80,0,34 0,0,34" />
      <Face paint="shade" at={`80,0,0 80,64,0 ${end}`} />
      <g transform="matrix(.9 .22 0 1 19 60)">
        <Windows
          at={[
            [10, 12, 14, 13],
            [56, 12, 14, 13],
          ]}
        />
        <Door at={[34, 12, 12, 22]} />
      </g>
      <g transform="matrix(.8 -.3 0 1 91 77.6)">
        <Windows at={[[24, 12, 16, 13]]} />
      </g>
    </>
  );
}

function Gabled({ children }: { children?: ComponentChildren }) {
  return (
    <>
      <Face paint="accent" at="-5,32,66 85,32,66 85,69,31 -5,69,31" />
      <Walls end="80,64,34 80,32,64 80,0,34" />
      <Face paint="glass" at="80,27,39 80,37,39 80,37,49 80,27,49" />
      <Face paint="accent" at="85,32,66 85,69,31 85,69,28 85,32,62 85,-5,28 85,-5,31" />
      <Face paint={children ? "tint" : "accent"} at="-5,-5,31 85,-5,31 85,32,66 -5,32,66" />
      <Covering pitched>{children}</Covering>
    </>
  );
}

function Flat() {
  return (
    <>
      <Walls />
      <Face paint="accent" at="-5,-5,35 85,-5,35 85,-5,42 -5,-5,42" />
      <Face paint="accent" at="85,-5,35 85,69,35 85,69,42 85,-5,42" />
      <Face paint="tint" at="-5,-5,42 85,-5,42 85,69,42 -5,69,42" />
    </>
  );
}

function EarthRoof() {
  return (
    <>
      <Walls />
      <Shape paint="accent" d="M12 60q-4-7 0-13l79 17l57-22q4 8 0 16L91 79z" />
      <Shape
        paint="mud"
        d="M12 47q12-9 27-12q13-9 31-10q20 0 38 6q22 2 40 11q-10 9-27 12q-12 10-30 13q-22-1-39-8q-22-3-40-12z"
      />
      <Shape paint="brick" d={repeat(7, (log) => disc(17 + log * 11.3, 61 + log * 2.75, 3.4))} />
      <Shape
        paint="reverse"
        d={repeat(
          16,
          (grain) =>
            `M${40 + (grain % 4) * 17 + Math.floor(grain / 4) * 9 + scatter(grain) * 4} ${45 + (grain % 4) * 4.3 - Math.floor(grain / 4) * 4.8}h.5`,
        )}
      />
      {/* The stone roller that packs the earth after rain lives on every such roof. */}
      <Shape paint="concrete" d="M66 22l22 5a5 6 0 0 1-2 12l-22-5a5 6 0 0 1 2-12z" />
      <Shape paint="wall" d={disc(87, 33, 5.8)} />
      <Shape paint="line" d="M36 39l-3-6m3 6v-8m0 8l4-6M120 44l-3-6m3 6v-8m0 8l4-6M87 33l16-15" />
    </>
  );
}

export const roofs: Catalogue = {
  roof_shape: {
    flat: () => (
      <>
        <Flat />
        {/* A parapet, or the top could be taken for a low pyramid. */}
        <Face paint="accent" at="0,1,42 80,1,42 80,63,42 0,63,42" />
        <Face paint="tint" at="7,1,42 80,1,42 80,55,42 7,55,42" />
      </>
    ),
    hipped: () => (
      <>
        <Walls />
        <Face paint="accent" at="-5,-5,33 85,-5,33 56,32,64 24,32,64" />
        <Face paint="tint" at="85,-5,33 85,69,33 56,32,64" />
      </>
    ),
    shed: () => (
      <>
        <Walls end="80,64,60 80,0,34" />
        <Face paint="accent" at="-5,-5,34 85,-5,34 85,69,64 -5,69,64" />
        <Face paint="tint" at="-5,-5,34 85,-5,34 85,69,64 85,69,60 85,-5,30 -5,-5,30" />
      </>
    ),
    gable: () => <Gabled />,
  },
  roof_material: {
    tile: () => (
      <Gabled>
        {[4, 3, 2, 1, 0].map((row) => (
          <Shape
            paint={row % 2 ? "tint" : "accent"}
            d={repeat(8, (tile) => `M${tile * 11.25} ${row * 8}v6q5.6 7 11.25 0v-6z`)}
          />
        ))}
      </Gabled>
    ),
    concrete: () => (
      <>
        <Flat />
        {/* Column stubs with starter bars, left for a storey yet to come. */}
        {[project(3, 2, 42), project(77, 2, 42), project(77, 61, 42), project(3, 61, 42)].map(([x, y]) => (
          <>
            <Shape paint="line" d={`M${x - 2.5} ${y - 8}l-1-9M${x} ${y - 8}v-11M${x + 2.5} ${y - 8}l1.5-9`} />
            <Shape paint="concrete" d={box(x - 4, y - 8, 8, 9)} />
          </>
        ))}
      </>
    ),
    metal: () => (
      <Gabled>
        <Shape paint="solid" d={repeat(11, (rib) => box(3 + rib * 8, 0.6, 3.5, 38.8))} />
      </Gabled>
    ),
    earth: () => <EarthRoof />,
  },
};
