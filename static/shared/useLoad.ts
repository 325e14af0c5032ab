import { useEffect, useState } from "preact/hooks";

/** Load again whenever `keys` change. The last value stays until the next one arrives. */
export function useLoad<Value>(load: () => Promise<Value>, keys: unknown[]) {
  const [state, setState] = useState<{ value?: Value; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    load().then(
      (value) => isCurrent && setState({ value }),
      (error: unknown) => isCurrent && setState(({ value }) => ({ value, error })),
    );
    return () => {
      isCurrent = false;
    };
  }, [...keys, attempt]);
  return { ...state, reload: () => setAttempt((count) => count + 1) };
}
