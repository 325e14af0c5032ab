import type { ComponentChildren } from "preact";
import { common } from "../texts";
import { Icon, type IconName } from "./Icon";

interface Props {
  tone?: "info" | "warning" | "error";
  icon?: IconName;
  children: ComponentChildren;
}

export function Notice({ tone = "info", icon, children }: Props) {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : "status"}>
      <Icon name={icon ?? (tone === "info" ? "info" : "warning")} />
      <div>{children}</div>
    </div>
  );
}

export function ErrorNotice({ error, retry }: { error: unknown; retry?: () => void }) {
  if (!error) return null;
  return (
    <Notice tone="error">
      <p>{withCommands(error instanceof Error ? error.message : String(error))}</p>
      {retry && (
        <button type="button" class="button" onClick={retry}>
          {common("retry")}
        </button>
      )}
    </Notice>
  );
}

export function Loading({ children }: { children?: ComponentChildren }) {
  return (
    <div class="loading" role="status">
      <span class="spinner" />
      {children ?? common("loading")}
    </div>
  );
}

/** The server's messages put a command between backticks, as a terminal shows it. */
export const withCommands = (message: string) =>
  message.split(/`([^`]+)`/).map((part, place) => (place % 2 ? <code key={part}>{part}</code> : part));
