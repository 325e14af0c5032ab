import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface Control {
  id: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

interface Props {
  label: string;
  hint?: string;
  fault?: string;
  children: (control: Control) => ComponentChildren;
}

/** A label, a control and its hint or fault, tied together for screen readers. */
export function Field({ label, hint, fault, children }: Props) {
  const id = useId();
  const remark = fault ?? hint;
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({
        id,
        "aria-describedby": remark && `${id}-remark`,
        "aria-invalid": fault ? true : undefined,
      })}
      {remark && (
        <p id={`${id}-remark`} class={fault ? "fault" : "small"}>
          {remark}
        </p>
      )}
    </div>
  );
}

/** An `onSubmit` that hands over the form's fields by name. */
export function submitted(take: (fields: Record<string, string>) => void) {
  return (event: SubmitEvent) => {
    event.preventDefault();
    take(Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Record<string, string>);
  };
}
