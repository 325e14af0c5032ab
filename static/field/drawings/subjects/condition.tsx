import type { Catalogue } from "../catalogue";
import { Building } from "../parts/buildings";
import { Brickwork, Roof, Windows } from "../parts/facade";
import { arrow, disc, repeat } from "../parts/paths";
import { Shape } from "../parts/shape";
import { Ground } from "../parts/street";

const gleam = (x: number, y: number, size: number) =>
  `M${x} ${y - size}q0 ${size} ${size} ${size}q${-size} 0 ${-size} ${size}q0 ${-size} ${-size} ${-size}q${size} 0 ${size} ${-size}z`;

/** The block, and through a lens the place where a column meets a beam. */
function Concrete({ wear }: { wear: 0 | 1 | 2 }) {
  return (
    <>
      <Building x={9} width={54} storeys={4} rise={20} bays={2} eaves={4} />
      {wear > 0 && <Shape paint="patch" d="M9 70l7 1l-2 5l2 6l-7 3z" />}
      {wear > 1 && <Shape paint="patch" d="M31 44l8-2l3 7l-4 8l-7-3zM9 99l9 3l10-1l6 7H9z" />}
      {wear > 1 && <Shape paint="mark" d="M36 62l-3 7l5 6l-4 8l3 7M10 31l6 3" />}
      <Ground />
      <Shape paint="wall" d={disc(112, 52, 44)} />
      <Shape paint="brick" d="M68 46h34v49a44 44 0 0 1-34-49z" />
      <Shape paint="joint" d="M69 58h33M72 70h30M81 82h21M82 46v12M92 58v12M84 70v12" />
      <Shape
        paint={wear ? "concrete" : "tint"}
        d="M79 23h66a44 44 0 0 1 10.6 23H134v44a44 44 0 0 1-32 5V46H68.4A44 44 0 0 1 79 23z"
      />
      {wear === 0 && <Shape paint="solid" d={gleam(115, 42, 12) + gleam(122, 65, 7)} />}
      {wear === 1 && (
        <>
          <Shape paint="patch" d="M134 58l-9 3l-3 8l5 7l7 2z" />
          <Shape paint="mark" d="M94 26l-3 7l3 5l-3 7M103 54l6 4l5-2" />
        </>
      )}
      {wear === 2 && (
        <>
          <Shape paint="patch" d="M102 46l9-7l7 5l9-5l7 9v35l-9 5l-7-4l-8 6l-8-5z" />
          <Shape
            paint="heavy"
            d={`M110 44q-4 21 0 42M126 43q4 21 0 42${repeat(3, (tie) => `M105 ${53 + tie * 12}h26`)}`}
          />
          <Shape paint="mark" d="M118 42l-4-7l5-5l-2-5M94 25l-4 7l4 5l-4 8M141 26l-5 7l5 5l-2 7" />
        </>
      )}
      <Shape paint="heavy" d={`${disc(112, 52, 44)}${disc(62, 69, 5)}M67 68l3-1`} />
      <Shape paint="ink" d="M141 85l5-5l12 14l-5 5z" />
    </>
  );
}

function Damage({ cracked }: { cracked?: boolean }) {
  return (
    <>
      <Building x={22} width={116} storeys={2} rise={38} masonry picked={!cracked} />
      {cracked ? (
        <Shape
          paint="solid"
          d="M49 44l10 5l1 7l9 3l3 9l9 3l5 10l-9-7l-9-2l-4-9l-9-3l-1-8zM112 58l-6 12l-8 2l-1 10l-6 3l-2 12l-1-15l5-3l1-11l9-2zM35 98l-4 3l-1 7h-5l3-9zM128 60l5 7l-1 7l6 6v7l-10-11l1-8zM50 80l7 6l1 8l7 4l3 10h-5l-2-7l-7-5l-1-8zM95 32h6l-2 7l5 6l-1 10l-3-9l-5-6z"
        />
      ) : (
        <Shape paint="solid" d={gleam(147, 50, 8) + gleam(12, 66, 6)} />
      )}
      <Ground />
    </>
  );
}

/** The street wall in profile, against a plumb line. */
function Profile({ bulging }: { bulging?: boolean }) {
  const belly = bulging ? 32 : 0;
  const joints = repeat(9, (course) => {
    const along = (course + 1) / 10;
    return `M${90 + 2 * along * (1 - along) * belly} ${30 + 78 * along}h13`;
  });
  return (
    <>
      <Shape paint="tint" d={`M90 30q${belly} 39 0 78z`} />
      <Brickwork at={[20, 30, 70, 78]} course={7.8} />
      <Windows
        at={[
          [44, 42, 20, 20],
          [44, 77, 20, 20],
        ]}
      />
      <Shape paint="accent" d={`M90 30q${belly} 39 0 78h13q${belly} -39 0-78z`} />
      <Shape paint="reverse" d={joints} />
      <Roof x={20} y={30} width={83} rise={16} eaves={13} />
      {bulging ? (
        <Shape paint="mark" d={arrow(127, 69, 20, 0) + arrow(123, 49, 14, -3) + arrow(123, 89, 14, 3)} />
      ) : (
        <>
          <Shape paint="line" d="M112 30v60" />
          <Shape paint="accent" d="M108 90h8v4l-4 8l-4-8z" />
        </>
      )}
      <Ground />
    </>
  );
}

export const condition: Catalogue = {
  quality: {
    good: () => <Concrete wear={0} />,
    fair: () => <Concrete wear={1} />,
    poor: () => <Concrete wear={2} />,
  },
  damage: { no: () => <Damage />, yes: () => <Damage cracked /> },
  bulging: { no: () => <Profile />, yes: () => <Profile bulging /> },
};
