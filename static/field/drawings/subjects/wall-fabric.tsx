import type { ComponentChildren } from "preact";
import type { Catalogue } from "../catalogue";
import { Figure } from "../parts/annotations";
import { type Box, box, disc, type Point, polygon, repeat, scatter, series } from "../parts/paths";
import { type Paint, Shape } from "../parts/shape";
import { Ground } from "../parts/street";

/** The units of a running bond, with half units closing every other course. */
function bond([x, y, width, height]: Box, columns: number, rows: number, joint: number): Box[] {
  const length = (width - joint) / columns;
  const rise = (height - joint) / rows;
  return series(rows, (row) =>
    series(columns + (row % 2), (column): Box => {
      const start = column - (row % 2) / 2;
      const from = Math.max(0, start) * length;
      const to = Math.min(columns, start + 1) * length;
      return [x + joint + from, y + joint + row * rise, to - from - joint, rise - joint];
    }),
  ).flat();
}

/** A unit with up to `loss` eaten from its corners and edges. */
function worn([x, y, width, height]: Box, loss: number, seed: number): string {
  const bite = (index: number) => loss * (0.25 + 0.75 * Math.abs(scatter(seed * 13 + index)));
  const [right, bottom] = [x + width, y + height];
  const outline: Point[] = [
    [x, y + bite(0)],
    [x + bite(1), y],
    [x + width / 2, y + bite(2) / 7],
    [right - bite(3), y],
    [right, y + bite(4)],
    [right, bottom - bite(5)],
    [right - bite(6), bottom],
    [x + width / 2, bottom - bite(7) / 7],
    [x + bite(8), bottom],
    [x, bottom - bite(9)],
  ];
  return polygon(outline);
}

function Units({ decayed, loss = 0 }: { decayed: number[]; loss?: number }) {
  const wall: Box = [14, 18, 132, 90];
  return (
    <>
      <Shape paint="shade" d={box(...wall)} />
      {bond(wall, 3, 4, 3).map((unit, index) => {
        const [x, y, width, height] = unit;
        if (!decayed.includes(index)) return <Shape paint={loss ? "brick" : "tint"} d={box(...unit)} />;
        const middle = x + width * (0.5 + scatter(index) / 6);
        return (
          <>
            <Shape paint={loss > 7 ? "accent" : "patch"} d={worn(unit, loss, index)} />
            <Shape
              paint={loss > 7 ? "reverse" : "line"}
              d={loss > 7 ? `M${middle} ${y + 2}l-3 5l5 4l-3 ${height - 13}` : `M${middle} ${y + 2}l-2 4l3 4`}
            />
          </>
        );
      })}
      {loss > 7 && <Shape paint="accent" d="M4 108l4-7l6 2l3 5zM138 108l5-9l8 2l4 7z" />}
      <Ground />
    </>
  );
}

/** Sound bricks throughout: only the laying differs, as the spirit level on top shows. */
function Laying({ error }: { error: 0 | 1 | 2 }) {
  const tilt = [0, 2.5, 7][error] ?? 0;
  const wall: Box = [16, 32, 128, 76];
  return (
    <>
      <Shape paint={error ? "patch" : "solid"} d={box(...wall)} />
      {bond(wall, 4, 6, 2).map(([x, y, width, height], index) => {
        const astray = error === 2 || (error === 1 && index % 4 === 1);
        const slip = (seed: number) => (astray ? scatter(index * 3 + seed) : 0);
        const shortfall = astray ? 3 + Math.abs(slip(2)) * error * width * 0.07 : 0;
        const turn = astray ? (index % 3 ? 1 : -1) * (3 + Math.abs(slip(1)) * error * 4) : 0;
        return (
          <g transform={`rotate(${turn} ${x + width / 2} ${y + height / 2})`}>
            <Shape
              paint="brick"
              d={box(x + shortfall / 2, y + (astray ? 1 : 0), width - shortfall, height - (astray ? 2 : 0))}
            />
          </g>
        );
      })}
      <g transform={`rotate(${-tilt} 34 31)`}>
        <Shape paint="accent" d={box(34, 19, 92, 12)} />
        <Shape paint="paper" d="M68 22h24a3 3 0 0 1 0 6H68a3 3 0 0 1 0-6z" />
        <Shape paint="ink" d={disc(80 + error * 5.5, 25, 2.4)} />
      </g>
      <Ground />
    </>
  );
}

/** Surveyors tell mortars by their colour, so the joints keep it and the emblem takes the accent. */
function Mortar({
  paint,
  joint,
  loss,
  children,
}: {
  paint: Paint;
  joint: number;
  loss: number;
  children: ComponentChildren;
}) {
  const wall: Box = [8, 20, 104, 88];
  return (
    <>
      <Shape paint={paint} d={box(...wall)} />
      {bond(wall, 3, 5, joint).map((unit, index) => (
        <Shape paint={paint === "lime" ? "roof" : "brick"} d={worn(unit, loss, index)} />
      ))}
      {children}
      <Ground />
    </>
  );
}

export const wallFabric: Catalogue = {
  material_quality: {
    good: () => <Units decayed={[]} />,
    fair: () => <Units decayed={[1, 4, 9]} loss={7} />,
    poor: () => <Units decayed={[0, 2, 4, 5, 7, 8, 9, 11, 12]} loss={10} />,
  },
  workmanship: {
    good: () => <Laying error={0} />,
    fair: () => <Laying error={1} />,
    poor: () => <Laying error={2} />,
  },
  mortar: {
    cement: () => (
      <Mortar paint="concrete" joint={4.5} loss={0}>
        <Shape paint="accent" d="M117 58h37l-3 6q5 20 0 38l3 6h-37l3-6q-5-18 0-38z" />
        <Shape paint="reverse" d="M124 64h23M124 102h23" />
        <Shape paint="paper" d={box(123, 75, 25, 16)} />
        <Figure x={135.5} y={88} text={50} />
      </Mortar>
    ),
    lime: () => (
      <Mortar paint="lime" joint={5} loss={4}>
        <Shape paint="lime" d="M120 78q1-8 8-8q3-9 10-6q6 0 7 7q6 1 6 7z" />
        <Shape paint="accent" d="M117 78h37l-5 30h-27z" />
        <Shape paint="reverse" d="M122 83q13 20 27 0" />
      </Mortar>
    ),
    mud: () => (
      <Mortar paint="mud" joint={6.5} loss={3}>
        <Shape paint="mark" d={`M137 100V52${repeat(4, (grain) => `M131 ${52 + grain * 7}l6 6l6-6`)}`} />
        <Shape paint="mud" d="M116 108q2-12 10-13q4-9 13-7q8 1 9 9q7 3 8 11z" />
        <Shape paint="reverse" d="M124 103l5-3M134 94l5 2M140 103l6-1" />
      </Mortar>
    ),
    none: () => (
      <Mortar paint="void" joint={1.5} loss={7}>
        <Shape paint="concrete" d="M134 77l-10 20l20-8z" />
        <Shape paint="heavy" d="M135 86l9-14" />
        <Shape paint="mark" d={`${disc(136, 85, 20)}M122 71l28 28`} />
      </Mortar>
    ),
  },
};
