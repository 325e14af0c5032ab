// Footprints, the sample and the basemap. They come from the project's own server, and stay until replaced or removed.
import { signal } from "@preact/signals";
import { inProject, strangeReply, unwrap, unwrapFeatures } from "../../shared/api";
import type { Footprint, Schemas } from "../../shared/model";
import { read, readNote, write, writeNote } from "../storage/database";
import { readKit } from "../storage/kit";
import { exclusively } from "../storage/locks";
import type { ProjectKit } from "../storage/records";
import { clientOf } from "./download";

export const BASEMAP_PART_BYTES = 1024 * 1024;
const UNASKED_BASEMAP_BYTES = 30_000_000;
/** A larger project's footprints come a cell at a time, as the surveyor reaches or looks at them. */
const UNASKED_FOOTPRINTS = 50_000;

export const mapDownload = signal<{ basemapShare?: number; fault?: unknown }>({});

const cellsAsked = new Set<string>();

export function askForFootprints(cells: string[]): void {
  if (cells.every((cell) => cellsAsked.has(cell))) return;
  for (const cell of cells) cellsAsked.add(cell);
  if (navigator.onLine) downloadMaps();
}

export async function chooseBasemap(isWanted: boolean): Promise<void> {
  await writeNote("wantsBasemap", isWanted);
  await downloadMaps();
}

let queued: Promise<void> | undefined;

export function downloadMaps(): Promise<void> {
  queued ??= downloadInTurn();
  return queued;
}

/** Under a lock of its own, so that a long download never delays a survey. */
async function downloadInTurn(): Promise<void> {
  try {
    await exclusively("maps", async () => {
      queued = undefined;
      const kit = await readKit();
      if (!kit) return;
      if (!(await wanted(kit.project.basemap))) await keepOnly(undefined);
      await downloadSample(kit);
      await downloadFootprints(kit);
      await downloadBasemap(kit);
    });
    mapDownload.value = {};
  } catch (fault) {
    mapDownload.value = { fault };
  }
}

async function downloadSample({ enrolment, project }: ProjectKit): Promise<void> {
  if (((await readNote("sample"))?.id ?? null) === (project.sample_id ?? null)) return;
  const sample = await unwrap(
    clientOf(enrolment).GET("/api/v1/projects/{project_id}/sample", inProject(project.id)),
  );
  if (!Array.isArray(sample.buildings)) throw strangeReply();
  await writeNote("sample", sample);
}

async function downloadFootprints({ enrolment, project }: ProjectKit): Promise<void> {
  const client = clientOf(enrolment);
  const version = project.footprints_version;
  let known = await readNote("footprintCells");
  if (known?.version !== version) {
    const [{ cells }, scenery] = await Promise.all([
      unwrap(client.GET("/api/v1/projects/{project_id}/footprints", inProject(project.id))),
      unwrapFeatures(client.GET("/api/v1/projects/{project_id}/scenery.geojson", inProject(project.id))),
    ]);
    if (!cells) throw strangeReply();
    await writeNote("scenery", scenery as GeoJSON.Feature[]);
    known = { version, counts: cells };
    await write(["footprints", "notes"], async (tx) => {
      const store = tx.objectStore("footprints");
      for (const cell of await store.getAllKeys()) if (!(cell in cells)) await store.delete(cell);
      await tx.objectStore("notes").put({ version, counts: cells }, "footprintCells");
    });
  }

  const { counts } = known;
  const isSmall = Object.values(counts).reduce((sum, count) => sum + count, 0) <= UNASKED_FOOTPRINTS;
  const [held, current] = await read(["footprints"], (tx) => {
    const store = tx.objectStore("footprints");
    return Promise.all([store.getAllKeys(), store.index("version").getAllKeys(version)]);
  });
  for (const cell of new Set([...cellsAsked, ...(isSmall ? Object.keys(counts) : held)])) {
    if (!(cell in counts) || current.includes(cell)) continue;
    const footprints = await unwrapFeatures<Footprint>(
      client.GET("/api/v1/projects/{project_id}/footprints/{cell}", {
        params: { path: { project_id: project.id, cell } },
      }),
    );
    await write(["footprints"], (tx) => tx.objectStore("footprints").put({ cell, version, footprints }));
  }
}

async function wanted(basemap: Schemas["Basemap"] | null): Promise<boolean> {
  if (!basemap) return false;
  const isInUse = (await readNote("basemap")) !== undefined;
  return (await readNote("wantsBasemap")) ?? (isInUse || basemap.size <= UNASKED_BASEMAP_BYTES);
}

/** In parts, so that it resumes. The old basemap stays in use until the new one is whole. */
async function downloadBasemap({ enrolment, project: { id, basemap } }: ProjectKit): Promise<void> {
  if (!basemap || (await readNote("basemap"))?.digest === basemap.digest) return;
  const { digest, size } = basemap;
  for (let start = 0; start < size; start += BASEMAP_PART_BYTES) {
    if (!(await wanted(basemap))) return;
    const key: [string, number] = [digest, start / BASEMAP_PART_BYTES];
    if (await read(["basemap"], (tx) => tx.objectStore("basemap").count(key))) continue;
    mapDownload.value = { basemapShare: start / size };
    const length = Math.min(BASEMAP_PART_BYTES, size - start);
    const bytes = await unwrap(
      clientOf(enrolment).GET("/api/v1/projects/{project_id}/basemap/{digest}", {
        params: { path: { project_id: id, digest } },
        headers: { Range: `bytes=${start}-${start + length - 1}` },
        parseAs: "arrayBuffer",
      }),
    );
    if (bytes.byteLength !== length) throw strangeReply();
    await write(["basemap"], (tx) => tx.objectStore("basemap").put(bytes, key));
  }
  await keepOnly(basemap);
}

async function keepOnly(basemap: Schemas["Basemap"] | undefined): Promise<void> {
  const parts = await read(["basemap"], (tx) => tx.objectStore("basemap").getAllKeys());
  if (!parts.length) return;
  await write(["basemap", "notes"], async (tx) => {
    for (const key of parts) if (key[0] !== basemap?.digest) await tx.objectStore("basemap").delete(key);
    await (basemap
      ? tx.objectStore("notes").put(basemap, "basemap")
      : tx.objectStore("notes").delete("basemap"));
  });
}
