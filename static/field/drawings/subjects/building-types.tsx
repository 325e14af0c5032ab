import type { Catalogue } from "../catalogue";
import { Building, Cottage, CottageOpenings, Frame } from "../parts/buildings";
import { Brickwork, Roof, Windows } from "../parts/facade";
import { type Box, box, repeat, series } from "../parts/paths";
import { Shape } from "../parts/shape";
import { Ground, Passerby, Poplar } from "../parts/street";

function ApartmentBlock() {
  const grid = { x: 32, width: 96, storeys: 4, rise: 23 };
  return (
    <>
      <Poplar x={15} />
      <Building {...grid}>
        <Frame {...grid} paint="solid" member={4} />
        <Shape paint="line" d={box(32, 16, 96, 92)} />
      </Building>
      <Passerby x={142} />
      <Ground />
    </>
  );
}

function TimberAndSteel() {
  return (
    <>
      <Shape paint="wall" d="M16 108V82l-7-9V40h62v33l-7 9v26z" />
      <Windows at={series(2, (index): Box => [27.5 + index * 15, 47, 10, 17])} />
      <Shape paint="door" d={box(33, 84, 14, 24)} />
      <Shape
        paint="mark"
        d="M9 40v33h62V40M24 40v33L9 41M56 40v33l15-32M16 73v34l14-34v34M64 73v34L50 73v34M9 73l7 9M71 73l-7 9"
      />
      <Roof x={9} y={40} width={62} rise={14} />
      <Shape paint="accent" d="M82 108V60h4v48zM148 108V60h4v48zM115 108V62h4v46z" />
      <Shape paint="mark" d="M80 62l37-19l37 19zM99 53v9l18-19v19m0-19l18 19v-9M120 65l27 41m0-41l-27 41" />
      <Ground />
    </>
  );
}

/** The bare structure, as it stands before the walls go in. */
function Skeleton({ shearWall }: { shearWall?: boolean }) {
  const grid = { x: 24, width: 95, storeys: 3, rise: 29 };
  return (
    <>
      <Shape paint="soil" d="M20 108l21-11h102l-21 11z" />
      <Shape paint="tint" d={repeat(4, (column) => box(42 + column * 30, 13, 5, 86))} />
      <Shape paint="wall" d={repeat(3, (floor) => `M24 ${21 + floor * 29}l18-9h95l-18 9z`)} />
      <Shape paint="tint" d={repeat(3, (floor) => `M119 ${21 + floor * 29}l18-9v5l-18 9z`)} />
      <Frame {...grid} paint="accent" />
      {shearWall && <Shape paint="accent" d={box(54, 21, 35, 87)} />}
      <Ground />
    </>
  );
}

export const buildingTypes: Catalogue = {
  type: {
    rc: () => <ApartmentBlock />,
    masonry: () => (
      <>
        <Poplar x={15} />
        <Building x={32} width={96} storeys={2} rise={35} masonry picked />
        <Ground />
      </>
    ),
    other: () => <TimberAndSteel />,
  },
  system: {
    frame: () => <Skeleton />,
    frame_wall: () => <Skeleton shearWall />,
    unreinforced: () => (
      <Cottage picked>
        <CottageOpenings />
      </Cottage>
    ),
    mixed: () => (
      <>
        <Brickwork at={[16, 38, 58, 70]} course={7} picked />
        <Windows at={[[31, 62, 28, 24]]} />
        <Shape paint="accent" d="M74 38h70v70h-7V46h-25v62h-7V46H81v62h-7z" />
        <Roof x={16} y={38} width={128} rise={20} eaves={8} />
        <Ground />
      </>
    ),
    confined: () => (
      <Cottage>
        <Frame x={16} width={128} storeys={1} rise={70} bays={2} member={8} paint="accent" />
        <CottageOpenings />
        <Shape paint="accent" d={box(16, 104, 22, 4) + box(60, 104, 84, 4)} />
      </Cottage>
    ),
    reinforced: () => (
      <Cottage>
        <Shape
          paint="mark"
          d={
            [22, 33, 65, 76, 87, 127, 138].map((x) => `M${x} 40v66`).join("") +
            repeat(5, (bar) => `M19 ${45 + bar * 14}h122`)
          }
        />
        <CottageOpenings />
      </Cottage>
    ),
  },
};
