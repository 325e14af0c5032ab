import { useEffect, useState } from "preact/hooks";

const SECONDS = 15;

/** A number that rises while the page is in view, so that what phones send shows without a reload. */
export function useRefresh(): number {
  const [count, setCount] = useState(0);
  useEffect(() => {
    const refresh = () => document.hidden || setCount((last) => last + 1);
    const timer = setInterval(refresh, SECONDS * 1000);
    document.addEventListener("visibilitychange", refresh);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", refresh);
    };
  }, []);
  return count;
}
