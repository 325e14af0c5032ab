import { useState } from "preact/hooks";
import { formatTime } from "../../shared/language";
import { Field } from "../../shared/ui/Field";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { type Scorer, useScorer } from "../surveys/form/scorer";
import { t as list } from "../surveys/texts";
import { Comparison, type Side } from "./Comparison";
import {
  addRevision,
  type Dossier,
  isSameVersion,
  mayReview,
  type Part,
  revisionNumber,
  writtenRevisions,
} from "./dossier";
import { differs, fieldsOf } from "./fields";
import { t } from "./texts";

type Revision = Dossier["revisions"][number];

export function sideOf(dossier: Dossier, revision: Revision, scorer?: Scorer): Side {
  const number = revisionNumber(dossier, revision.revision_id);
  const isLatest = number === writtenRevisions(dossier).length;
  return {
    title: t("revision", { number }) + (isLatest ? ` (${t("latest")})` : ""),
    about: [revision.by, formatTime(revision.received_at)].filter(Boolean).join(" · "),
    version: revision,
    score: scorer?.score(revision.answers),
  };
}

function events(dossier: Dossier) {
  const written = writtenRevisions(dossier);
  const revisions = dossier.revisions.map((revision) => {
    const { origin, by, received_at: time, revision_id } = revision;
    const name = t("revision", { number: revisionNumber(dossier, revision_id) });
    const what = written.includes(revision) ? `${name}, ${t(origin).toLowerCase()}` : t(origin);
    return { time, by, what, comment: "", kind: "revision" };
  });
  const reviews = dossier.reviews.map(({ action, by, comment, made_at: time, revision_id }) => {
    const name = action === "settled" ? t("settled") : action === "pending" ? t("reopened") : list(action);
    return {
      time,
      by,
      what: `${name} (${t("revision", { number: revisionNumber(dossier, revision_id) }).toLowerCase()})`,
      comment,
      kind: action,
    };
  });
  return [...revisions, ...reviews]
    .sort((one, other) => Date.parse(one.time) - Date.parse(other.time))
    .reverse();
}

export function History(part: Part) {
  const [isComparing, setIsComparing] = useState(false);
  const count = writtenRevisions(part.dossier).length;
  return (
    <section class="card stack">
      <h2>{t("history")}</h2>
      <ol class="plain-list history">
        {events(part.dossier).map(({ time, by, what, comment, kind }) => (
          <li key={`${time} ${what}`} class={kind}>
            <b>{what}</b>
            <span class="small">{[by, formatTime(time)].filter(Boolean).join(" · ")}</span>
            {comment && <q>{comment}</q>}
          </li>
        ))}
      </ol>
      {count > 1 && (
        <details onToggle={(event) => setIsComparing(event.currentTarget.open)}>
          <summary>{t("compare")}</summary>
          {isComparing && <Revisions key={count} {...part} />}
        </details>
      )}
    </section>
  );
}

function Revisions(part: Part) {
  const { project, catalogue, dossier, reload } = part;
  const revisions = writtenRevisions(dossier);
  const [places, setPlaces] = useState([revisions.length - 2, revisions.length - 1]);
  const [showsSame, setShowsSame] = useState(false);
  const { scorer } = useScorer(project, catalogue);
  const { run, error } = useAction();
  const versions = places.flatMap((place) => revisions[place] ?? []);
  const fields = fieldsOf(catalogue, versions).filter((field) => showsSame || differs(field, versions));
  const [left] = versions;
  return (
    <div class="stack">
      <div class="fields">
        {[t("earlier"), t("later")].map((label, side) => (
          <Field key={label} label={label}>
            {(control) => (
              <select
                {...control}
                value={places[side]}
                onChange={(event) => setPlaces(places.with(side, Number(event.currentTarget.value)))}
              >
                {revisions.map((revision, place) => (
                  <option key={revision.revision_id} value={place}>
                    {sideOf(dossier, revision).title}
                  </option>
                ))}
              </select>
            )}
          </Field>
        ))}
      </div>
      <Comparison
        projectId={project.id}
        catalogue={catalogue}
        sides={versions.map((revision) => sideOf(dossier, revision, scorer))}
        fields={fields}
      />
      {!fields.length && <p class="small">{t("noDifference")}</p>}
      <div class="row">
        <label class="tick grow">
          <input type="checkbox" checked={showsSame} onChange={() => setShowsSame(!showsSame)} />
          {t("showSame")}
        </label>
        {mayReview(part) && left && !isSameVersion(left, dossier.survey) && (
          <button
            type="button"
            class="button"
            onClick={() => run(() => addRevision(part, left).finally(reload))}
          >
            <Icon name="undo" />
            {t("bringBack", { number: revisionNumber(dossier, left.revision_id) })}
          </button>
        )}
      </div>
      <ErrorNotice error={error} />
    </div>
  );
}
