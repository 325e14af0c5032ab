import type { Catalogue } from "../catalogue";
import { Badge } from "../parts/annotations";
import { Building, Frame } from "../parts/buildings";
import { Brickwork, Door, Roof, Windows } from "../parts/facade";
import { arrow, type Box, box, repeat, series } from "../parts/paths";
import { Shape } from "../parts/shape";
import { Ground, Passerby } from "../parts/street";

/** Always four levels, so that only the ground differs between the figures. */
function Counted({ count, masonry }: { count: number; masonry: boolean }) {
  const walls: Box = [46, 18, 68, 92];
  return (
    <>
      {masonry ? <Brickwork at={walls} course={5.75} /> : <Shape paint="wall" d={box(...walls)} />}
      <Shape paint="line" d={repeat(4, (level) => `M46 ${18 + level * 23}h68`)} />
      {count < 4 && <Shape paint="concrete" d={box(46, 87, 68, 23)} />}
      <Shape paint="tint" d={repeat(count, (level) => box(88, 18 + level * 23, 26, 23))} />
      <Windows
        at={series(count * 2, (cell): Box => [52 + (cell % 2) * 18, 24 + Math.floor(cell / 2) * 23, 12, 11])}
      />
      {series(count, (level) => (
        <Badge x={101} y={29.5 + level * 23} count={count - level} />
      ))}
      <Roof x={46} y={18} width={68} />
    </>
  );
}

function SoftStorey({ soft, masonry }: { soft?: boolean; masonry: boolean }) {
  const height = soft || masonry ? 36 : 23;
  const base = 108 - height;
  const sill = base + height * 0.3;
  return (
    <>
      <Building
        x={32}
        width={96}
        base={base}
        storeys={masonry ? 1 : 3}
        rise={masonry ? 36 : soft ? 19 : 23}
        masonry={masonry}
        raised
      />
      {soft ? (
        <>
          <Shape paint="glass" d={box(32, base, 96, height)} />
          <Shape paint="reverse" d="M43 91l9-9m-6 13l11-11M104 91l9-9m-6 13l11-11" />
          <Shape
            paint="accent"
            d={
              masonry
                ? "M32 108V72h96v36h-7V77H39v31z"
                : "M32 108V72h96v36h-5V76H98v32h-5V76H67v32h-5V76H37v32z"
            }
          />
          <Shape paint="mark" d={arrow(27, 78, -14, 0) + arrow(133, 78, 14, 0)} />
          <Passerby x={80} />
        </>
      ) : (
        <>
          {masonry ? (
            <Brickwork at={[32, base, 96, height]} picked />
          ) : (
            <Shape paint="tint" d={box(32, base, 96, height)} />
          )}
          {!masonry && <Frame x={32} width={96} storeys={1} rise={height} member={3.5} paint="solid" />}
          <Shape paint="line" d={box(32, base, 96, height)} />
          <Windows at={[41.5, 104.5].map((x): Box => [x, sill + 1, 14, height * 0.42])} />
          <Door at={[73, sill + 1, 14, 107 - sill]} />
        </>
      )}
      <Ground />
    </>
  );
}

function Facades({ differ }: { differ?: boolean }) {
  const uphill = differ ? 73 : 108;
  return (
    <>
      <Building x={38} width={84} storeys={2} rise={35} masonry />
      <Ground profile={`M4 ${uphill}H38V108H156`} />
      <Shape paint="accent" d={box(35, 38, 5, uphill - 38) + box(120, 38, 5, 70)} />
      <Badge x={21} y={55} count={differ ? 1 : 2} />
      {!differ && <Badge x={21} y={90} count={1} />}
      <Badge x={139} y={55} count={2} />
      <Badge x={139} y={90} count={1} />
    </>
  );
}

export const storeys: Catalogue = {
  storeys: {
    sloped: (masonry) => (
      <>
        <Counted count={4} masonry={masonry} />
        <Ground profile="M4 62L92 110H156" />
        <Shape paint="guide" d="M46 90v20h42" />
        <Shape paint="mark" d={arrow(144, 99, -23, 0)} />
      </>
    ),
    free_basement: (masonry) => (
      <>
        <Counted count={4} masonry={masonry} />
        <Ground profile="M4 87H25V110H135V87H156" />
        <Shape paint="mark" d={arrow(42, 98, -12, 0) + arrow(118, 98, 12, 0)} />
      </>
    ),
    buried_basement: (masonry) => (
      <>
        <Counted count={3} masonry={masonry} />
        <Ground profile="M4 87H46V110H114V87H156" />
        <Shape paint="heavy" d={arrow(24, 99, 17, 0) + arrow(136, 99, -17, 0)} />
      </>
    ),
  },
  soft_storey: {
    no: (masonry) => <SoftStorey masonry={masonry} />,
    yes: (masonry) => <SoftStorey masonry={masonry} soft />,
  },
  storey_difference: { no: () => <Facades />, yes: () => <Facades differ /> },
};
