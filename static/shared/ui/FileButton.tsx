import type { ComponentChildren } from "preact";

interface Props {
  class: string;
  accept: string;
  capture?: "environment";
  disabled?: boolean;
  onOpen?: () => void;
  onFile: (file: File) => void;
  children: ComponentChildren;
}

export function FileButton({ class: className, onOpen, onFile, children, ...input }: Props) {
  return (
    <label class={className}>
      {children}
      <input
        class="unseen"
        type="file"
        {...input}
        onClick={onOpen}
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onFile(file);
          // So that choosing the same file again is a change too.
          currentTarget.value = "";
        }}
      />
    </label>
  );
}
