import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  about?: ComponentChildren;
  /** What stands before the title. */
  mark?: ComponentChildren;
  children?: ComponentChildren;
}

export function PageHead({ title, about, mark, children }: Props) {
  return (
    <header class="page-head">
      {mark}
      <div class="page-title">
        <h1 tabIndex={-1}>{title}</h1>
        {about && <p>{about}</p>}
      </div>
      {children}
    </header>
  );
}

/** For a screen that opens in another's place: start at its top, and let a screen reader say so. */
export function startAtTitle(): void {
  scrollTo(0, 0);
  document.querySelector<HTMLElement>(".page-title h1")?.focus();
}
