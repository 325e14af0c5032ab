import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { Icon } from "../../shared/ui/Icon";
import { t } from "./texts";

/** Hands a dropped file to the file input inside it, as if it had been chosen there. */
export function DropZone({ isInviting, children }: { isInviting: boolean; children: ComponentChildren }) {
  const [isOver, setIsOver] = useState(false);
  const zone = useRef<HTMLElement>(null);
  const fileInput = () => zone.current?.querySelector<HTMLInputElement>("[type=file]:enabled");
  function hover(event: DragEvent) {
    event.preventDefault();
    setIsOver(event.type === "dragover");
  }
  function drop(event: DragEvent) {
    hover(event);
    const input = fileInput();
    if (!input || !event.dataTransfer?.files.length) return;
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change"));
  }
  return (
    <section
      ref={zone}
      class="card stack"
      aria-label={t("boundaries")}
      data-over={isOver}
      onDragOver={hover}
      onDragLeave={hover}
      onDrop={drop}
    >
      {isInviting && (
        <button type="button" class="drop-target" onClick={() => fileInput()?.click()}>
          <Icon name="map" />
          <b>{t("dropHere")}</b>
          <span class="small">{t("formats")}</span>
        </button>
      )}
      {children}
    </section>
  );
}
