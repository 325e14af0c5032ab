// The outbox as one ZIP file, for when the phone cannot reach the server. tarama.readers.rescue reads it.
import { Zip, ZipPassThrough } from "fflate";
import { readOutbox } from "../storage/outbox";
import { readPhoto } from "../storage/photos";
import type { Enrolment } from "../storage/records";

/** It is a copy: the outbox keeps everything, and sending it later adds nothing twice. */
export async function rescueFile({ project_key, project_name }: Enrolment): Promise<File> {
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as BlobPart]));
  });
  function add(name: string, bytes: Uint8Array): void {
    // ZIP cannot date a file before 1980, and a phone's clock may say anything.
    const file = Object.assign(new ZipPassThrough(name), { mtime: new Date(2000, 0) });
    zip.add(file);
    file.push(bytes, true);
  }

  const entries = await readOutbox();
  const contents = {
    format: 1,
    project_key,
    project_name,
    revisions: entries.map(({ revision }) => revision),
  };
  add("rescue.json", new TextEncoder().encode(JSON.stringify(contents)));
  for (const sha256 of new Set(entries.flatMap(({ photosLeft }) => photosLeft))) {
    const bytes = await readPhoto(sha256);
    if (bytes) add(`photos/${sha256}.jpg`, new Uint8Array(bytes));
  }
  zip.end();
  const stamp = new Date().toISOString().slice(0, 16).replace(/\D/g, "-");
  return new File(parts, `tarama-rescue-${stamp}.zip`, { type: "application/zip" });
}
