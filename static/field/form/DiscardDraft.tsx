import { buildingName } from "../../shared/catalogue";
import { Confirm } from "../../shared/ui/Confirm";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import type { Draft } from "../storage/records";
import { t } from "./texts";

interface Props {
  draft: Draft;
  discard: () => Promise<unknown>;
  onClose: () => void;
}

export function DiscardDraft({ draft, discard, onClose }: Props) {
  const { run, error } = useAction();
  return (
    <Confirm
      title={t(draft.edits ? "discardChanges" : "discardDraft")}
      action={t("discard")}
      onConfirm={() => run(() => discard().then(onClose))}
      onCancel={onClose}
    >
      <p>{t(draft.edits ? "changesGo" : "draftGoes", { name: buildingName(draft.answers) })}</p>
      <ErrorNotice error={error} />
    </Confirm>
  );
}
