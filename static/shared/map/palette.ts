const LIGHT = {
  land: "#f1efe9",
  water: "#c3dbe8",
  park: "#e0e5d6",
  street: "#ffffff",
  streetEdge: "#d5d0c5",
  building: "#d9d4ca",
  buildingEdge: "#aaa396",
  ink: "#14212e",
  muted: "#566370",
  halo: "#ffffff",
  boundary: "#0f4c68",
};

const DARK: typeof LIGHT = {
  land: "#1e2730",
  water: "#10202e",
  park: "#26312f",
  street: "#3d4955",
  streetEdge: "#171e26",
  building: "#333e49",
  buildingEdge: "#66737f",
  ink: "#f2f5f8",
  muted: "#b4c0cb",
  halo: "#111820",
  boundary: "#86cbec",
};

export const darkScheme = matchMedia("(prefers-color-scheme: dark)");
export const palette = () => (darkScheme.matches ? DARK : LIGHT);
