import { type Box, box, courses, repeat } from "./paths";
import { type Paint, Shape } from "./shape";

export function Brickwork({ at, course = 5, picked }: { at: Box; course?: number; picked?: boolean }) {
  return (
    <>
      <Shape paint={picked ? "tint" : "brick"} d={box(...at)} />
      <Shape paint={picked ? "texture" : "joint"} d={courses(at, course)} />
      <Shape paint="line" d={box(...at)} />
    </>
  );
}

export function Windows({ at, paint = "glass" }: { at: Box[]; paint?: Paint }) {
  const each = (path: (...at: Box) => string) => at.map((window) => path(...window)).join("");
  const bars = (x: number, y: number, width: number, height: number) =>
    (width > 9 ? `M${x + width / 2} ${y}v${height}` : "") +
    (height > 15 ? `M${x} ${y + height * 0.3}h${width}` : "");
  return (
    <>
      <Shape paint={paint} d={each(box)} />
      <Shape paint="fine" d={each(bars)} />
      <Shape paint="line" d={each((x, y, width, height) => `M${x - 1.5} ${y + height}h${width + 3}`)} />
    </>
  );
}

export function Door({ at, paint = "door" }: { at: Box; paint?: Paint }) {
  const [x, y, width, height] = at;
  return (
    <>
      <Shape paint={paint} d={box(...at)} />
      <Shape paint="glass" d={box(x, y, width, height * 0.22)} />
    </>
  );
}

export function Balcony({
  x,
  y,
  width,
  height = 7,
  slab = "concrete",
}: {
  x: number;
  y: number;
  width: number;
  height?: number;
  slab?: Paint;
}) {
  const gaps = Math.round(width / 4.5);
  return (
    <>
      <Shape paint="paper" d={box(x, y - height, width, height)} />
      <Shape paint="fine" d={repeat(gaps + 1, (bar) => `M${x + (bar * width) / gaps} ${y}v${-height}`)} />
      <Shape paint={slab} d={box(x, y, width, height * 0.42)} />
    </>
  );
}

/** A hipped roof with its chimney, standing on a wall head at `y`. */
export function Roof({
  x,
  y,
  width,
  rise = 10,
  eaves = 5,
}: {
  x: number;
  y: number;
  width: number;
  rise?: number;
  eaves?: number;
}) {
  const hip = Math.min(rise * 2.2, width / 2.5);
  const span = width + 2 * eaves;
  return (
    <>
      <Shape paint="shade" d={box(x + width - hip - 5, y - rise - 4, 5, 6)} />
      <Shape paint="roof" d={`M${x - eaves} ${y}l${hip} ${-rise}h${span - 2 * hip}l${hip} ${rise}z`} />
    </>
  );
}
