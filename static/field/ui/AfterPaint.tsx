import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** For the lower part of a screen, so that a tap is answered before that is drawn. */
export function AfterPaint({ children }: { children: ComponentChildren }) {
  const [isTime, setIsTime] = useState(false);
  // Not useEffect, which on a slow phone runs before the frame.
  useLayoutEffect(() => void requestAnimationFrame(() => setTimeout(setIsTime, 0, true)), []);
  return isTime ? children : null;
}
