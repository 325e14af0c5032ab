import { useState } from "preact/hooks";
import { buildingName, local } from "../../shared/catalogue";
import type { Score } from "../../shared/model";
import { back, go, restart } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { Explanation, scoreText } from "../../shared/ui/Explanation";
import { Icon } from "../../shared/ui/Icon";
import { Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { askForPersistence } from "../device/install";
import { positionOf } from "../storage/kit";
import { refusalOf } from "../storage/outbox";
import { returnOf } from "../storage/returned";
import { sync } from "../sync/schedule";
import { AfterPaint } from "../ui/AfterPaint";
import { toast } from "../ui/Toast";
import { DiscardDraft } from "./DiscardDraft";
import { answerTo, questionsFor, stepPath, stepsFor, WHERE } from "./flow";
import { OfficialFields } from "./OfficialFields";
import { newBuilding } from "./opening";
import { Photos } from "./Photos";
import { PlaceWarnings } from "./PlaceWarnings";
import { areaText, sourceText } from "./placeTexts";
import { RangeBar } from "./RangeBar";
import { returnHeading } from "./returnHeading";
import { Step, type StepProps } from "./Step";
import { useSurroundings } from "./surroundings";
import { t } from "./texts";
import { faultyQuestions } from "./typing";
import "./summary.css";

/** Sending starts once the next screen is drawn. */
const SETTLE_MS = 150;

export function SummaryStep(props: StepProps) {
  const { kit, form, draft } = props;
  const { answers, edits } = draft;
  const score = kit.score(answers);
  const saving = useAction();
  const [isDiscarding, setIsDiscarding] = useState(false);
  const [hasTried, setHasTried] = useState(false);
  const refusal = useLoad(async () => edits && refusalOf(edits.surveyId), []).value;
  const returned = useLoad(async () => edits && returnOf(edits.surveyId), []).value;
  const faulty = faultyQuestions(kit, draft).map(({ label }) => local(label));
  const revise = (step: string) => go(stepPath(draft, step, true));
  const leave = () => (edits ? back() : draft.isFromMap ? restart("map") : restart());

  async function save(): Promise<void> {
    if (faulty.length) {
      setHasTried(true);
      document.querySelector<HTMLElement>("[aria-invalid]")?.focus();
      return;
    }
    await form.save();
    toast(t("saved", { name: buildingName(answers), score: scoreText(score) }));
    if (edits || draft.isFromMap) await leave();
    else await newBuilding(kit, answers).then(restart, leave);
    setTimeout(sync, SETTLE_MS);
    askForPersistence();
  }
  const action =
    edits && !draft.touchedAt && !refusal && returned?.state !== "sent_back" ? (
      <button type="button" class="button" onClick={leave}>
        {common("close")}
      </button>
    ) : (
      <button type="button" class="button primary" disabled={saving.isBusy} onClick={() => saving.run(save)}>
        {saving.isBusy ? <span class="spinner" /> : <Icon name="check" />}
        {t("save")}
      </button>
    );
  const error =
    hasTried && faulty.length ? common("correctFirst", { labels: faulty.join(", ") }) : saving.error;
  return (
    <Step {...props} action={action} error={error}>
      <h1 class="unseen">{t("summary")}</h1>
      {refusal && (
        <Notice tone="error">
          <strong>{t("wasRefused")}</strong>
          {kit.catalogue.withLabels(refusal)}
        </Notice>
      )}
      {returned && (
        <Notice tone="warning">
          <strong>{returnHeading(returned)}</strong>
          {returned.comment}
        </Notice>
      )}
      {score.pp === null ? (
        <Notice tone="warning">
          <strong>{kit.catalogue.say("status", score.status)}</strong>
          {`${score.reason === "no_hazard" ? t("noHazard") : kit.catalogue.say("reason", score.reason ?? "")} ${t("stillRecorded")}`}
        </Notice>
      ) : (
        <section class="card result">
          <output>{scoreText(score)}</output>
          <RangeBar kit={kit} answers={answers} score={score} />
          <p class="small">{t("scorePurpose")}</p>
          <WidestUnknown {...props} score={score} onChoose={revise} />
        </section>
      )}
      <AfterPaint>
        <Answers {...props} onChoose={revise} />
        <Photos {...props} />
        {score.pp !== null && (
          <section class="card stack">
            <h2>{t("scoreLines")}</h2>
            <Explanation score={score} catalogue={kit.catalogue} />
          </section>
        )}
        <OfficialFields {...props} />
        {draft.touchedAt && (
          <button type="button" class="button quiet danger" onClick={() => setIsDiscarding(true)}>
            <Icon name="trash" />
            {t(edits ? "discardChanges" : "discardDraft")}
          </button>
        )}
      </AfterPaint>
      {isDiscarding && (
        <DiscardDraft
          draft={draft}
          discard={() => form.discard().then(leave)}
          onClose={() => setIsDiscarding(false)}
        />
      )}
    </Step>
  );
}

type Choosing = StepProps & { onChoose: (step: string) => void };

function WidestUnknown({ kit, draft, score, onChoose }: Choosing & { score: Score }) {
  const asked = questionsFor(kit, draft.answers);
  const [widest] = score.lines
    .map((line) => ({
      points: line.points_max - line.points,
      question: asked.find(({ column }) => line.answers[column] === null),
    }))
    .sort((a, b) => b.points - a.points);
  if (!widest?.points || !widest.question) return null;
  const { column, label } = widest.question;
  return (
    <button type="button" class="widest" onClick={() => onChoose(column)}>
      <span class="grow">
        <span class="small">{t("widest", { points: widest.points })}</span>
        <b>{local(label)}</b>
      </span>
      <Icon name="chevron" />
    </button>
  );
}

function Answers({ onChoose, ...props }: Choosing) {
  const { kit, draft } = props;
  const surroundings = useSurroundings(draft);
  const { answers } = draft;
  const steps = stepsFor(kit, answers);
  const hasPosition = positionOf(answers) !== undefined;
  const place = hasPosition
    ? [areaText(kit, draft), sourceText(draft)].filter(Boolean).join(" · ")
    : t("noPosition");
  const row = (step: string, label: string, text: string, lack: "missing" | "unasked" | false) => (
    <li key={step}>
      <button type="button" data-step={step} onClick={() => onChoose(step)}>
        <span>{label}</span>
        <b class={lack || undefined}>{text}</b>
        <Icon name="chevron" />
      </button>
    </li>
  );
  return (
    <>
      <PlaceWarnings {...props} surroundings={surroundings} />
      <ul class="card plain-list answer-list" aria-label={t("answers")}>
        {row(WHERE, t("position"), place, !hasPosition && "missing")}
        {questionsFor(kit, answers).map(({ column, label }) => {
          const value = answerTo(kit, answers, column);
          if (value === undefined && !steps.includes(column))
            return row(column, local(label), t("notAsked"), "unasked");
          return row(
            column,
            local(label),
            kit.catalogue.answer(column, value),
            value === undefined && "missing",
          );
        })}
      </ul>
    </>
  );
}
