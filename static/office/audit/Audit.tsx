import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import { formatTime, language } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { common } from "../../shared/texts";
import { Field } from "../../shared/ui/Field";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { Segments } from "../../shared/ui/Segments";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { byName, Choice, NothingMatches, Search } from "../lists/LongList";
import { PageHead } from "../PageHead";
import "./audit.css";
import { describe, surveysOf } from "./details";
import { t } from "./texts";

type Entry = Schemas["AuditEntry"];

const SHOWN_SURVEYS = 5;
const NO_FILTER = { search: "", action: "", since: "", until: "", isServer: false };

/** The start of a day by this computer's clock. */
function startOf(day: string, daysLater = 0): string | undefined {
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + daysLater);
  return time.getFullYear() > 1900 && time.getFullYear() < 9999 ? time.toISOString() : undefined;
}

function loadPage(project_id: number, chosen: typeof NO_FILTER, after?: number) {
  const { search, action, since, until, isServer } = chosen;
  const query = { q: search, action, since: startOf(since), until: startOf(until, 1), after };
  return unwrap(
    isServer
      ? api.GET("/api/v1/audit", { params: { query } })
      : api.GET("/api/v1/projects/{project_id}/audit", { params: { path: { project_id }, query } }),
  );
}

/** A survey opens only within its own project. The search finds an entry by a whole id too. */
function Surveys({ ids, isLinked }: { ids: string[]; isLinked: boolean }) {
  if (!ids.length) return null;
  return (
    <span class="audit-surveys">
      {ids.slice(0, SHOWN_SURVEYS).map((id) => (
        <a key={id} class="tag" title={id} href={isLinked ? `#/building/${id}` : undefined}>
          {id.slice(0, 8)}
        </a>
      ))}
      {ids.length > SHOWN_SURVEYS && <span class="muted">…</span>}
    </span>
  );
}

export function Audit({ project, isAdmin }: { project: Schemas["Project"]; isAdmin: boolean }) {
  const [chosen, setChosen] = useState(NO_FILTER);
  const choose = (changes: Partial<typeof NO_FILTER>) => setChosen({ ...chosen, ...changes });
  const { value: log, error, reload } = useLoad(() => loadPage(project.id, chosen), [chosen, language.value]);
  const [later, setLater] = useState<{ of: typeof log; items: Entry[] }>();
  const more = useAction();
  const entries = (later?.of === log ? later?.items : log?.items) ?? [];
  async function showMore() {
    const { items } = await loadPage(project.id, chosen, entries.at(-1)?.number);
    setLater({ of: log, items: [...entries, ...items] });
  }
  const actions = Object.entries(log?.actions ?? {}).sort(([, a], [, b]) => byName(a, b));
  return (
    <main class="page">
      <PageHead title={t("title")} about={t("intro")}>
        {isAdmin && (
          <Segments
            label={t("scope")}
            options={[
              [false, t("thisProject")],
              [true, t("wholeServer")],
            ]}
            value={chosen.isServer}
            onChoose={(isServer) => choose({ isServer, action: "" })}
          />
        )}
      </PageHead>
      <section class="card stack">
        <div class="list-tools audit-tools">
          <Search label={t("search")} typed={chosen.search} onType={(search) => choose({ search })} />
          <Choice
            label={t("action")}
            options={[["", t("anyAction")], ...actions]}
            value={chosen.action}
            onChoose={(action) => choose({ action })}
          />
          {(["since", "until"] as const).map((edge) => (
            <Field key={edge} label={t(edge)}>
              {(control) => (
                <input
                  {...control}
                  type="date"
                  onChange={(event) => choose({ [edge]: event.currentTarget.value })}
                />
              )}
            </Field>
          ))}
        </div>
        <ErrorNotice error={error ?? more.error} retry={reload} />
        {!log && !error && <Loading />}
        {log?.total === 0 && <NothingMatches />}
        {log && log.total > 0 && (
          <table class="list-table audit-log">
            <caption class="unseen">{t("total", { count: log.total })}</caption>
            <thead>
              <tr>
                <th class="wide-only">{t("when")}</th>
                <th>{t("who")}</th>
                <th>{t("action")}</th>
              </tr>
            </thead>
            <tbody>
              {entries.map((entry) => (
                <tr key={entry.number}>
                  <td class="wide-only list-time muted">{formatTime(entry.at)}</td>
                  <th scope="row" class="list-actor">
                    {entry.actor === "command line" && !entry.user_id && !entry.phone_id
                      ? t("commandLine")
                      : entry.actor}
                    {entry.phone_id && (
                      <span class="small">{t("byPhone", { id: String(entry.phone_id) })}</span>
                    )}
                    <span class="small narrow-only">{formatTime(entry.at)}</span>
                  </th>
                  <td>
                    {log.actions[entry.action]}{" "}
                    {chosen.isServer && entry.project && <span class="tag">{entry.project}</span>}
                    <span class="small">{describe(entry.details)}</span>
                    <Surveys ids={surveysOf(entry.details)} isLinked={!chosen.isServer} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
        {log && log.total > entries.length && (
          <button
            type="button"
            class="button quiet"
            disabled={more.isBusy}
            onClick={() => more.run(showMore)}
          >
            {common("showMore", { count: log.total - entries.length })}
          </button>
        )}
      </section>
    </main>
  );
}
