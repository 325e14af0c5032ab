import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { back, go, replace, restart, route } from "../../shared/navigation";
import { Doorway } from "../../shared/ui/Doorway";
import { ErrorNotice } from "../../shared/ui/Notice";
import { gps } from "../device/gps";
import { locate } from "../device/locate";
import { prepareDrawings } from "../drawings";
import { claimDraft, findDraft, OpenDraft, untouchedDraft } from "../storage/drafts";
import type { Kit } from "../storage/kit";
import { PIN, questionsFor, SUMMARY, stepAfter, stepPath, stepsFor, WHERE } from "./flow";
import "./form.css";
import { PinStep } from "./PinStep";
import { followGps } from "./position";
import { QuestionStep } from "./QuestionStep";
import type { StepProps } from "./Step";
import { SummaryStep } from "./SummaryStep";
import { t } from "./texts";
import { WhereStep } from "./WhereStep";

const READING_MS = 200;

/** One tab owns a draft. Another may take it over, and this one then stops writing. */
export function Form({ kit, draftId }: { kit: Kit; draftId: string }) {
  const [state, setState] = useState<{ form?: OpenDraft; isElsewhere?: boolean; error?: unknown }>(() => {
    const draft = untouchedDraft(draftId);
    return { form: draft && new OpenDraft(draft) };
  });
  const [takeovers, setTakeovers] = useState(0);
  useLayoutEffect(() => {
    let { form } = state;
    let isCurrent = true;
    const claiming = claimDraft(draftId, takeovers > 0, () => {
      form?.surrender();
      setState({ isElsewhere: true });
    });
    async function open(): Promise<void> {
      if (!(await claiming)) return setState({ isElsewhere: true });
      if (form) return;
      const draft = await findDraft(draftId);
      if (!isCurrent) return;
      // It was saved or discarded meanwhile, or the page was reloaded before anything was entered.
      if (!draft) return restart();
      form = new OpenDraft(draft);
      setState({ form });
    }
    open().catch((error: unknown) => setState({ error }));
    return () => {
      isCurrent = false;
      Promise.all([claiming, form?.settled()]).then(([release]) => release?.());
    };
  }, [takeovers]);

  const takeOver = () => setTakeovers(takeovers + 1);
  if (state.form) return <Steps kit={kit} form={state.form} />;
  if (!state.isElsewhere && !state.error) return null;
  return (
    <Doorway>
      <h1>{t(state.error ? "cannotOpen" : "openElsewhere")}</h1>
      <ErrorNotice error={state.error} />
      <button type="button" class="button primary" onClick={takeOver}>
        {t("continueHere")}
      </button>
      <button type="button" class="button" onClick={() => restart()}>
        {t("leave")}
      </button>
    </Doorway>
  );
}

function Steps({ kit, form }: { kit: Kit; form: OpenDraft }) {
  const { parts, query } = route.value;
  const step = parts[2] ?? WHERE;
  const isRevising = query.has("revise");
  const draft = form.state.value;
  const question = questionsFor(kit, draft.answers).find(({ column }) => column === step);
  const isIdle = !question && ![WHERE, PIN, SUMMARY].includes(step);

  useEffect(() => {
    if (!draft.edits) locate(kit);
    return gps.subscribe(({ fix }) => followGps(form, fix));
  }, [form]);
  useEffect(() => {
    // Back passes over the questions that a later change made idle.
    if (isIdle) return back(stepPath(draft, SUMMARY));
    if (step !== PIN && step !== form.state.peek().step) form.follow({ step });
    const steps = stepsFor(kit, draft.answers);
    const upcoming = steps.slice(steps.indexOf(step) + 1).slice(0, 2);
    const timer = setTimeout(() => {
      for (const column of upcoming) prepareDrawings(column, String(draft.answers.type));
    }, READING_MS);
    return () => clearTimeout(timer);
  }, [step]);

  const next: StepProps["next"] = (change = {}) => {
    const following = stepAfter(kit, { ...form.state.peek(), ...change }, step, isRevising);
    // In one write with the answer, so that a page that is killed now resumes at the next question.
    if (isRevising && !Object.keys(change).length) form.follow({ step: following });
    else form.change({ ...change, step: following });
    if (!isRevising) go(stepPath(draft, following));
    else if (following === SUMMARY) back(stepPath(draft, SUMMARY));
    else replace(stepPath(draft, following, true));
  };
  const props = { kit, form, draft, step, next };
  if (isIdle) return null;
  if (question) return <QuestionStep {...props} question={question} />;
  if (step === WHERE) return <WhereStep {...props} />;
  return step === PIN ? <PinStep {...props} /> : <SummaryStep {...props} />;
}
