import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { t } from "./texts";
import { type Decision, nameOfAll, sendReview } from "./Verdict";

interface Props {
  projectId: number;
  decision: Decision;
  leftOut: string[];
  onClose: (isUndone: boolean) => void;
}

/** What the last review did, and the way to take it back. */
export function ReviewOutcome({ projectId, decision, leftOut, onClose }: Props) {
  const { run, error } = useAction();
  const surveys = decision.surveys.filter(({ id }) => !leftOut.includes(id));
  const undo = () => sendReview(projectId, { state: "pending", surveys }).then(() => onClose(true));
  return (
    <div class="card row">
      <span class="grow">
        {`${t(decision.state)}: ${nameOfAll(surveys)}. `}
        {leftOut.length > 0 && t("leftOut", { count: leftOut.length })}
      </span>
      {surveys.every(({ state }) => state === "pending") && (
        <button type="button" class="button quiet" onClick={() => run(undo)}>
          {t("undo")}
        </button>
      )}
      <button type="button" class="icon-button" aria-label={common("close")} onClick={() => onClose(false)}>
        <Icon name="close" />
      </button>
      <ErrorNotice error={error} />
    </div>
  );
}
