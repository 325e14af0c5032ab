// Every survey column on one page, with a live score: for a paper form, and for editing.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Catalogue, local } from "../../../shared/catalogue";
import type { Answers, Question, Schemas } from "../../../shared/model";
import { common } from "../../../shared/texts";
import { applies, asText, typingFault } from "../../../shared/typedAnswers";
import { Confirm } from "../../../shared/ui/Confirm";
import { Explanation, scoreText } from "../../../shared/ui/Explanation";
import { Icon } from "../../../shared/ui/Icon";
import { ErrorNotice, Loading, Notice } from "../../../shared/ui/Notice";
import { SwapNotice } from "../../../shared/ui/SwapNotice";
import { useAction } from "../../../shared/useAction";
import { KeyHelp } from "../KeyHelp";
import { answersOf, isTouched, type Typing } from "./draft";
import { Entry } from "./Entry";
import { type Scorer, useScorer } from "./scorer";
import { t } from "./texts";
import "./form.css";

interface Props {
  project: Schemas["Project"];
  catalogue: Catalogue;
  form: Typing;
  labels: { save: string; discard: string };
  /** Rises when a new form takes the place of the last. */
  round?: number;
  onSave: (answers: Answers, score?: Schemas["ExplainedScore"]) => Promise<void>;
  onDiscard: () => void;
  /** Shown beside the Save button. */
  children?: ComponentChildren;
}

const FIRST_FIELDS = [
  "ref",
  "surveyed_on",
  "street",
  "door_number",
  "building_name",
  "uavt_code",
  "lat",
  "lon",
];
const STOPS = 'input:not([type="radio"]), input:checked, select, textarea, summary, [type="submit"]';

