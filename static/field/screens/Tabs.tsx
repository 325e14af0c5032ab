import { signal } from "@preact/signals";
import { formatNumber } from "../../shared/language";
import { restart, route } from "../../shared/navigation";
import { Icon } from "../../shared/ui/Icon";
import { changes } from "../storage/database";
import { type OutboxSummary, outboxSummary } from "../storage/outbox";
import { t } from "./texts";

/** Kept current here, so that no screen opens with a wrong count. */
export const unsent = signal<OutboxSummary | undefined>(undefined);

changes.outbox.subscribe(async (version) => {
  const summary = await outboxSummary().catch(() => undefined);
  if (version === changes.outbox.peek()) unsent.value = summary;
});

const TABS = [
  ["", "home"],
  ["map", "map"],
  ["outbox", "outbox"],
  ["settings", "settings"],
] as const;

export function Tabs() {
  const waiting = unsent.value?.surveys;
  return (
    <nav class="tabs" aria-label={t("sections")}>
      {TABS.map(([path, name]) => (
        <button
          key={name}
          type="button"
          aria-current={path === route.value.parts[0] ? "page" : undefined}
          onClick={() => path === route.value.parts[0] || (path ? restart(path) : restart())}
        >
          <Icon name={name} />
          {t(name)}
          {name === "outbox" && waiting ? <b class="tab-count">{formatNumber(waiting)}</b> : null}
        </button>
      ))}
    </nav>
  );
}
