import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  class?: string;
  header?: ComponentChildren;
  /** Stays at the bottom, where the thumb is. */
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** A new screen starts at its top, and a screen reader at its heading. */
export function Screen({ class: className = "", header, footer, children }: Props) {
  const screen = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const heading = screen.current?.querySelector("h1");
    heading?.setAttribute("tabindex", "-1");
    heading?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);
  return (
    <div class={`screen ${className}`} ref={screen}>
      {header && <header class="screen-top">{header}</header>}
      <main>{children}</main>
      {footer && <footer class="screen-bottom">{footer}</footer>}
    </div>
  );
}
