import type { ComponentChildren } from "preact";
import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";

interface Props {
  title: string;
  subtitle?: string;
  mark?: ComponentChildren;
  onClose: () => void;
  children: ComponentChildren;
}

/** The card that describes whatever is selected on the map. */
export function DetailCard({ title, subtitle, mark, onClose, children }: Props) {
  return (
    <section class="detail-card stack" aria-label={title}>
      <header>
        {mark}
        <div class="grow">
          <h2>{title}</h2>
          <p class="small">{subtitle}</p>
        </div>
        <button type="button" class="icon-button" aria-label={common("close")} onClick={onClose}>
          <Icon name="close" />
        </button>
      </header>
      {children}
    </section>
  );
}
