import { useState } from "preact/hooks";
import { formatTime } from "../../shared/language";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { FlagMeanings, Marks } from "../surveys/Marks";
import { CommentDialog, needsComment, type State, sendReview, VerdictButtons } from "../surveys/Verdict";
import { type Dossier, mayReview, type Part } from "./dossier";
import { t } from "./texts";

function counting({ state, is_counted, score, answers }: Dossier["survey"]) {
  if (state === "rejected") return "countsNowhere";
  if (!is_counted) return "countsElsewhere";
  if (score?.pp === null) return "countsUnscored";
  return "lon" in answers ? "countsHere" : "countsUnplaced";
}

export function ReviewCard(part: Part) {
  const { project, dossier, reload } = part;
  const { survey } = dossier;
  const [asked, setAsked] = useState<State>();
  const { run, error } = useAction();
  const holding = dossier.reviews.findLast(({ action }) => action === survey.state && action !== "pending");
  const send = (state: State, comment?: string) =>
    sendReview(project.id, { state, surveys: [survey] }, comment).finally(reload);
  return (
    <section class="card stack review-card">
      <div class="row">
        <h2 class="grow">{t("review")}</h2>
        <Marks survey={{ ...survey, flags: [], is_counted: true }} />
      </div>
      <p class="small" role="status">
        {holding
          ? `${[holding.by, formatTime(holding.made_at)].filter(Boolean).join(" · ")}. `
          : `${t("pendingMeans")} `}
        {t(counting(survey))}
      </p>
      {holding?.comment && <q>{holding.comment}</q>}
      <FlagMeanings survey={survey} />
      <ErrorNotice error={error} />
      {mayReview(part) && (
        <VerdictButtons
          current={survey.state}
          onChoose={(state) => (needsComment(state) ? setAsked(state) : run(() => send(state)))}
        />
      )}
      {mayReview(part) && holding && (
        <button type="button" class="button quiet" onClick={() => run(() => send("pending"))}>
          {t("takeBack")}
        </button>
      )}
      {asked && (
        <CommentDialog
          decision={{ state: asked, surveys: [survey] }}
          send={(comment) => send(asked, comment)}
          onClose={() => setAsked(undefined)}
        />
      )}
    </section>
  );
}
