// Path data, in the units of the 160 by 120 view box.

export type Point = [x: number, y: number];
export type Box = [x: number, y: number, width: number, height: number];

export const series = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

export const repeat = (count: number, path: (index: number) => string) => series(count, path).join("");

export const box = (x: number, y: number, width: number, height: number) =>
  `M${x} ${y}h${width}v${height}h${-width}z`;

export const disc = (x: number, y: number, radius: number) =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;

export const polygon = (points: Point[]) => `M${points.join(" ")}z`;

/** Reads "x,y x,y", which keeps a long outline on one line of source. */
export const corners = (list: string) => list.split(" ").map((pair) => pair.split(",").map(Number) as Point);

export const cross = (x: number, y: number, reach: number) =>
  `M${x - reach} ${y - reach}l${2 * reach} ${2 * reach}m0 ${-2 * reach}l${-2 * reach} ${2 * reach}`;

export function arrow(x: number, y: number, dx: number, dy: number): string {
  const length = Math.hypot(dx, dy);
  const u = (4 * dx) / length;
  const v = (4 * dy) / length;
  return `M${x} ${y}l${dx} ${dy}m${-u - v} ${u - v}l${u + v} ${v - u}l${v - u} ${-u - v}`;
}

/** Looks random, from -1 to 1, but a drawing must be the same every time. */
export const scatter = (seed: number) => (Math.sin(seed * 12.9898 + 1) * 437.585) % 1;

/** The joints of a running bond that fills the box. */
export function courses([x, y, width, height]: Box, course: number): string {
  const rows = Math.round(height / course);
  const rise = height / rows;
  const halves = Math.round(width / course / 1.15);
  return repeat(rows, (row) => {
    const top = y + row * rise;
    const heads = repeat(halves, (half) =>
      half && (half + row) % 2 ? `M${x + (half * width) / halves} ${top}v${rise}` : "",
    );
    return row ? `M${x} ${top}h${width}${heads}` : heads;
  });
}
