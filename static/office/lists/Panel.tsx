import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";

interface Props {
  title: string;
  error?: unknown;
  onClose: () => void;
  children: ComponentChildren;
}

/** One row of a list, opened beside it. */
export function Panel({ title, error, onClose, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="side-panel" aria-labelledby={id} onClose={onClose}>
      <div class="side-panel-top stack">
        <div class="row">
          <h2 id={id} class="grow">
            {title}
          </h2>
          <button
            type="button"
            class="icon-button"
            aria-label={common("close")}
            onClick={() => dialog.current?.close()}
          >
            <Icon name="close" />
          </button>
        </div>
        <ErrorNotice error={error} />
      </div>
      {children}
    </dialog>
  );
}
