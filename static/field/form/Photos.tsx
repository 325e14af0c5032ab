import { useEffect, useState } from "preact/hooks";
import { unwrap } from "../../shared/api";
import { common } from "../../shared/texts";
import { Confirm } from "../../shared/ui/Confirm";
import { FileButton } from "../../shared/ui/FileButton";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { preparePhoto } from "../device/camera";
import type { Kit } from "../storage/kit";
import { MAX_PHOTOS, readPhoto, readThumbnail } from "../storage/photos";
import { clientOf } from "../sync/download";
import type { StepProps } from "./Step";
import { t } from "./texts";
import "./photos.css";

export function Photos({ kit, form, draft }: Pick<StepProps, "kit" | "form" | "draft">) {
  const [viewed, setViewed] = useState<string>();
  const { photos } = draft;
  const { isBusy, error } = form.photoWork.value;
  const nameOf = (sha256: string) => common("photo", { place: photos.indexOf(sha256) + 1 });
  return (
    <>
      <div class="photos">
        {photos.map((sha256) => (
          <button
            key={sha256}
            type="button"
            class="photo"
            aria-label={nameOf(sha256)}
            onClick={() => setViewed(sha256)}
          >
            <Picture kit={kit} sha256={sha256} />
          </button>
        ))}
        {photos.length < MAX_PHOTOS && (
          <FileButton
            class="button add-photo"
            accept="image/*"
            capture="environment"
            disabled={isBusy}
            // The camera may end this page, so the draft is stored first.
            onOpen={() => form.change({})}
            onFile={(file) => form.addPhoto(preparePhoto(file))}
          >
            {isBusy ? <span class="spinner" /> : <Icon name="camera" />}
            {t(photos.length ? "anotherPhoto" : "frontPhoto")}
          </FileButton>
        )}
      </div>
      <ErrorNotice error={error} />
      {viewed && (
        <Confirm
          title={nameOf(viewed)}
          action={t("removePhoto")}
          cancel={common("close")}
          onCancel={() => setViewed(undefined)}
          onConfirm={() => {
            form.removePhoto(viewed);
            setViewed(undefined);
          }}
        >
          <div class="photo large">
            <Picture kit={kit} sha256={viewed} isLarge />
          </div>
        </Confirm>
      )}
    </>
  );
}

/** From the phone if it is still there, else from the server. */
async function findPhoto(
  { enrolment }: Kit,
  sha256: string,
  isLarge: boolean,
): Promise<ArrayBuffer | undefined> {
  const stored = await (isLarge ? readPhoto(sha256) : readThumbnail(sha256));
  if (stored) return stored;
  const request = clientOf(enrolment).GET("/api/v1/projects/{project_id}/photos/{sha256}", {
    params: { path: { project_id: enrolment.project_id, sha256 }, query: { thumbnail: !isLarge } },
    parseAs: "arrayBuffer",
  });
  return unwrap(request).catch(() => readThumbnail(sha256));
}

function Picture({ kit, sha256, isLarge = false }: { kit: Kit; sha256: string; isLarge?: boolean }) {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const making = findPhoto(kit, sha256, isLarge).then(
      (bytes) => bytes && URL.createObjectURL(new Blob([bytes], { type: "image/jpeg" })),
      () => undefined,
    );
    making.then(setAddress);
    return () => void making.then((made) => made && URL.revokeObjectURL(made));
  }, [sha256]);
  return address ? <img src={address} alt="" /> : <Icon name="camera" />;
}
