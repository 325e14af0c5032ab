import type { ComponentChildren } from "preact";
import type { Catalogue } from "../catalogue";
import { Extrusion } from "../parts/extrusion";
import { Brickwork, Windows } from "../parts/facade";
import { box, corners, disc, type Point, repeat, series } from "../parts/paths";
import { Shape } from "../parts/shape";
import { Ground } from "../parts/street";

const VIEW = { vanishing: [80, 108] as Point, depth: 0.42 };

/** A room cut open and seen from below, as a floor is seen on site. */
function Room({ children }: { children: ComponentChildren }) {
  return (
    <>
      <Shape paint="shade" d={box(20, 24, 120, 84)} />
      <Shape paint="wall" d={box(45, 56, 70, 52)} />
      <Windows at={[[69, 77, 22, 20]]} />
      {children}
      <Brickwork at={[8, 8, 12, 100]} />
      <Brickwork at={[140, 8, 12, 100]} />
      <Ground />
    </>
  );
}

const vault = (x: number) => `M${x} 34q20-22 40 0`;

export const floors: Catalogue = {
  floor_type: {
    rc: () => (
      <Room>
        <Extrusion {...VIEW} outline={corners("20,16 140,16 140,32 20,32")} face="accent" side="tint" />
        <Shape paint="reverse" d={`M22 23h116${repeat(10, (bar) => disc(26 + bar * 12, 26.5, 0.8))}`} />
      </Room>
    ),
    timber: () => (
      <Room>
        <Extrusion {...VIEW} outline={corners("20,15 140,15 140,21 20,21")} face="tint" side="wall" />
        <Shape
          paint="fine"
          d={repeat(4, (board) => `M${25 + board * 5} ${28.3 + board * 7.3}h${110 - board * 10}`)}
        />
        {[25, 125, 50, 100, 75].map((x) => (
          <>
            <Extrusion
              {...VIEW}
              outline={[
                [x, 21],
                [x + 10, 21],
                [x + 10, 35],
                [x, 35],
              ]}
              face="accent"
              side="tint"
            />
            <Shape paint="reverse" d={`M${x + 3} 31q0-5 4-6`} />
          </>
        ))}
      </Room>
    ),
    jack_arch: () => (
      <Room>
        <Shape
          paint="tint"
          d="M20 20h120v14l-25.2 31q-11.6-12.8-23.2 0q-11.6-12.8-23.2 0q-11.6-12.8-23.2 0L20 34z"
        />
        {series(4, (ring) => (
          <g transform={`translate(80 108) scale(${0.91 - ring * 0.085}) translate(-80 -108)`}>
            <Shape paint="texture" d={repeat(3, (bay) => vault(20 + bay * 40))} />
          </g>
        ))}
        <Shape paint="concrete" d="M20 12h120v22q-20-22-40 0q-20-22-40 0q-20-22-40 0z" />
        <Shape paint="brick" d={repeat(3, (bay) => `${vault(20 + bay * 40)}v-7q-20-22-40 0z`)} />
        <Shape paint="fine" d={repeat(3, (bay) => `M${28 + bay * 40} 20l2 6m5-9l1 6m9-6l-1 6m8-3l-2 6`)} />
        {[60, 100].map((x) => (
          <Extrusion
            {...VIEW}
            outline={[
              [x - 6, 33],
              [x + 6, 33],
              [x + 6, 37],
              [x - 6, 37],
            ]}
            face="accent"
            side="accent"
          />
        ))}
        <Shape
          paint="accent"
          d={repeat(2, (beam) => `M${54 + beam * 40} 14h12v4h-4v15h4v4h-12v-4h4V18h-4z`)}
        />
      </Room>
    ),
  },
};
