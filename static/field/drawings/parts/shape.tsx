type Surface =
  | "paper"
  | "wall"
  | "shade"
  | "brick"
  | "concrete"
  | "roof"
  | "glass"
  | "door"
  | "void"
  | "lime"
  | "mud"
  | "soil"
  | "band"
  | "ink";
type AccentSurface = "accent" | "tint" | "solid" | "wash" | "patch";
type Line = "line" | "fine" | "heavy" | "joint" | "reverse";
type AccentLine = "mark" | "perimeter" | "guide" | "texture";

/** Each paint is a class in drawings.css. */
export type Paint = Surface | AccentSurface | Line | AccentLine;

export function Shape({ paint, d }: { paint: Paint; d: string }) {
  return <path class={`d-${paint}`} d={d} />;
}