export function SurveyForm({ project, catalogue, form, labels, round, onSave, onDiscard, children }: Props) {
  const element = useRef<HTMLFormElement>(null);
  const saving = useAction();
  const { scorer, error: layersError, reload } = useScorer(project, catalogue);
  const [focused, setFocused] = useState("");
  const [hasTried, setHasTried] = useState(false);
  const [isDiscarding, setIsDiscarding] = useState(false);
  const [answered, setAnswered] = useState(0);
  const { typed } = form.draft;
  const answers = answersOf(catalogue, form.draft);
  const score = scorer?.score(answers);
  useLayoutEffect(() => {
    setHasTried(false);
    scrollTo(0, 0);
    element.current?.querySelector("input")?.focus();
  }, [round]);
  // An answer may bring new questions, so they are drawn before the next one is looked for.
  useLayoutEffect(() => {
    if (answered) moveOn();
  }, [answered]);

  const asked = catalogue.method.questions.filter((question) => applies(question, answers));
  const inGroup = (name: string) =>
    asked.filter(({ group, column }) => group === name && !FIRST_FIELDS.includes(column));
  const faulty = asked.filter((question) => typingFault(catalogue, { answers, typed }, question));

  function moveOn(step = 1): void {
    const stops = [...(element.current?.querySelectorAll<HTMLInputElement>(STOPS) ?? [])].filter(
      (stop) => stop.tagName === "SUMMARY" || !stop.closest("details:not([open])"),
    );
    const here = document.activeElement as HTMLInputElement;
    const place = stops.findIndex((stop) => stop === here || (here.name && stop.name === here.name));
    const next = stops[place + step];
    next?.focus();
    if (next?.type === "text") next.select();
  }

  async function save(): Promise<void> {
    const draft = form.latest();
    const latest = answersOf(catalogue, draft);
    setHasTried(true);
    const wrong = element.current?.querySelector<HTMLElement>(`[name="${faulty[0]?.column}"]`);
    if (wrong) {
      wrong.closest("details")?.setAttribute("open", "");
      wrong.focus();
      return;
    }
    if (!isTouched(draft)) throw new Error(t("nothingTyped"));
    await onSave(latest, scorer?.score(latest));
  }

  function onKeyDown(event: KeyboardEvent): void {
    // While a form is on its way, a key would change it after it was sent.
    if (saving.isBusy && event.key !== "Tab") event.preventDefault();
    if (saving.isBusy || event.key !== "Enter" || event.isComposing) return;
    const isSaving = event.ctrlKey || event.metaKey;
    if (!isSaving && !(event.target as HTMLElement).matches("input, select")) return;
    event.preventDefault();
    if (isSaving) saving.run(save);
    else moveOn(event.shiftKey ? -1 : 1);
  }

  function entries(questions: Question[]) {
    return questions.map((question) => {
      const { column, group } = question;
      // Half a number is no fault while it is being typed.
      const isUnderWay = column === focused || (group === "position" && ["lat", "lon"].includes(focused));
      return (
        <Entry
          key={column}
          question={question}
          answers={answers}
          text={typed[column] ?? ""}
          fault={hasTried || !isUnderWay ? typingFault(catalogue, { answers, typed }, question) : undefined}
          onType={(text) => saving.isBusy || form.type({ [column]: text })}
          onDone={() => setAnswered((count) => count + 1)}
        />
      );
    });
  }

  function folded(title: string, questions: Question[], advice?: string) {
    const count = questions.filter(({ column }) => column in answers).length;
    return (
      questions.length > 0 && (
        <details class="card" key={questions[0]?.group}>
          <summary>
            {title} {count > 0 && <span class="small">{t("filled", { count })}</span>}
          </summary>
          <div class="entries">
            {advice && <p class="small wide">{advice}</p>}
            {entries(questions)}
          </div>
        </details>
      )
    );
  }

  return (
    <form
      class="survey-form"
      ref={element}
      noValidate
      onKeyDown={onKeyDown}
      onFocusIn={({ target }) => setFocused((target as HTMLInputElement).name ?? "")}
      onSubmit={(event) => {
        event.preventDefault();
        saving.run(save);
      }}
    >
      <div class="stack">
        <section class="card stack">
          <h2>{t("identity")}</h2>
          <div class="entries">
            {entries(FIRST_FIELDS.flatMap((column) => catalogue.question(column) ?? []))}
          </div>
          {scorer && <Whereabouts scorer={scorer} answers={answers} form={form} />}
        </section>
        <section class="card stack">
          <h2>{t("structure")}</h2>
          <div class="entries questions">{entries(inGroup("scored"))}</div>
        </section>
        {folded(common("group_facade"), inGroup("facade"))}
        {folded(common("group_detail"), inGroup("detail"))}
        {folded(t("moreIdentity"), inGroup("identity"))}
        {folded(common("group_hazard"), inGroup("hazard"), common("hazardAdvice"))}
      </div>
      <div class="form-side stack">
        <section class="card stack live-score">
          <h2>{t("liveScore")}</h2>
          <ErrorNotice error={layersError} retry={reload} />
          {!score ? (
            !layersError && <Loading />
          ) : score.reason === "no_type" || score.reason === "no_storeys" ? (
            <p class="muted">{t("scoreToCome")}</p>
          ) : (
            <Explanation score={score} catalogue={catalogue} />
          )}
          {score?.pp === null && <p class="small">{catalogue.say("explanation", "purpose")}</p>}
        </section>
        <section class="card stack form-actions">
          {children}
          {!form.isKept && <Notice tone="warning">{t("notKept")}</Notice>}
          <ErrorNotice
            error={
              hasTried && faulty.length
                ? common("correctFirst", { labels: faulty.map(({ label }) => local(label)).join(", ") })
                : saving.error
            }
          />
          <div class="row">
            <output>{score && score.pp !== null && scoreText(score)}</output>
            <button type="submit" class="button primary grow" aria-disabled={saving.isBusy}>
              {saving.isBusy ? <span class="spinner" /> : <Icon name="check" />}
              {labels.save}
            </button>
            <button
              type="button"
              class="button quiet"
              onClick={() => (isTouched(form.draft) ? setIsDiscarding(true) : onDiscard())}
            >
              {labels.discard}
            </button>
          </div>
          <KeyHelp
            keys={[
              ["Enter", t("keyNext")],
              ["1 2 3", t("keyAnswer")],
              ["0", t("keyUnknown")],
              ["Ctrl+Enter", t("keySave")],
            ]}
          />
          {form.isKept && <p class="small kept">{t("kept")}</p>}
        </section>
      </div>
      {isDiscarding && (
        <Confirm
          title={t("clearTitle")}
          action={t("discard")}
          cancel={t("keepTyping")}
          onCancel={() => setIsDiscarding(false)}
          onConfirm={() => {
            setIsDiscarding(false);
            onDiscard();
          }}
        />
      )}
    </form>
  );
}

function Whereabouts({ scorer, answers, form }: { scorer: Scorer; answers: Answers; form: Typing }) {
  if (!("lon" in answers && "lat" in answers)) return <p class="small">{t("noPosition")}</p>;
  const [lon, lat] = [Number(answers.lon), Number(answers.lat)];
  const area = scorer.areaAt([lon, lat]);
  // In Turkey a swap passes every range check, so the project's areas must tell.
  if (!area && scorer.areaAt([lat, lon])) {
    return <SwapNotice onSwap={() => form.type({ lon: asText(lat), lat: asText(lon) })} />;
  }
  return <p class="small">{scorer.hasAreas ? (area?.properties.name ?? common("inNoArea")) : "\u00a0"}</p>;
}
