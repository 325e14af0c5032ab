import { type Box, box, cross, disc } from "./paths";
import { Shape } from "./shape";

type Place = { x: number; y: number };

export function Figure({ x, y, text }: Place & { text: string | number }) {
  return (
    <text class="d-figure" x={x} y={y}>
      {text}
    </text>
  );
}

export function Badge({ x, y, count }: Place & { count: number }) {
  return (
    <>
      <Shape paint="solid" d={disc(x, y, 9)} />
      <text class="d-figure-reverse" x={x} y={y + 5}>
        {count}
      </text>
    </>
  );
}

/** Points at the building in hand, where there are several. */
export function Pin({ x, y }: Place) {
  return (
    <>
      <Shape paint="ink" d={`M${x} ${y}l-5.5-8a6.5 6.5 0 1 1 11 0z`} />
      <Shape paint="paper" d={disc(x, y - 11.5, 3.2)} />
    </>
  );
}

/** Where a member would be: the wall shows through its outline. */
export function Absent({ at }: { at: Box }) {
  const [x, y, width, height] = at;
  const middle = [x + width / 2, y + height / 2] as const;
  return (
    <>
      <Shape paint="guide" d={box(...at)} />
      <Shape paint="solid" d={disc(...middle, 10)} />
      <Shape paint="reverse" d={cross(...middle, 4)} />
    </>
  );
}

export function Dimension({ x, y, width }: Place & { width: number }) {
  return <Shape paint="mark" d={`M${x} ${y - 3}v6m0-3h${width}m0-3v6`} />;
}
