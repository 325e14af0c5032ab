import { signal } from "@preact/signals";
import { Icon, type IconName } from "../../shared/ui/Icon";

const SECONDS = 3;
const message = signal<{ text: string; icon: IconName } | undefined>(undefined);
let timer: ReturnType<typeof setTimeout> | undefined;

export function toast(text: string, icon: IconName = "check"): void {
  message.value = { text, icon };
  clearTimeout(timer);
  timer = setTimeout(() => {
    message.value = undefined;
  }, SECONDS * 1000);
}

export function Toast() {
  return (
    <div class="toast" role="status">
      {message.value && (
        <p>
          <Icon name={message.value.icon} />
          {message.value.text}
        </p>
      )}
    </div>
  );
}
