// Bundle the web app: node build.mjs OUT
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build } from "esbuild";

const out = resolve(process.argv[2]);
const urlOf = (file) => `/${relative(out, resolve(file)).replaceAll("\\", "/")}`;
const packages = new Set(["leaflet"]);

async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    minify: true,
    metafile: true,
    format: "esm",
    target: ["es2022", "safari16"],
    legalComments: "none",
    loader: { ".woff2": "file" },
    outdir: join(out, "assets"),
    entryNames: "[name]-[hash]",
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const name = input.match(/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1];
    if (name) packages.add(name);
  }
  return metafile.outputs;
}

const entryOf = (outputs, source) =>
  Object.keys(outputs).find((file) => outputs[file].entryPoint?.endsWith(source));

/** An entry and what it imports; with `lazyToo`, also what it loads later. */
function filesOf(outputs, file, lazyToo, found = new Set()) {
  found.add(file);
  for (const { path, kind } of outputs[file].imports) {
    if (outputs[path] && !found.has(path) && (lazyToo || kind === "import-statement")) {
      filesOf(outputs, path, lazyToo, found);
    }
  }
  return found;
}

function writePage(outputs, source, page) {
  const entry = entryOf(outputs, source);
  const tags = [...filesOf(outputs, entry, false)].map((file) =>
    file === entry
      ? `<script type="module" src="${urlOf(file)}"></script>`
      : `<link rel="modulepreload" href="${urlOf(file)}">`,
  );
  tags.push(`<link rel="stylesheet" href="${urlOf(outputs[entry].cssBundle)}">`);
  const file = join(out, page);
  writeFileSync(file, readFileSync(file, "utf8").replace("</head>", `${tags.join("\n")}\n</head>`));
}

if (existsSync(out) && readdirSync(out).length && !existsSync(join(out, "leaflet"))) {
  throw new Error(`${out} holds something other than an earlier build`);
}
rmSync(out, { recursive: true, force: true });
// The folium map inlines these two.
for (const name of ["leaflet.js", "leaflet.css"]) {
  cpSync(join("node_modules/leaflet/dist", name), join(out, "leaflet", name));
}
// Typst has no sans font of its own, and reads no WOFF2.
const PRINT_FONT = "node_modules/@expo-google-fonts/inter";
for (const weight of ["400Regular", "600SemiBold"]) {
  cpSync(join(PRINT_FONT, weight, `Inter_${weight}.ttf`), join(out, "fonts", `Inter_${weight}.ttf`));
}
cpSync(join(PRINT_FONT, "LICENSE_FONT"), join(out, "fonts", "OFL.txt"));
cpSync("public", out, { recursive: true });

// Built apart, because the map loads them by address and the first screen must not pay for them.
const mapParts = await bundle({
  entryPoints: ["maplibre-gl/dist/maplibre-gl-worker.mjs", "maplibre-gl/dist/maplibre-gl.css"],
});
const apps = await bundle({
  entryPoints: { office: "office/main.tsx", field: "field/main.tsx", trust: "field/trust/main.tsx" },
  splitting: true,
  define: {
    MAP_WORKER_URL: JSON.stringify(urlOf(entryOf(mapParts, "worker.mjs"))),
    MAP_STYLES_URL: JSON.stringify(urlOf(entryOf(mapParts, ".css"))),
  },
});
writePage(apps, "office/main.tsx", "index.html");
writePage(apps, "field/main.tsx", "field/index.html");
writePage(apps, "trust/main.tsx", "trust/index.html");

const field = entryOf(apps, "field/main.tsx");
const hashed = [...filesOf(apps, field, true), ...filesOf(apps, apps[field].cssBundle, true)];
const plain = [
  "field/index.html",
  "field/manifest.webmanifest",
  ...readdirSync(join(out, "icons")).map((name) => `icons/${name}`),
];
const precache = [...hashed, ...Object.keys(mapParts), ...plain.map((name) => join(out, name))].map(
  (file) => ({
    url: urlOf(file),
    revision: null,
    // With this, a Wi-Fi login page can never be cached in a file's place.
    integrity: `sha256-${createHash("sha256").update(readFileSync(file)).digest("base64")}`,
  }),
);
for (const entry of precache.slice(-plain.length)) entry.revision = entry.integrity;
await bundle({
  entryPoints: ["field/worker/service-worker.ts"],
  format: "iife",
  outdir: out,
  entryNames: "[name]",
  define: { PRECACHE: JSON.stringify(precache), "process.env.NODE_ENV": '"production"' },
});

const notices = [...packages].sort().map((name) => {
  const folder = join("node_modules", name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const { license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `== ${name} (${license}) ==\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
});
writeFileSync(join(out, "licences.txt"), notices.join("\n\n"));
