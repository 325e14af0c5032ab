import { offset, ringsOf, shapeAt } from "../../shared/geo/measure";
import type { Footprint, Position } from "../../shared/model";
import type { Kit } from "../storage/kit";
import type { Surroundings } from "./surroundings";
import { t } from "./texts";

interface Props extends Surroundings {
  kit: Kit;
  here: Position;
  accuracy?: number | null;
  onFootprint: (footprint: Footprint) => void;
}

// In metres, which are the drawing's units.
const WIDTH = 96;
const HEIGHT = 50;
const SCALE_BAR = 20;

/** The few buildings around the pin, drawn at once and without the map's weight. North is up. */
export function Sketch({ kit, here, accuracy, footprints, surveys, onFootprint }: Props) {
  const plot = (position: number[]) => {
    const [east, north] = offset(here, position);
    return [east.toFixed(1), (-north).toFixed(1)];
  };
  const outline = (shape: Parameters<typeof ringsOf>[0]) =>
    ringsOf(shape)
      .map((ring) => `M${ring.map(plot).join(" ")}z`)
      .join("");
  const colours = new Map<Footprint | undefined, string>();
  const dots = surveys.flatMap(({ id, answers, position }) => {
    const [footprint, colour] = [shapeAt(footprints, position), kit.colour(kit.score(answers).pp)];
    colours.set(footprint, colour);
    const [x, y] = plot(position);
    return footprint ? [] : [<circle key={id} class="sketch-dot" cx={x} cy={y} r="1.8" fill={colour} />];
  });
  const [chosen, area] = [shapeAt(footprints, here), kit.areaAt(here)];

  // Keyboards and screen readers move the pin on the map, or type the coordinates.
  function choose({ target }: Event): void {
    const footprint = footprints.find(
      ({ properties }) => properties.id === (target as SVGElement).dataset.footprint,
    );
    if (footprint) onFootprint(footprint);
  }
  return (
    <svg
      class="sketch"
      viewBox={`${-WIDTH / 2} ${-HEIGHT / 2} ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={t("sketch")}
      onPointerUp={choose}
    >
      {area && <path class="sketch-area" d={outline(area)} />}
      {footprints.map((footprint) => (
        <path
          key={footprint.properties.id}
          class="sketch-building"
          data-footprint={footprint.properties.id}
          style={{ fill: colours.get(footprint) }}
          d={outline(footprint)}
        />
      ))}
      {chosen && <path class="sketch-chosen" d={outline(chosen)} />}
      {dots}
      {accuracy ? <circle class="sketch-accuracy" r={Math.min(accuracy, WIDTH)} /> : null}
      <Pin size={0.26} />
      <g class="sketch-scale" transform={`translate(${3 - WIDTH / 2} ${HEIGHT / 2 - 3})`}>
        <path d={`M0 -1V0H${SCALE_BAR}V-1`} />
        <text x="1" y="-1.2">
          {SCALE_BAR} m
        </text>
      </g>
    </svg>
  );
}

/** Its tip is at the origin, and it stands 34 units tall. */
export function Pin({ size = 1 }: { size?: number }) {
  return (
    <g class="pin" transform={`scale(${size})`}>
      <path d="M0 0C-7-9-12-15-12-22a12 12 0 0 1 24 0C12-15 7-9 0 0z" />
      <circle cy="-22" r="4.5" />
    </g>
  );
}
