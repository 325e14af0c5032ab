import { signal } from "@preact/signals";
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from "idb";
import { translator } from "../../shared/language";
import type { Draft, FootprintCell, Notes, ProjectKit, Queued, Survey } from "./records";

interface Schema extends DBSchema {
  kit: { key: "kit"; value: ProjectKit };
  notes: { key: keyof Notes; value: Notes[keyof Notes] };
  drafts: { key: string; value: Draft; indexes: { photos: string } };
  outbox: { key: number; value: Queued; indexes: { survey: string; state: string; photos: string } };
  surveys: {
    key: string;
    value: Survey;
    indexes: { cell: string; createdHereAt: number; savedHereAt: number };
  };
  // ArrayBuffers, because Safari refuses or loses Blobs.
  photos: { key: string; value: ArrayBuffer };
  thumbnails: { key: string; value: { bytes: ArrayBuffer; takenAt: number }; indexes: { takenAt: number } };
  footprints: { key: string; value: FootprintCell; indexes: { version: number } };
  basemap: { key: [digest: string, part: number]; value: ArrayBuffer };
}

type Store = StoreNames<Schema>;
export type Reading = IDBPTransaction<Schema, Store[], "readonly">;
export type Writing = IDBPTransaction<Schema, Store[], "readwrite">;

const ATTEMPTS = 3;

const t = translator({
  full: [
    "Telefonda yer kalmadı, bu yüzden kaydedilemedi. Bu ekranı kapatmadan yer açın ve yeniden deneyin.",
    "The phone is out of space, so this was not stored. Free some space without closing this screen, then try again.",
  ],
  broken: [
    "Telefonun deposuna ulaşılamıyor ({cause}). Bu ekranı kapatmadan yeniden deneyin.",
    "The phone’s storage does not answer ({cause}). Try again without closing this screen.",
  ],
});

class StorageError extends Error {}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

function connect(): Promise<IDBPDatabase<Schema>> {
  connection ??= openDB<Schema>("tarama-field", 1, {
    upgrade(database) {
      for (const store of ["kit", "notes", "photos", "basemap"] as const) database.createObjectStore(store);
      database.createObjectStore("footprints", { keyPath: "cell" }).createIndex("version", "version");
      database.createObjectStore("thumbnails").createIndex("takenAt", "takenAt");
      database
        .createObjectStore("drafts", { keyPath: "id" })
        .createIndex("photos", "photos", { multiEntry: true });
      const outbox = database.createObjectStore("outbox", { keyPath: "seq", autoIncrement: true });
      outbox.createIndex("survey", "revision.survey_id");
      outbox.createIndex("state", "state");
      outbox.createIndex("photos", "photosLeft", { multiEntry: true });
      const surveys = database.createObjectStore("surveys", { keyPath: "id" });
      for (const index of ["cell", "createdHereAt", "savedHereAt"] as const)
        surveys.createIndex(index, index);
    },
    blocking: disconnect,
    terminated: disconnect,
  });
  return connection;
}

function disconnect(): void {
  connection?.then((database) => database.close()).catch(() => undefined);
  connection = undefined;
}

/** iOS closes the database behind a page's back, so `attempt` must be safe to run again. */
async function retrying<Result>(attempt: (database: IDBPDatabase<Schema>) => Promise<Result>) {
  for (let count = 1; ; count++) {
    try {
      return await attempt(await connect());
    } catch (cause) {
      const name = cause instanceof Error ? cause.name : String(cause);
      if (name === "QuotaExceededError") throw new StorageError(t("full"), { cause });
      disconnect();
      if (count === ATTEMPTS) throw new StorageError(t("broken", { cause: name }), { cause });
      await new Promise((waited) => setTimeout(waited, 100 * count));
    }
  }
}

export function read<Result>(stores: Store[], work: (tx: Reading) => Promise<Result>): Promise<Result> {
  return retrying((database) => {
    const tx = database.transaction(stores, "readonly");
    tx.done.catch(() => undefined);
    return work(tx);
  });
}

/** All or nothing. It returns only once the change is on disk. */
export async function write<Result>(stores: Store[], work: (tx: Writing) => Promise<Result>) {
  const result = await retrying(async (database) => {
    const tx = database.transaction(stores, "readwrite", { durability: "strict" });
    try {
      return (await Promise.all([work(tx), tx.done]))[0];
    } catch (error) {
      try {
        tx.abort();
      } catch {
        // It has ended already.
      }
      throw tx.error ?? error;
    }
  });
  noteChange(stores);
  otherTabs.postMessage(stores);
  return result;
}

/** A number for each store, which rises whenever this tab or another writes to it. */
export const changes = {
  kit: signal(0),
  notes: signal(0),
  drafts: signal(0),
  outbox: signal(0),
  surveys: signal(0),
  photos: signal(0),
  thumbnails: signal(0),
  footprints: signal(0),
  basemap: signal(0),
};

function noteChange(stores: Store[]): void {
  for (const store of stores) changes[store].value++;
}

const otherTabs = new BroadcastChannel("tarama-field");
otherTabs.onmessage = ({ data }) => noteChange(data);

export function readNote<Key extends keyof Notes>(key: Key): Promise<Notes[Key] | undefined> {
  return read(["notes"], (tx) => tx.objectStore("notes").get(key)) as Promise<Notes[Key] | undefined>;
}

export function writeNote<Key extends keyof Notes>(key: Key, value: Notes[Key]): Promise<unknown> {
  return write(["notes"], (tx) => tx.objectStore("notes").put(value, key));
}
