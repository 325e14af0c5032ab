import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import { common } from "../texts";

interface Props {
  title: string;
  action: string;
  cancel?: string;
  onConfirm: () => void;
  onCancel: () => void;
  children?: ComponentChildren;
}

export function Confirm({ title, action, cancel, onConfirm, onCancel, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onCancel}>
      <div class="stack">
        <h2 id={id}>{title}</h2>
        {children}
        <div class="row">
          <button type="button" class="button grow" onClick={onCancel}>
            {cancel ?? common("cancel")}
          </button>
          <button type="button" class="button danger grow" onClick={onConfirm}>
            {action}
          </button>
        </div>
      </div>
    </dialog>
  );
}
