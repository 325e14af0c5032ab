import { useState } from "preact/hooks";
import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";
import { t } from "./texts";
import "./marks.css";

interface Props {
  projectId: number;
  photos: string[];
  /** The first is drawn large. */
  hasLead?: boolean;
}

export function Photos({ projectId, photos, hasLead }: Props) {
  const [failed, setFailed] = useState<string[]>([]);
  if (!photos.length) return <p class="small">{t("noPhoto")}</p>;
  return (
    <ul class={`plain-list survey-photos ${hasLead ? "with-lead" : ""}`}>
      {photos.map((photo, place) => {
        const address = `/api/v1/projects/${projectId}/photos/${photo}`;
        return (
          <li key={photo}>
            {failed.includes(photo) ? (
              <span class="small">
                <Icon name="camera" />
                {t("photoToCome")}
              </span>
            ) : (
              <a href={address} target="_blank" rel="noreferrer">
                <img
                  src={hasLead && !place ? address : `${address}?thumbnail=true`}
                  alt={common("photo", { place: place + 1 })}
                  onError={() => setFailed((others) => [...others, photo])}
                />
              </a>
            )}
          </li>
        );
      })}
    </ul>
  );
}
