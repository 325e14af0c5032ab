const circle = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const RING = circle(12, 12, 9);

const PATHS = {
  back: "M19 12H5m6-6-6 6 6 6",
  next: "M5 12h14m-6-6 6 6-6 6",
  chevron: "m9 6 6 6-6 6",
  close: "M6 6l12 12M18 6 6 18",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  check: "m5 12.5 4.5 4.5L19 7.5",
  info: `${RING}M12 11v5m0-8.2v.1`,
  help: `${RING}M9.6 9.6a2.5 2.5 0 1 1 3.7 2.2c-.8.5-1.3 1-1.3 1.7m0 3v.1`,
  warning: "M12 4 21 19.5H3zM12 10v4m0 2.7v.1",
  home: "M4 11.5 12 4l8 7.5M6 10v10h12V10m-8 10v-5h4v5",
  map: "M3.5 6.5 9 4.5l6 2.5 5.5-2v12.5L15 19.5 9 17l-5.5 2zM9 4.5V17m6-10v12.5",
  list: "M9 7h11M9 12h11M9 17h11M4.5 7h.1m-.1 5h.1m-.1 5h.1",
  outbox: "M4 14v5.5h16V14m-8 1V4M7.5 8.5 12 4l4.5 4.5",
  download: "M4 15v4.5h16V15M12 4v11m-4.5-4.5L12 15l4.5-4.5",
  document: "M6 3h8l4 4v14H6zm8 0v4h4m-9 5h6m-6 4h6",
  settings: `M4 7.5h9m4 0h3M4 16.5h3m4 0h9${circle(15, 7.5, 2)}${circle(9, 16.5, 2)}`,
  pin: `M12 21c4.5-4.4 6.5-7.7 6.5-11a6.5 6.5 0 0 0-13 0c0 3.3 2 6.6 6.5 11z${circle(12, 10, 2.2)}`,
  locate: `${circle(12, 12, 6.5)}${circle(12, 12, 1.5)}M12 2.5v3m0 13v3M2.5 12h3m13 0h3`,
  camera: `M3.5 8H7.5L9 5.5h6L16.5 8h4v11h-17z${circle(12, 13, 3.2)}`,
  clock: `${RING}M12 7.5V12l3 2`,
  ruler: "M3 9h18v7H3zm4 0v3m3.3-3v2m3.4-2v3M17 9v2",
  trash: "M5 7h14M9.5 7V4.5h5V7M7 7l.8 13h8.4L17 7",
  edit: "m4.5 19.5 1-4.5L16 4.5 19.5 8 9 18.5zM14 6.5l3.5 3.5",
  phone: "M7 3h10v18H7zm4 15h2",
  frame: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
  person: `${circle(12, 8, 3.6)}M5 20a7 6.2 0 0 1 14 0`,
  people: `${circle(9, 8.5, 3.2)}M3 19.5a6 5.4 0 0 1 12 0M15.5 5.6a3.2 3.2 0 0 1 0 5.8m2.3 3.4a5.6 5.6 0 0 1 3.2 4.7`,
  key: `${circle(8, 15.5, 4)}m6.9-2.9L20 3.5m-3.5 3.5L19 9.5`,
  search: `${circle(10.5, 10.5, 6)}m10.3 4.3 5.2 5.2`,
  undo: "M9 5 4.5 9.5 9 14M4.5 9.5H14a5 5 0 0 1 0 10h-3",
  flag: "M6 21V4m0 1h12l-3 4 3 4H6",
  leave: "M10 4H5v16h5m0-8h10m-4-4 4 4-4 4",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
