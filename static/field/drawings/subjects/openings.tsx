import type { Catalogue } from "../catalogue";
import { Absent, Dimension, Figure } from "../parts/annotations";
import { Cottage, CottageOpenings } from "../parts/buildings";
import { Brickwork, Door, Roof, Windows } from "../parts/facade";
import { type Box, box } from "../parts/paths";
import { Shape } from "../parts/shape";
import { Ground } from "../parts/street";

type Span = [x: number, width: number];

/** A facade 132 long, raised to leave room for what is measured under it. */
function Facade({ door, windows }: { door: Span; windows: Span[] }) {
  return (
    <>
      <Brickwork at={[14, 22, 132, 50]} course={6.25} />
      <Shape paint="accent" d={box(door[0], 35, door[1], 37)} />
      <Windows paint="accent" at={windows.map(([x, width]) => [x, 35, width, 22])} />
      <Roof x={14} y={22} width={132} rise={13} />
      <Shape paint="heavy" d="M6 72h148" />
    </>
  );
}

/** The bar gathers the openings at one end, against the thirds of the facade. */
function WallAmount({ door, windows, share }: { door: Span; windows: Span[]; share: string }) {
  const open = windows.reduce((sum, [, width]) => sum + width, door[1]);
  return (
    <>
      <Facade door={door} windows={windows} />
      <Shape paint="brick" d={box(14, 82, 132, 11)} />
      <Shape paint="accent" d={box(14, 82, open, 11)} />
      <Shape paint="line" d="M58 79v17M102 79v17" />
      <Figure x={80} y={113} text={share} />
    </>
  );
}

function Measuring() {
  // 16.5 units to the metre, so the figures agree with the drawing.
  const door: Span = [36, 16.5];
  const window: Span = [88, 33];
  return (
    <>
      <Facade door={door} windows={[window]} />
      <Shape paint="texture" d="M36 72v8M52.5 72v8M88 57v23M121 57v23" />
      {[door, window].map(([x, width]) => (
        <>
          <Dimension x={x} y={80} width={width} />
          <Figure x={x + width / 2} y={96} text={width / 16.5} />
        </>
      ))}
      <Shape paint="fine" d="M14 76v30M146 76v30" />
      <Shape paint="heavy" d="M14 104v8m0-4h56m20 0h56m0-4v8" />
      <Figure x={80} y={113} text={8} />
    </>
  );
}

const GROUND_AXES = [44, 80, 116];

/** The upper windows against the axes of the openings below. */
function Pattern({ upper, astray = [] }: { upper: number[]; astray?: Box[] }) {
  return (
    <>
      <Brickwork at={[22, 28, 116, 80]} />
      <Shape paint="concrete" d={box(22, 66, 116, 3)} />
      <Shape paint="guide" d={GROUND_AXES.map((x) => `M${x} 31v74`).join("")} />
      <Windows
        paint={astray.length ? "glass" : "accent"}
        at={[...upper.map((x): Box => [x - 9, 38, 18, 19]), [35, 78, 18, 19], [107, 78, 18, 19]]}
      />
      <Door paint={astray.length ? "door" : "accent"} at={[71, 78, 18, 30]} />
      <Windows paint="accent" at={astray} />
      <Roof x={22} y={28} width={116} rise={16} />
      <Ground />
    </>
  );
}

function BondBeam({ y }: { y?: number }) {
  return (
    <Cottage>
      <CottageOpenings />
      {y ? <Shape paint="accent" d={box(14, y, 132, 10)} /> : <Absent at={[13, 43, 134, 12]} />}
    </Cottage>
  );
}

function Lintel({ missing }: { missing?: boolean }) {
  const beam: Box = [40, 31, 80, 13];
  return (
    <>
      <Brickwork at={[18, 12, 124, 96]} course={10.7} />
      <Windows at={[[54, 44, 52, 48]]} />
      {missing ? <Absent at={beam} /> : <Shape paint="accent" d={box(...beam)} />}
      <Ground />
    </>
  );
}

export const openings: Catalogue = {
  wall_amount: {
    much: () => <WallAmount door={[44, 14]} windows={[[100, 14]]} share="< 1/3" />,
    medium: () => (
      <WallAmount
        door={[71, 18]}
        windows={[
          [29, 24],
          [107, 24],
        ]}
        share="1/3 – 2/3"
      />
    ),
    little: () => (
      <WallAmount
        door={[69, 22]}
        windows={[
          [20, 43],
          [97, 43],
        ]}
        share="> 2/3"
      />
    ),
    measure: () => <Measuring />,
  },
  opening_pattern: {
    regular: () => <Pattern upper={GROUND_AXES} />,
    partly_regular: () => <Pattern upper={[44, 80]} astray={[[97, 38, 16, 19]]} />,
    irregular: () => (
      <Pattern
        upper={[]}
        astray={[
          [26, 35, 11, 12],
          [51, 41, 23, 19],
          [88, 34, 20, 13],
          [122, 43, 12, 18],
        ]}
      />
    ),
  },
  bond_beam: {
    above_window: () => <BondBeam y={56} />,
    above_wall: () => <BondBeam y={38} />,
    none: () => <BondBeam />,
  },
  lintel: { no: () => <Lintel missing />, yes: () => <Lintel /> },
};
