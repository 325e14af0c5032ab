import { useState } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import type { Catalogue } from "../../shared/catalogue";
import { formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { go, replace, route } from "../../shared/navigation";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { EmptyCard } from "../EmptyCard";
import { PageHead } from "../PageHead";
import { lastList } from "./BackToList";
import { Filters } from "./Filters";
import { Pager } from "./Pager";
import { Results } from "./Results";
import { ReviewOutcome } from "./ReviewOutcome";
import {
  type Change,
  FILTERS,
  isFiltered,
  loadPage,
  pathWith,
  readSearch,
  type Search,
  STATES,
} from "./search";
import { t } from "./texts";
import type { Decision } from "./Verdict";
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
    <main class="page">
      <PageHead title={t("surveys")}>
        {project.rights.includes("survey") && (
          <a class="button" href="#/surveys/new">
            <Icon name="edit" />
            {t("enterForm")}
          </a>
        )}
      </PageHead>
      <p class="purpose">{catalogue.say("explanation", "purpose")}</p>
      <nav class="tabs state-tabs" aria-label={t("reviewState")}>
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
          <ReviewOutcome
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

interface EmptyProps {
  project: Schemas["Project"];
  hasAny: boolean;
  search: Search;
  onChange: (change: Change) => void;
}

function Empty({ project, search, hasAny, onChange }: EmptyProps) {
  const isFresh = !hasAny && !isFiltered(search) && search.state !== "deleted";
  const isDone = search.state === "pending" && search.page === 1;
  return (
    <EmptyCard
      icon={isFiltered(search) ? "search" : isDone && !isFresh ? "check" : "list"}
      title={t(isFresh ? "noneYet" : isFiltered(search) ? "noneFound" : isDone ? "queueDone" : "noneHere")}
      advice={isFresh ? t("noneYetAdvice") : undefined}
    >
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
    </EmptyCard>
  );
}
