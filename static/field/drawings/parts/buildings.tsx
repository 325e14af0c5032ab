import type { ComponentChildren } from "preact";
import { Balcony, Brickwork, Door, Roof, Windows } from "./facade";
import { type Box, box, repeat, series } from "./paths";
import { type Paint, Shape } from "./shape";
import { Ground, STREET } from "./street";

export interface Grid {
  x: number;
  width: number;
  storeys: number;
  /** The height of one storey. */
  rise: number;
  bays?: number;
  base?: number;
}

/** Plastered and with balconies, or in bare brick. `raised` stands on another storey, so has no door. */
export function Building({
  x,
  width,
  storeys,
  rise,
  bays = 3,
  base = STREET,
  masonry,
  picked,
  raised,
  eaves,
  children,
}: Grid & {
  masonry?: boolean;
  picked?: boolean;
  raised?: boolean;
  eaves?: number;
  /** Drawn on the wall, behind the openings. */
  children?: ComponentChildren;
}) {
  const top = base - storeys * rise;
  const wall: Box = [x, top, width, storeys * rise];
  const bay = width / bays;
  const opening = bay * (masonry ? 0.42 : 0.54);
  const left = (index: number) => x + (index + 0.5) * bay - opening / 2;
  const entrance = Math.floor(bays / 2);
  const doorway = Math.min(opening, rise * 0.5);
  const windows = series(
    storeys * bays,
    (cell): Box => [left(cell % bays), top + (Math.floor(cell / bays) + 0.3) * rise, opening, rise * 0.45],
  ).filter((_, cell) => raised || cell !== (storeys - 1) * bays + entrance);
  return (
    <>
      {masonry ? (
        <Brickwork at={wall} picked={picked} />
      ) : (
        <Shape paint={picked ? "tint" : "wall"} d={box(...wall)} />
      )}
      {!masonry && (
        <Shape
          paint="band"
          d={repeat(storeys, (floor) => box(x + 0.65, top + floor * rise, width - 1.3, 3))}
        />
      )}
      {children}
      <Windows at={windows} />
      {!raised && (
        <Door at={[left(entrance) + (opening - doorway) / 2, base - rise * 0.7, doorway, rise * 0.7]} />
      )}
      {!masonry &&
        bays === 3 &&
        series(storeys - 1, (floor) => (
          <Balcony x={x + bay} y={top + (floor + 1) * rise} width={bay} height={rise * 0.36} />
        ))}
      <Roof x={x} y={top} width={width} rise={masonry ? width / 7 : 8} eaves={eaves} />
    </>
  );
}

/** Columns and beams as one outline, with a hole for each panel. */
export function Frame({
  x,
  width,
  storeys,
  rise,
  bays = 3,
  base = STREET,
  paint,
  member = 5,
}: Grid & { paint: Paint; member?: number }) {
  const top = base - storeys * rise;
  const bay = (width - member) / bays;
  const panels = repeat(storeys * bays, (cell) =>
    box(
      x + member + (cell % bays) * bay,
      top + member + Math.floor(cell / bays) * rise,
      bay - member,
      rise - member,
    ),
  );
  return <path class={`d-${paint}`} fill-rule="evenodd" d={box(x, top, width, storeys * rise) + panels} />;
}

/** One storey seen from close by: its wall runs from x = 16 to 144 and from y = 38 to the street. */
export function Cottage({ picked, children }: { picked?: boolean; children: ComponentChildren }) {
  return (
    <>
      <Brickwork at={[16, 38, 128, 70]} course={7} picked={picked} />
      {children}
      <Roof x={16} y={38} width={128} rise={20} eaves={8} />
      <Ground />
    </>
  );
}

export function CottageOpenings() {
  return (
    <>
      <Door at={[38, 66, 22, 42]} />
      <Windows at={[[92, 66, 30, 24]]} />
    </>
  );
}
