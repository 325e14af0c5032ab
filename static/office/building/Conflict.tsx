import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import { scoreText } from "../../shared/ui/Explanation";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useScorer } from "../surveys/form/scorer";
import { Comparison } from "./Comparison";
import {
  addRevision,
  type Dossier,
  isSameVersion,
  mayReview,
  ofSurvey,
  type Part,
  type Version,
} from "./dossier";
import { differs, fieldsOf, type SurveyField } from "./fields";
import { sideOf } from "./History";
import { t } from "./texts";

type Revision = Dossier["revisions"][number];

/** To a survey, as tarama.core.sent_revision allows. */
const MAX_PHOTOS = 20;

function ancestors({ revisions }: Dossier, revision: Revision): Revision[] {
  const line = [revision];
  for (const earlier of revisions.toReversed())
    if (earlier.revision_id === line.at(-1)?.parent_id) line.push(earlier);
  return line;
}

export function Conflict(part: Part) {
  const { project, catalogue, dossier, reload } = part;
  const [picked, setPicked] = useState<Record<string, number>>({});
  const { scorer } = useScorer(project, catalogue);
  const { run, error, isBusy } = useAction();
  const latest = dossier.revisions.at(-1);
  if (!latest) return null;
  const rivals = dossier.revisions.filter(({ revision_id }) => dossier.rivals.includes(revision_id));
  const versions = [...rivals, latest];
  const fields = fieldsOf(catalogue, versions).filter((field) => differs(field, versions));
  const ownLine = ancestors(dossier, latest);
  const forks = rivals.map(
    (rival) => ancestors(dossier, rival).find((earlier) => ownLine.includes(earlier)) ?? latest,
  );

  /** The latest's value, unless it is one that only a rival changed. */
  function chosen(field: SurveyField): number {
    const { text } = field;
    const onlyChanger = rivals.findLastIndex(
      (rival, place) =>
        text(forks[place] ?? (latest as Version)) === text(latest as Version) &&
        text(rival) !== text(latest as Version),
    );
    return picked[field.key] ?? (onlyChanger < 0 ? rivals.length : onlyChanger);
  }
  const addedPhotos = rivals.flatMap(({ photos }, place) =>
    photos.filter((photo) => !forks[place]?.photos.includes(photo)),
  );
  const photos = [...new Set([...latest.photos, ...addedPhotos])].slice(0, MAX_PHOTOS);
  const merged = fields.reduce<Version>(
    (into, field) => field.take(versions[chosen(field)] ?? latest, into),
    { ...latest, photos },
  );

  async function settle(): Promise<void> {
    const revision_id = isSameVersion(merged, dossier.survey)
      ? dossier.survey.revision_id
      : await addRevision(part, merged);
    await unwrap(
      api.POST("/api/v1/projects/{project_id}/surveys/{survey_id}/settle", {
        ...ofSurvey(project.id, dossier.survey.id),
        body: { revision_id },
      }),
    );
  }

  // A mixture can be one that no building has, such as a masonry system in a concrete frame.
  let outcome = "";
  try {
    outcome = scorer ? scoreText(scorer.score(merged.answers)) : "";
  } catch {
    // The server says what is wrong with it.
  }
  return (
    <section class="card stack conflict">
      <h2>{t("conflict")}</h2>
      {mayReview(part) && <p class="small">{t("conflictAdvice")}</p>}
      <Comparison
        projectId={project.id}
        catalogue={catalogue}
        sides={versions.map((revision) => sideOf(dossier, revision, scorer))}
        fields={fields}
        choice={
          mayReview(part)
            ? { of: chosen, set: ({ key }, place) => setPicked({ ...picked, [key]: place }) }
            : undefined
        }
      />
      <ErrorNotice error={error} />
      {mayReview(part) && (
        <div class="row">
          <button
            type="button"
            class="button primary"
            disabled={isBusy}
            onClick={() => run(() => settle().finally(reload))}
          >
            {t("settle")}
          </button>
          <output>{outcome}</output>
        </div>
      )}
    </section>
  );
}
