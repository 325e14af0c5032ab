import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "../shared/ui/Icon";

interface Props {
  icon: IconName;
  title: string;
  advice?: string;
  children?: ComponentChildren;
}

export function EmptyCard({ icon, title, advice, children }: Props) {
  return (
    <section class="card empty">
      <Icon name={icon} />
      <h2>{title}</h2>
      {advice && <p class="muted">{advice}</p>}
      {children}
    </section>
  );
}
