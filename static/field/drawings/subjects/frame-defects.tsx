import type { Catalogue } from "../catalogue";
import { Figure } from "../parts/annotations";
import { Building, Frame } from "../parts/buildings";
import { Balcony, Brickwork, Door, Roof, Windows } from "../parts/facade";
import { arrow, type Box, box, cross, repeat, series } from "../parts/paths";
import { Shape } from "../parts/shape";
import { Ground } from "../parts/street";

/** Seen from the side, where what juts out beyond the columns shows. */
function Overhang({ heavy }: { heavy?: boolean }) {
  const windows = (x: number, count: number) => series(count, (floor): Box => [x, 25 + floor * 23, 14, 10]);
  return (
    <>
      <Shape paint="wall" d={box(28, 16, 70, 92)} />
      <Frame x={28} width={70} storeys={4} rise={23} bays={2} member={4} paint="concrete" />
      <Windows at={[...windows(39.5, 4), ...windows(72.5, 3)]} />
      <Door at={[73, 93, 13, 15]} />
      {heavy ? (
        <>
          <Shape paint="tint" d={box(98, 16, 30, 69)} />
          <Shape
            paint="accent"
            d={`${repeat(3, (floor) => box(98, 16 + floor * 23, 30, 4))}M98 84h30v4l-30 6z${box(124, 16, 4, 68)}`}
          />
          <Windows at={windows(104, 3)} />
          <Shape paint="mark" d={arrow(140, 56, 0, 30)} />
        </>
      ) : (
        series(3, (floor) => <Balcony x={98} y={39 + floor * 23} width={28} height={10} slab="accent" />)
      )}
      <Roof x={28} y={16} width={heavy ? 100 : 70} rise={8} />
      <Ground />
    </>
  );
}

function Columns({ short }: { short?: boolean }) {
  const columns = (y: number, height: number) => repeat(3, (column) => box(16 + column * 58, y, 12, height));
  return (
    <>
      <Shape paint="wall" d={box(16, 10, 128, 98)} />
      <Windows
        at={[
          [38, 10, 26, 12],
          [96, 10, 26, 12],
        ]}
      />
      {short ? (
        <>
          <Windows at={series(4, (pane): Box => [28 + pane * 23 + (pane > 1 ? 12 : 0), 42, 23, 20])} />
          <Brickwork at={[28, 62, 104, 46]} course={7} />
        </>
      ) : (
        <>
          <Brickwork at={[28, 42, 104, 66]} course={7} />
          <Windows
            at={[
              [39, 58, 24, 26],
              [97, 58, 24, 26],
            ]}
          />
        </>
      )}
      <Shape paint="concrete" d={columns(10, 98)} />
      <Shape paint="concrete" d={box(11, 32, 138, 10)} />
      <Shape paint="accent" d={columns(42, short ? 20 : 66)} />
      {short && <Shape paint="reverse" d={repeat(3, (column) => cross(22 + column * 58, 52, 3.5))} />}
      <Shape paint="mark" d={`M150 45h6m-3 0v${short ? 17 : 58}m-3 0h6`} />
      <Ground />
    </>
  );
}

function LoadPath({ broken }: { broken?: boolean }) {
  const grid = { x: 27, width: 106, rise: 23 };
  return (
    <>
      <Shape paint="wall" d={box(27, 16, 106, 69)} />
      <Frame {...grid} base={85} storeys={3} bays={4} member={4} paint="concrete" />
      <Shape paint="concrete" d="M27 108V82h106v26h-4V87H31v21z" />
      <Shape paint="accent" d={[52, 103].map((x) => box(x - 1, 16, 7, broken ? 66 : 92)).join("")} />
      {broken && <Shape paint="mark" d={cross(54.5, 97, 5.5) + cross(105.5, 97, 5.5)} />}
      <Shape paint="concrete" d={box(78, 87, 4, 21)} />
      <Roof x={27} y={16} width={106} rise={8} />
      <Ground />
    </>
  );
}

function Hillside() {
  return (
    <>
      <Shape
        paint="concrete"
        d={repeat(3, (column) => box(75 + column * 25, 60, 5, 50)) + box(84, 83, 46, 4)}
      />
      <Building x={51} width={79} base={58} storeys={2} rise={22} raised />
      <Shape paint="concrete" d={box(51, 58, 79, 4)} />
      <Ground profile="M4 40H24L132 110H156" />
      <Shape paint="wash" d="M132 110H88a44 44 0 0 1 7-24z" />
      <Shape paint="mark" d="M24 40l108 70H78M88 110a44 44 0 0 1 7-24" />
      <Figure x={62} y={103} text="> 30°" />
    </>
  );
}

export const frameDefects: Catalogue = {
  heavy_overhang: { no: () => <Overhang />, yes: () => <Overhang heavy /> },
  short_column: { no: () => <Columns />, yes: () => <Columns short /> },
  vertical_irregularity: { no: () => <LoadPath />, yes: () => <LoadPath broken /> },
  slope: {
    no: () => (
      <>
        <Shape paint="concrete" d={box(51, 80, 79, 14)} />
        <Building x={51} width={79} storeys={3} rise={22} base={84} />
        <Ground profile="M4 84L156 96" />
        <Shape paint="mark" d="M4 84L156 96" />
        <Figure x={62} y={109} text="< 30°" />
      </>
    ),
    yes: () => <Hillside />,
  },
};
