import type { Catalogue } from "../catalogue";
import { Brickwork, Windows } from "../parts/facade";
import { arrow, box, repeat } from "../parts/paths";
import { Shape } from "../parts/shape";
import { Ground } from "../parts/street";

/** One wall of a corner, running away from x = 0. Toothed quoins alternate with those of the other wall. */
function Wing({ quoins }: { quoins?: 0 | 1 }) {
  return (
    <>
      <Brickwork at={[0, 0, 60, 77]} course={11} />
      <Windows at={[[33, 22, 17, 26]]} />
      {quoins !== undefined && (
        <Shape
          paint="accent"
          d={repeat(7, (course) => box(0, course * 11, (course + quoins) % 2 ? 12 : 24, 11))}
        />
      )}
    </>
  );
}

function Corner({ bonded }: { bonded?: boolean }) {
  return (
    <>
      <Shape paint="soil" d="M4 94l76-22l76 22l-76 24z" />
      <Shape paint="shade" d={bonded ? "M20 15l60-12l60 12l-60 18z" : "M16 15l64-12l74 12l-60 18H76z"} />
      {!bonded && <Shape paint="accent" d="M74 33l6-8l4 3l5-4l7 9l-13 77h-9z" />}
      <g transform={bonded ? "matrix(-1 -.3 0 1 80 33)" : "matrix(-1 -.3 0 1 76 33)"}>
        <Wing quoins={bonded ? 0 : undefined} />
      </g>
      <g transform={bonded ? "matrix(1 -.3 0 1 80 33)" : "matrix(1 -.3 -.17 1 94 33)"}>
        <Wing quoins={bonded ? 1 : undefined} />
      </g>
      {!bonded && <Shape paint="mark" d={arrow(100, 88, 22, -6)} />}
    </>
  );
}

/** A section through the place where the floor meets the outer wall. */
function Bearing({ tied }: { tied?: boolean }) {
  return (
    <>
      <Shape paint="wall" d={box(60, 10, 88, 98)} />
      <Windows
        at={[
          [96, 18, 26, 20],
          [96, 74, 26, 22],
        ]}
      />
      {tied ? (
        <>
          <Brickwork at={[32, 10, 28, 98]} course={8} />
          <Shape paint="accent" d="M32 46h116v13H60v9H32z" />
          <Shape paint="reverse" d="M142 52H38v10h16V52" />
        </>
      ) : (
        <>
          <Shape paint="accent" d="M60 108L42 10h20l-2 12l4 10l-4 10h8v22h-6z" />
          <g transform="rotate(-9 60 108)">
            <Brickwork at={[32, 12, 28, 100]} course={8} />
          </g>
          <Shape paint="roof" d="M68 50l80-4v12l-80 4z" />
          <Shape paint="mark" d={arrow(22, 56, -15, 2)} />
        </>
      )}
      <Ground />
    </>
  );
}

export const connections: Catalogue = {
  wall_connections: { good: () => <Corner bonded />, poor: () => <Corner /> },
  floor_connections: { good: () => <Bearing tied />, poor: () => <Bearing /> },
};
