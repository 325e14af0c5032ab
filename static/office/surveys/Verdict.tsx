// Approve, send back or reject: the same buttons and dialog for one survey or many.
import { useEffect, useId, useRef } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import { buildingName } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { common } from "../../shared/texts";
import { Field, submitted } from "../../shared/ui/Field";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import type { Found } from "./search";
import { t } from "./texts";

export type State = Schemas["NewReview"]["state"];
export interface Decision {
  state: State;
  surveys: Found[];
}

const LONGEST_COMMENT = 1000;

/** Returns the ids of those that had changed since they were shown. */
export async function sendReview(projectId: number, { state, surveys }: Decision, comment = "") {
  const body = { state, comment, surveys: surveys.map(({ id, revision_id }) => ({ id, revision_id })) };
  return (await unwrap(api.POST("/api/v1/projects/{project_id}/reviews", { ...inProject(projectId), body })))
    .left_out;
}

export const needsComment = (state: State) => state === "sent_back" || state === "rejected";

export function nameOfAll([first, ...rest]: Found[]): string {
  return first && !rest.length ? buildingName(first.answers) : t("someSurveys", { count: rest.length + 1 });
}

export function VerdictButtons({
  current,
  onChoose,
}: {
  current?: string;
  onChoose: (state: State) => void;
}) {
  return (
    <div class="row actions verdict-buttons">
      {current !== "approved" && (
        <button type="button" class="button primary" onClick={() => onChoose("approved")}>
          <Icon name="check" />
          {t("approve")}
        </button>
      )}
      <button type="button" class="button" onClick={() => onChoose("sent_back")}>
        {t("sendBack")}
      </button>
      {current !== "rejected" && (
        <button type="button" class="button danger" onClick={() => onChoose("rejected")}>
          {t("reject")}
        </button>
      )}
    </div>
  );
}

interface Props {
  decision: Decision;
  send: (comment: string) => Promise<unknown>;
  onClose: () => void;
}

export function CommentDialog({ decision, send, onClose }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const { run, error, isBusy } = useAction();
  useEffect(() => dialog.current?.showModal(), []);
  const isSendingBack = decision.state === "sent_back";
  const action = t(isSendingBack ? "sendBack" : "reject");
  const close = () => dialog.current?.close();
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <form class="stack" onSubmit={submitted(({ comment = "" }) => run(() => send(comment).then(close)))}>
        <h2 id={id}>{`${action}: ${nameOfAll(decision.surveys)}`}</h2>
        <Field
          label={t(isSendingBack ? "whatToMend" : "whyRejected")}
          hint={t(isSendingBack ? "sendBackHint" : "rejectHint")}
        >
          {(control) => (
            <textarea
              {...control}
              name="comment"
              rows={3}
              required={isSendingBack}
              maxLength={LONGEST_COMMENT}
              onKeyDown={(event) => {
                if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
                event.preventDefault();
                event.currentTarget.form?.requestSubmit();
              }}
            />
          )}
        </Field>
        <ErrorNotice error={error} />
        <div class="row">
          <button type="button" class="button grow" onClick={close}>
            {common("cancel")}
          </button>
          <button
            type="submit"
            class={`button grow ${isSendingBack ? "primary" : "danger"}`}
            disabled={isBusy}
          >
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}
