// A photo's bytes stay while a draft or the outbox needs them. Its thumbnail stays a little longer.
import { read, type Writing, write } from "./database";

export interface Photo {
  sha256: string;
  bytes: ArrayBuffer;
  thumbnail: ArrayBuffer;
}

export const PHOTO_STORES = ["drafts", "outbox", "photos"] as const;
/** To a survey, as tarama.core.sent_revision allows. */
export const MAX_PHOTOS = 20;
const THUMBNAIL_DAYS = 14;

export async function putPhoto(tx: Writing, { sha256, bytes, thumbnail }: Photo): Promise<void> {
  await tx.objectStore("photos").put(bytes, sha256);
  await tx.objectStore("thumbnails").put({ bytes: thumbnail, takenAt: Date.now() }, sha256);
}

/** Delete those of these photos that nothing needs any more. */
export async function releasePhotos(tx: Writing, hashes: string[]): Promise<void> {
  for (const sha256 of hashes) {
    const inDrafts = await tx.objectStore("drafts").index("photos").count(sha256);
    const inOutbox = await tx.objectStore("outbox").index("photos").count(sha256);
    if (!inDrafts && !inOutbox) await tx.objectStore("photos").delete(sha256);
  }
}

export const readPhoto = (sha256: string): Promise<ArrayBuffer | undefined> =>
  read(["photos"], (tx) => tx.objectStore("photos").get(sha256));

export async function readThumbnail(sha256: string): Promise<ArrayBuffer | undefined> {
  const thumbnail = await read(["thumbnails"], (tx) => tx.objectStore("thumbnails").get(sha256));
  return thumbnail?.bytes ?? readPhoto(sha256);
}

export function dropOldThumbnails(): Promise<void> {
  const old = IDBKeyRange.upperBound(Date.now() - THUMBNAIL_DAYS * 86_400_000);
  return write(["thumbnails"], async (tx) => {
    const store = tx.objectStore("thumbnails");
    for (const key of await store.index("takenAt").getAllKeys(old)) await store.delete(key);
  });
}
