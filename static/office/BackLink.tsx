import { Icon } from "../shared/ui/Icon";

export function BackLink({ href, label }: { href: string; label: string }) {
  return (
    <a class="back-link" href={href}>
      <Icon name="back" />
      {label}
    </a>
  );
}
