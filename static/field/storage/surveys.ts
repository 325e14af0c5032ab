// The team's surveys, and the footprints that they stand on.
import { cellOf } from "../../shared/geo/grid";
import type { Footprint, Schemas } from "../../shared/model";
import { read, type Writing } from "./database";
import { positionOf } from "./kit";
import type { Survey } from "./records";

/** What the phone knows about a survey by itself, such as when it was saved here, is kept. */
export async function putSurvey(tx: Writing, survey: Survey): Promise<void> {
  const store = tx.objectStore("surveys");
  const position = positionOf(survey.answers);
  await store.put({ ...(await store.get(survey.id)), ...survey, cell: position && cellOf(position) });
}

export async function dropSurvey(tx: Writing, id: string): Promise<void> {
  const survey = await tx.objectStore("surveys").get(id);
  for (const photo of survey?.photos ?? []) await tx.objectStore("thumbnails").delete(photo);
  await tx.objectStore("surveys").delete(id);
}

export function fromServer(changed: Schemas["ChangedSurvey"]): Survey {
  const { id, revision_id, answers, extra, capture, photos } = changed;
  return { id, revisionId: revision_id, answers, extra, capture, photos };
}

export const readSurvey = (id: string): Promise<Survey | undefined> =>
  read(["surveys"], (tx) => tx.objectStore("surveys").get(id));

export const allSurveys = (): Promise<Survey[]> =>
  read(["surveys"], (tx) => tx.objectStore("surveys").getAll());

export function surveysIn(cells: string[]): Promise<Survey[]> {
  return read(["surveys"], async (tx) => {
    const byCell = tx.objectStore("surveys").index("cell");
    return (await Promise.all(cells.map((cell) => byCell.getAll(cell)))).flat();
  });
}

export function footprintsIn(cells: string[]): Promise<Footprint[]> {
  return read(["footprints"], async (tx) => {
    const stored = await Promise.all(cells.map((cell) => tx.objectStore("footprints").get(cell)));
    return stored.flatMap((cell) => cell?.footprints ?? []);
  });
}

/** This phone's latest surveys since a time, newest first, and how many there are in all. */
export function madeHere(index: "createdHereAt" | "savedHereAt", since: number, limit: number) {
  return read(["surveys"], async (tx) => {
    const byTime = tx.objectStore("surveys").index(index);
    const range = IDBKeyRange.lowerBound(since);
    const latest: Survey[] = [];
    let cursor = await byTime.openCursor(range, "prev");
    for (; cursor && latest.length < limit; cursor = await cursor.continue()) latest.push(cursor.value);
    return { latest, count: await byTime.count(range) };
  });
}

export const madeToday = (limit: number) => madeHere("createdHereAt", new Date().setHours(0, 0, 0, 0), limit);
