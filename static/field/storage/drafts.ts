// A draft is stored on every change, because the camera or the system may end the page at any moment.
import { signal } from "@preact/signals";
import { read, write } from "./database";
import { claim } from "./locks";
import { enqueue } from "./outbox";
import { PHOTO_STORES, type Photo, putPhoto, releasePhotos } from "./photos";
import type { Draft } from "./records";

/** Drafts that the database lacks or has an older form of: untouched ones, and those it refused. */
const unstored = new Map<string, Draft>();

export function holdDraft(draft: Draft): void {
  unstored.set(draft.id, draft);
}

/** One that nobody has touched exists in this tab alone. */
export function untouchedDraft(id: string): Draft | undefined {
  const draft = unstored.get(id);
  return draft?.touchedAt ? undefined : draft;
}

/** Reloading the page would lose these. */
export const hasUnstoredDrafts = () => [...unstored.values()].some(({ touchedAt }) => touchedAt);

export async function findDraft(id: string): Promise<Draft | undefined> {
  return unstored.get(id) ?? read(["drafts"], (tx) => tx.objectStore("drafts").get(id));
}

/** The latest first. */
export async function listDrafts(): Promise<Draft[]> {
  const stored = await read(["drafts"], (tx) => tx.objectStore("drafts").getAll());
  return [...stored.filter(({ id }) => !unstored.has(id)), ...unstored.values()]
    .filter(({ touchedAt }) => touchedAt)
    .sort((a, b) => (b.touchedAt ?? 0) - (a.touchedAt ?? 0));
}

export const claimDraft = (id: string, steal: boolean, onLost: () => void) =>
  claim(`draft-${id}`, steal, onLost);

/** From outside the form. A tab that has it open stops first, or it would save without its photos. */
export async function discardDraft(id: string): Promise<void> {
  const release = await claimDraft(id, true, () => undefined);
  try {
    const draft = await findDraft(id);
    if (draft) await new OpenDraft(draft).discard();
  } finally {
    release?.();
  }
}

export class OpenDraft {
  readonly state;
  readonly isResumed;
  /** Why the last change is not stored. */
  readonly fault = signal<unknown>(undefined);
  readonly photoWork = signal<{ isBusy: boolean; error?: unknown }>({ isBusy: false });
  private photoTurn: Promise<unknown> = Promise.resolve();
  private turn: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(draft: Draft) {
    this.state = signal(draft);
    this.isResumed = draft.touchedAt !== undefined;
  }

  /** Something that the surveyor did. */
  change(patch: Partial<Draft>): void {
    const { capture, touchedAt } = { ...this.state.peek(), ...patch };
    const started = touchedAt ? {} : { started_at: new Date().toISOString() };
    this.follow({ ...patch, capture: { ...capture, ...started }, touchedAt: Date.now() });
  }

  /** Something that happened by itself, such as a GPS fix. It does not make an untouched draft worth keeping. */
  follow(patch: Partial<Draft>): void {
    if (this.isClosed) return;
    const draft = { ...this.state.peek(), ...patch };
    this.state.value = draft;
    holdDraft(draft);
    if (draft.touchedAt) this.store();
  }

  store(): Promise<void> {
    return this.inTurn(async () => {
      const draft = unstored.get(this.state.peek().id);
      if (!draft || this.isClosed) return;
      await write(["drafts"], (tx) => tx.objectStore("drafts").put(draft));
      if (unstored.get(draft.id) === draft) unstored.delete(draft.id);
      this.fault.value = undefined;
    }).catch((error: unknown) => {
      this.fault.value = error;
    });
  }

  /** The surveyor may go on while a photo is being shrunk. Saving waits for it. */
  addPhoto(preparing: Promise<Photo>): void {
    this.watchPhoto(preparing.then((photo) => this.storePhoto(photo)));
  }

  private watchPhoto(work: Promise<unknown>): void {
    this.photoWork.value = { isBusy: true };
    this.photoTurn = work
      .then(
        () => undefined,
        (error: unknown) => error,
      )
      .then((error) => {
        this.photoWork.value = { isBusy: false, error };
      });
  }

  /** The draft names a photo only once its bytes are safe. */
  private storePhoto(photo: Photo): Promise<void> {
    const withPhoto = () => ({ photos: [...new Set([...this.state.peek().photos, photo.sha256])] });
    return this.inTurn(async () => {
      if (this.isClosed) return;
      await write(["drafts", "photos", "thumbnails"], async (tx) => {
        await putPhoto(tx, photo);
        await tx.objectStore("drafts").put({ ...this.state.peek(), ...withPhoto(), touchedAt: Date.now() });
      });
      this.change(withPhoto());
    });
  }

  removePhoto(sha256: string): void {
    this.change({ photos: this.state.peek().photos.filter((photo) => photo !== sha256) });
    this.watchPhoto(this.inTurn(() => write([...PHOTO_STORES], (tx) => releasePhotos(tx, [sha256]))));
  }

  /** Move it to the outbox. If that fails, the draft is as it was. */
  async save(): Promise<void> {
    const wasBusy = this.photoWork.peek().isBusy;
    await this.photoTurn;
    const { error } = this.photoWork.peek();
    if (wasBusy && error) throw error;
    await this.end(() => enqueue(this.state.peek()));
  }

  discard(): Promise<void> {
    const { id, photos } = this.state.peek();
    return this.end(() =>
      write([...PHOTO_STORES], async (tx) => {
        await tx.objectStore("drafts").delete(id);
        await releasePhotos(tx, photos);
      }),
    );
  }

  /** Another tab has taken it over, and has the last word from now on. */
  surrender(): void {
    this.isClosed = true;
    unstored.delete(this.state.peek().id);
  }

  settled(): Promise<unknown> {
    return this.photoTurn.then(() => this.turn);
  }

  private end(action: () => Promise<void>): Promise<void> {
    return this.inTurn(async () => {
      if (this.isClosed) return;
      await action();
      this.surrender();
    });
  }

  /** One write at a time, so that a retried old one cannot land on top of a new one. */
  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }
}
