// A page of surveys, and reviewing them by mouse or by keyboard.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Catalogue } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { ErrorNotice } from "../../shared/ui/Notice";
import { KeyHelp } from "./KeyHelp";
import { Preview } from "./Preview";
import { SurveyTable } from "./SurveyTable";
import type { Change, Found, Search } from "./search";
import { t } from "./texts";
import {
  CommentDialog,
  type Decision,
  nameOfAll,
  needsComment,
  type State,
  sendReview,
  VerdictButtons,
} from "./Verdict";

interface Props {
  project: Schemas["Project"];
  catalogue: Catalogue;
  search: Search;
  surveys: Found[];
  onChange: (change: Change) => void;
  onReviewed: (decision: Decision, leftOut: string[]) => void;
  onFailed: () => void;
}

const VERDICT_KEYS: Record<string, State> = { a: "approved", s: "sent_back", r: "rejected" };
const STEP_KEYS: Record<string, number> = { arrowdown: 1, j: 1, arrowup: -1, k: -1 };

export function Results({ project, catalogue, search, surveys, onChange, onReviewed, onFailed }: Props) {
  const [ticked, setTicked] = useState<Found[]>([]);
  const [active, setActive] = useState({ id: "", place: 0 });
  const [asked, setAsked] = useState<Decision>();
  const [error, setError] = useState<unknown>();
  const list = useRef<HTMLDivElement>(null);
  const wantsFocus = useRef(false);
  const isSending = useRef(false);
  const mayReview = project.rights.includes("review") && search.state !== "deleted";
  const isQueue = search.state === "pending";
  // As they were when they were ticked: a revision that has come since was not seen.
  const chosen = ticked.filter(({ id }) => surveys.some((survey) => survey.id === id));
  const chosenIds = new Set(chosen.map(({ id }) => id));
  const current = surveys.find(({ id }) => id === active.id) ?? surveys[active.place] ?? surveys.at(-1);
  const unflagged = surveys.filter(({ flags }) => !flags.length);

  const activate = (survey: Found) => setActive({ id: survey.id, place: surveys.indexOf(survey) });
  const focus = (survey?: Found) =>
    list.current?.querySelector<HTMLElement>(`[data-survey="${survey?.id}"]`)?.focus();
  useLayoutEffect(() => {
    if (!wantsFocus.current || asked) return;
    wantsFocus.current = false;
    focus(current);
  });

  function choose(some: Found[], isChosen: boolean): void {
    setTicked((all) => [
      ...all.filter(({ id }) => !some.some((one) => one.id === id)),
      ...(isChosen ? some : []),
    ]);
  }

  async function send(decision: Decision, comment?: string): Promise<void> {
    isSending.current = true;
    try {
      const leftOut = await sendReview(project.id, decision, comment);
      wantsFocus.current = true;
      setError(undefined);
      choose(decision.surveys, false);
      onReviewed(decision, leftOut);
    } catch (fault) {
      onFailed();
      throw fault;
    } finally {
      isSending.current = false;
    }
  }

  function decide(state: State, some: Found[]): void {
    if (isSending.current) return;
    if (needsComment(state)) setAsked({ state, surveys: some });
    else send({ state, surveys: some }).catch(setError);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const isInRow = (event.target as HTMLElement).closest("tbody");
    if (!current || !isInRow || event.ctrlKey || event.metaKey || event.altKey) return;
    const [step, verdict] = [STEP_KEYS[key], VERDICT_KEYS[key]];
    if (step) focus(surveys[surveys.indexOf(current) + step]);
    else if (mayReview && key === "x") choose([current], !chosenIds.has(current.id));
    // A key that is held down must not approve surveys that nobody has looked at.
    else if (mayReview && verdict && !event.repeat) decide(verdict, chosen.length ? chosen : [current]);
    else return;
    event.preventDefault();
  }

  return (
    <div class={`survey-results ${isQueue ? "queue" : ""}`}>
      <div class="stack">
        {mayReview && isQueue && (
          <div class="row queue-tools">
            <button
              type="button"
              class="button"
              disabled={!unflagged.length}
              onClick={() => setTicked(unflagged)}
            >
              {t("selectUnflagged", { count: unflagged.length })}
            </button>
            <KeyHelp
              lead={t("keys")}
              keys={[
                ["↑ ↓", t("keyMove")],
                ["X", t("keySelect")],
                ["A", t("approve")],
                ["S", t("sendBack")],
                ["R", t("reject")],
                ["Enter", t("open")],
              ]}
            />
          </div>
        )}
        <ErrorNotice error={error} />
        {/* biome-ignore lint/a11y/noStaticElementInteractions: it hears the keys of the links and boxes in it */}
        <div class="card table-card" ref={list} onKeyDown={onKeyDown}>
          <SurveyTable
            surveys={surveys}
            catalogue={catalogue}
            search={search}
            onChange={onChange}
            selection={mayReview ? { ids: chosenIds, choose } : undefined}
            activeId={isQueue ? current?.id : undefined}
            onActivate={activate}
          />
        </div>
        {chosen.length > 0 && (
          <section class="card row chosen-bar" aria-label={nameOfAll(chosen)}>
            <b>{t("selected", { count: chosen.length })}</b>
            <button type="button" class="button quiet" onClick={() => setTicked([])}>
              {t("selectNone")}
            </button>
            <VerdictButtons onChoose={(state) => decide(state, chosen)} />
          </section>
        )}
      </div>
      {isQueue && current && (
        <Preview
          projectId={project.id}
          survey={current}
          catalogue={catalogue}
          onChoose={mayReview && !chosen.length ? (state) => decide(state, [current]) : undefined}
        />
      )}
      {asked && (
        <CommentDialog
          decision={asked}
          send={(comment) => send(asked, comment)}
          onClose={() => setAsked(undefined)}
        />
      )}
    </div>
  );
}
