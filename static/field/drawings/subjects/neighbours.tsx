import type { Catalogue } from "../catalogue";
import { Pin } from "../parts/annotations";
import { Building } from "../parts/buildings";
import { arrow, box, repeat } from "../parts/paths";
import { Shape } from "../parts/shape";
import { Ground } from "../parts/street";

function Row({
  masonry,
  others,
  width = 46,
  contacts = [],
}: {
  masonry: boolean;
  /** The left edge of each neighbour. */
  others: number[];
  width?: number;
  /** Where a neighbour touches the building in hand. */
  contacts?: number[];
}) {
  const look = { masonry, storeys: masonry ? 2 : 4, rise: masonry ? 30 : 18, eaves: 1 };
  const top = 108 - look.storeys * look.rise;
  return (
    <>
      <g class="d-backdrop">
        {others.map((x) => (
          <Building {...look} x={x} width={width} bays={width < 30 ? 1 : 2} />
        ))}
      </g>
      <Building {...look} x={54} width={52} bays={2} />
      <Shape paint="solid" d={contacts.map((x) => box(x - 2.5, top, 5, 108 - top)).join("")} />
      <Pin x={80} y={top - 13} />
      <Ground />
    </>
  );
}

function FloorLevels({ masonry, differ }: { masonry: boolean; differ?: boolean }) {
  const storeys = masonry ? 2 : 3;
  const rise = masonry ? 36 : 27;
  const step = differ ? rise / 2 : 0;
  const top = 108 - storeys * rise;
  const look = { masonry, width: 66, rise, storeys, bays: 2, eaves: 0 };
  const slabs = (x: number, y: number) => repeat(storeys, (floor) => box(x, y + floor * rise, 66, 5));
  return (
    <>
      <Building {...look} x={13} />
      <Building {...look} x={81} base={108 - step} raised={differ} />
      {differ && <Shape paint="concrete" d={box(81, 108 - step, 66, step)} />}
      <Shape
        paint="accent"
        d={slabs(13, top) + slabs(81, top - step) + (differ ? box(81, 108 - step, 66, 5) : "")}
      />
      {!differ && (
        <Shape paint="guide" d={repeat(storeys, (floor) => `M2 ${top + 2.5 + floor * rise}h9m138 0h10`)} />
      )}
      <Ground />
    </>
  );
}

export const neighbours: Catalogue = {
  adjacency: {
    detached: (masonry) => (
      <>
        <Row masonry={masonry} others={[6, 132]} width={22} />
        <Shape paint="mark" d={[41, 119].map((x) => arrow(x, 80, 9, 0) + arrow(x, 80, -9, 0)).join("")} />
      </>
    ),
    middle: (masonry) => <Row masonry={masonry} others={[8, 106]} contacts={[54, 106]} />,
    corner: (masonry) => (
      <>
        <Row masonry={masonry} others={[8]} contacts={[54]} />
        {/* A street corner has the same answer, and only a plan can show it. */}
        <g class="d-backdrop">
          <Shape paint="roof" d={box(115, 72, 15, 15) + box(130, 57, 15, 15)} />
          <Shape paint="line" d="M115 92h27q8 0 8-8V57M115 100h29q13 0 13-14V57" />
        </g>
        <Shape paint="ink" d={box(130, 72, 15, 15)} />
        <Shape paint="mark" d="M130 87V72h15" />
      </>
    ),
  },
  floor_levels: {
    same: (masonry) => <FloorLevels masonry={masonry} />,
    different: (masonry) => <FloorLevels masonry={masonry} differ />,
  },
};
