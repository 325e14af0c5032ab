// Surveys that a reviewer has sent back or rejected.
import type { Schemas } from "../../shared/model";
import { readNote, writeNote } from "./database";
import type { Survey } from "./records";
import { readSurvey } from "./surveys";

export type Returned = Schemas["ReturnedSurvey"] & { survey: Survey };

/** One that has been mended is gone at once, before its new revision is sent. */
async function standingReturns(): Promise<Returned[]> {
  const returned = (await readNote("returned")) ?? [];
  const surveys = await Promise.all(returned.map(({ survey_id }) => readSurvey(survey_id)));
  return returned.flatMap((review, place) => {
    const survey = surveys[place];
    const isMine = review.is_yours || survey?.savedHereAt;
    return survey?.revisionId === review.revision_id && isMine ? [{ ...review, survey }] : [];
  });
}

export async function unreadReturns(): Promise<Returned[]> {
  const dismissed = (await readNote("dismissed")) ?? [];
  return (await standingReturns()).filter(
    ({ state, revision_id }) => state === "sent_back" || !dismissed.includes(revision_id),
  );
}

export const returnOf = async (surveyId: string): Promise<Returned | undefined> =>
  (await standingReturns()).find(({ survey_id }) => survey_id === surveyId);

export async function dismissReturn({ revision_id }: Returned): Promise<void> {
  const [returned = [], dismissed = []] = await Promise.all([readNote("returned"), readNote("dismissed")]);
  const stillListed = dismissed.filter((id) => returned.some((review) => review.revision_id === id));
  await writeNote("dismissed", [...stillListed, revision_id]);
}
