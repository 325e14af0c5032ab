import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  class?: string;
  /** When it changes, only the middle is made anew. */
  page?: string;
  header?: ComponentChildren;
  /** Stays at the bottom, where the thumb is. */
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** A new screen starts at its top, and a screen reader at its heading. */
export function Screen({ class: className = "", page, header, footer, children }: Props) {
  const screen = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const heading = screen.current?.querySelector("h1");
    heading?.setAttribute("tabindex", "-1");
    // With the frame, since both need the layout that it is about to make.
    const frame = requestAnimationFrame(() => {
      scrollTo(0, 0);
      if (!screen.current?.querySelector("main :focus")) heading?.focus({ preventScroll: true });
    });
    return () => cancelAnimationFrame(frame);
  }, [page]);
  return (
    <div class={`screen ${className}`} ref={screen}>
      {header && <header class="screen-top">{header}</header>}
      <main key={page}>{children}</main>
      {footer && <footer class="screen-bottom">{footer}</footer>}
    </div>
  );
}
