// Web Locks hold across tabs. A page on plain HTTP has none, and can only keep its own work in order.
const turns = new Map<string, Promise<unknown>>();

export function exclusively<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  if (navigator.locks) return navigator.locks.request(`tarama-${name}`, work) as Promise<Result>;
  const turn = (turns.get(name) ?? Promise.resolve()).then(work, work);
  turns.set(name, turn);
  return turn;
}

/** Hold a lock until the function that this returns is called. Undefined means that another tab has it. */
export function claim(name: string, steal: boolean, onLost: () => void): Promise<(() => void) | undefined> {
  if (!navigator.locks) return Promise.resolve(() => undefined);
  return new Promise((settle) => {
    let isHeld = false;
    const hold = () => {
      isHeld = true;
      return new Promise<void>((release) => settle(release));
    };
    // The wait lets this tab's own last claim end.
    const options = steal ? { steal } : { signal: AbortSignal.timeout(1000) };
    navigator.locks
      .request(`tarama-${name}`, options, hold)
      .catch(() => (isHeld ? onLost() : settle(undefined)));
  });
}
