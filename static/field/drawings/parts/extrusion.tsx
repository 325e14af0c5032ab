import { type Point, polygon } from "./paths";
import { type Paint, Shape } from "./shape";

/** A clockwise outline given depth: it recedes the fraction `depth` of the way to the vanishing point. */
export function Extrusion({
  outline,
  vanishing: [vx, vy],
  depth,
  face,
  side,
}: {
  outline: Point[];
  vanishing: Point;
  depth: number;
  face: Paint;
  side: Paint;
}) {
  const recede = ([x, y]: Point): Point => [x + (vx - x) * depth, y + (vy - y) * depth];
  const distance = ([[ax, ay], [bx, by]]: Edge) => Math.hypot((ax + bx) / 2 - vx, (ay + by) / 2 - vy);
  // A side nearer the vanishing point hides those further from it, so it is painted later.
  const visible = edges(outline)
    .filter(([[ax, ay], [bx, by]]) => (bx - ax) * (vy - ay) < (by - ay) * (vx - ax))
    .sort((first, second) => distance(second) - distance(first));
  return (
    <>
      {visible.map(([from, to]) => (
        <Shape paint={side} d={polygon([from, to, recede(to), recede(from)])} />
      ))}
      <Shape paint={face} d={polygon(outline)} />
    </>
  );
}

type Edge = [from: Point, to: Point];

const edges = (outline: Point[]) =>
  outline.map((from, index): Edge => [from, outline[(index + 1) % outline.length] ?? from]);
