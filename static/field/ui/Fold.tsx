import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Icon, type IconName } from "../../shared/ui/Icon";

interface Props {
  title: string;
  remark?: string;
  icon?: IconName;
  class?: string;
  /** Opens it, and leaves it open when this is no longer so. */
  needsAttention?: boolean;
  children: ComponentChildren;
}

/** Opens in place. Its content costs nothing while it is closed. */
export function Fold({ title, remark, icon, class: className = "", needsAttention, children }: Props) {
  const [isOpen, setIsOpen] = useState(Boolean(needsAttention));
  if (needsAttention && !isOpen) setIsOpen(true);
  return (
    <div class={`fold ${className}`}>
      <button type="button" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
        {icon && <Icon name={icon} />}
        <span class="grow">
          {title}
          {remark && <span class="small">{remark}</span>}
        </span>
        <Icon name="chevron" />
      </button>
      {isOpen && <div class="stack">{children}</div>}
    </div>
  );
}
