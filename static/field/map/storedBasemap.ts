// PMTiles asks for byte ranges, which a cached file cannot serve offline. These come from the phone's own parts.
import type { Source } from "pmtiles";
import { read } from "../storage/database";
import { BASEMAP_PART_BYTES } from "../sync/mapData";

export function storedBasemap(digest: string): Source {
  return {
    getKey: () => digest,
    async getBytes(offset, length) {
      const first = Math.floor(offset / BASEMAP_PART_BYTES);
      const last = Math.floor((offset + Math.max(length, 1) - 1) / BASEMAP_PART_BYTES);
      const range = IDBKeyRange.bound([digest, first], [digest, last]);
      const parts = await read(["basemap"], (tx) => tx.objectStore("basemap").getAll(range));
      const bytes = new Uint8Array(length);
      let filled = 0;
      for (const part of parts) {
        const start = filled ? 0 : offset - first * BASEMAP_PART_BYTES;
        const piece = new Uint8Array(part).subarray(start, start + length - filled);
        bytes.set(piece, filled);
        filled += piece.length;
      }
      return { data: bytes.buffer.slice(0, filled) };
    },
  };
}
