import { useState } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import type { Catalogue } from "../../shared/catalogue";
import { formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { go, replace, route } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { lastList } from "./BackToList";
import { Filters } from "./Filters";
import { Results } from "./Results";
import {
  type Change,
  FILTERS,
  isFiltered,
  loadPage,
  PAGE_SIZES,
  pathWith,
  readSearch,
  type Search,
  STATES,
} from "./search";
import { t } from "./texts";
import { type Decision, nameOfAll, sendReview } from "./Verdict";
import "./surveys.css";

interface Props {
  project: Schemas["Project"];
  catalogue: Catalogue;
}

export function Surveys({ project, catalogue }: Props) {
  const { query } = route.value;
  const search = readSearch(query);
  const key = JSON.stringify(search);
  lastList.projectId = project.id;
  lastList.path = pathWith(query, { page: search.page > 1 ? search.page : undefined });
  // Nothing reloads by itself here: rows must not move under a reviewer's keys.
  const [round, setRound] = useState(0);
  const reload = () => setRound((last) => last + 1);
  const page = useLoad(
    async () => ({ ...(await loadPage(project.id, search)), search, key, round }),
    [key, round],
  );
  const counts = useLoad(
    () => unwrap(api.GET("/api/office/projects/{project_id}/review-counts", inProject(project.id))),
    [round, search.state],
  ).value;
  const [reviewed, setReviewed] = useState<{ decision: Decision; leftOut: string[]; round: number }[]>([]);

  const change = (change: Change) => ("q" in change ? replace : go)(pathWith(route.peek().query, change));
  const shown = page.value;
  // Until the next page comes, what has left this tab is hidden, so that the next key finds the next survey.
  const gone = reviewed
    .filter(
      (done) =>
        shown?.search.state && done.round >= shown.round && done.decision.state !== shown.search.state,
    )
    .flatMap(({ decision }) => decision.surveys.map(({ id }) => id));
  const surveys = shown?.items.filter(({ id }) => !gone.includes(id)) ?? [];
  const last = reviewed.at(-1);
  const total = counts && counts.pending + counts.approved + counts.sent_back + counts.rejected;
  return (
    <main class="surveys-page">
      <header class="row">
        <h1 class="grow">{t("surveys")}</h1>
        {project.rights.includes("survey") && (
          <a class="button" href="#/surveys/new">
            <Icon name="edit" />
            {t("enterForm")}
          </a>
        )}
        <p class="small">{catalogue.say("explanation", "purpose")}</p>
      </header>
      <nav class="state-tabs" aria-label={t("reviewState")}>
        {[undefined, ...STATES].map((state) => {
          // The counts are the whole project's, so they would mislead beside a filtered list.
          const count = isFiltered(search) ? undefined : state ? counts?.[state] : total;
          return (
            <a
              key={state}
              href={`#/${pathWith(query, { state, order: undefined })}`}
              aria-current={state === search.state ? "page" : undefined}
            >
              {t(state === "pending" ? "queue" : (state ?? "all"))}
              {count !== undefined && <span>{formatNumber(count)}</span>}
            </a>
          );
        })}
        {Boolean(counts?.flagged) && !isFiltered(search) && (
          <a class="flagged" href="#/surveys?state=pending&flag=any">
            <Icon name="flag" />
            {t("flaggedCount", { count: counts?.flagged ?? 0 })}
          </a>
        )}
      </nav>
      <Filters projectId={project.id} catalogue={catalogue} search={search} onChange={change} />
      <ErrorNotice error={page.error} retry={page.reload} />
      {!shown ? (
        !page.error && <Loading />
      ) : (
        <div class="stack" aria-busy={shown.key !== key && !page.error}>
          {surveys.length ? (
            <Results
              key={shown.key}
              project={project}
              catalogue={catalogue}
              search={shown.search}
              surveys={surveys}
              onChange={change}
              onFailed={reload}
              onReviewed={(decision, leftOut) => {
                setReviewed((all) => [...all.slice(-20), { decision, leftOut, round }]);
                reload();
              }}
            />
          ) : shown.items.length ? (
            <Loading />
          ) : (
            <Empty project={project} search={shown.search} hasAny={total !== 0} onChange={change} />
          )}
          {shown.items.length > 0 && <Pager search={shown.search} total={shown.total} onChange={change} />}
        </div>
      )}
      <div class="review-outcome" role="status">
        {last && (
          <Outcome
            key={last.round}
            projectId={project.id}
            {...last}
            onClose={(isUndone) => {
              setReviewed([]);
              if (isUndone) reload();
            }}
          />
        )}
      </div>
    </main>
  );
}

interface OutcomeProps {
  projectId: number;
  decision: Decision;
  leftOut: string[];
  onClose: (isUndone: boolean) => void;
}

function Outcome({ projectId, decision, leftOut, onClose }: OutcomeProps) {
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

interface ListProps {
  search: Search;
  onChange: (change: Change) => void;
}

function Empty({
  project,
  search,
  hasAny,
  onChange,
}: ListProps & { project: Schemas["Project"]; hasAny: boolean }) {
  const isFresh = !hasAny && !isFiltered(search) && search.state !== "deleted";
  const isDone = search.state === "pending" && search.page === 1;
  return (
    <div class="card no-surveys">
      <Icon name={isFiltered(search) ? "search" : isDone && !isFresh ? "check" : "list"} />
      <h2>{t(isFresh ? "noneYet" : isFiltered(search) ? "noneFound" : isDone ? "queueDone" : "noneHere")}</h2>
      {isFresh && <p class="muted">{t("noneYetAdvice")}</p>}
      {isFresh && project.rights.includes("manage") && (
        <a class="button" href="#/data">
          {t("importFile")}
        </a>
      )}
      {search.page > 1 ? (
        <button type="button" class="button" onClick={() => onChange({})}>
          {t("firstPage")}
        </button>
      ) : (
        isFiltered(search) && (
          <button
            type="button"
            class="button"
            onClick={() => onChange(Object.fromEntries(FILTERS.map((name) => [name, undefined])))}
          >
            {t("clearFilters")}
          </button>
        )
      )}
    </div>
  );
}

function Pager({ search: { page, size }, total, onChange }: ListProps & { total: number }) {
  function turn(to: number): void {
    onChange({ page: to > 1 ? to : undefined });
    scrollTo(0, 0);
  }
  return (
    <nav class="row pager" aria-label={t("pages")}>
      <span role="status">
        {t("shown", { first: (page - 1) * size + 1, last: Math.min(page * size, total), total })}
      </span>
      {total > PAGE_SIZES[0] && (
        <>
          <button
            type="button"
            class="button"
            aria-label={t("previous")}
            disabled={page === 1}
            onClick={() => turn(page - 1)}
          >
            <Icon name="back" />
          </button>
          <button
            type="button"
            class="button"
            aria-label={t("next")}
            disabled={page * size >= total}
            onClick={() => turn(page + 1)}
          >
            <Icon name="next" />
          </button>
          <select
            aria-label={t("pageSize")}
            value={size}
            onChange={(event) => onChange({ size: event.currentTarget.value })}
          >
            {PAGE_SIZES.map((count) => (
              <option key={count} value={count}>
                {t("perPage", { count })}
              </option>
            ))}
          </select>
        </>
      )}
    </nav>
  );
}
