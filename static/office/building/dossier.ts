import { api, unwrap } from "../../shared/api";
import type { Catalogue } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { newId } from "../../shared/newId";
import { t } from "./texts";

export type Dossier = Schemas["Dossier"];
export type Version = Pick<Schemas["Revision"], "answers" | "extra" | "capture" | "photos">;

/** What each part of the Building screen is given. */
export interface Part {
  project: Schemas["Project"];
  catalogue: Catalogue;
  dossier: Dossier;
  reload: () => void;
}

export const ofSurvey = (projectId: number, surveyId: string) => ({
  params: { path: { project_id: projectId, survey_id: surveyId } },
});

export const mayReview = ({ project, dossier }: Part) =>
  project.rights.includes("review") && dossier.survey.state !== "deleted";

/** Those in which somebody said something. Removing and restoring add others. */
export const writtenRevisions = ({ revisions }: Dossier) =>
  revisions.filter((revision, place) => {
    const before = revisions[place - 1];
    const isMarker = revision.origin === "withdrawn" || revision.origin === "restored";
    return !(isMarker && before && isSameVersion(revision, before));
  });

/** Counted among the written ones, from 1. A marker has the number of what it repeats. */
export function revisionNumber(dossier: Dossier, id: string): number {
  const upTo = dossier.revisions.slice(
    0,
    dossier.revisions.findIndex(({ revision_id }) => revision_id === id) + 1,
  );
  return writtenRevisions({ ...dossier, revisions: upTo }).length;
}

export function isSameVersion(one: Version, other: Version): boolean {
  const said = ({ answers, extra, photos }: Version) =>
    JSON.stringify([Object.entries(answers).sort(), Object.entries(extra).sort(), photos]);
  return said(one) === said(other);
}

/** Store a version as the next revision, and return that revision's id. */
export async function addRevision(
  { project, dossier: { survey } }: Part,
  { answers, extra, capture, photos }: Version,
): Promise<string> {
  const body = {
    format: 1,
    id: newId(),
    parent_id: survey.revision_id,
    answers,
    extra,
    capture,
    photos,
  } as Schemas["Edit"];
  const { revision_id, conflict } = await unwrap(
    api.POST("/api/v1/projects/{project_id}/surveys/{survey_id}/revisions", {
      ...ofSurvey(project.id, survey.id),
      body,
    }),
  );
  if (conflict) throw new Error(t("changedMeanwhile"));
  return revision_id;
}
