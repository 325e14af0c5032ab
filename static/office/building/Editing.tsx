import { useState } from "preact/hooks";
import { buildingName } from "../../shared/catalogue";
import { replace } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { Notice } from "../../shared/ui/Notice";
import { BackLink } from "../BackLink";
import { PageHead } from "../PageHead";
import { isTouched, newDraft, saveDraft, useDraft } from "../surveys/form/draft";
import { SurveyForm } from "../surveys/form/SurveyForm";
import { t as words } from "../surveys/form/texts";
import type { Part } from "./dossier";
import { t } from "./texts";

export const editKey = (surveyId: string) => `tarama-edit ${surveyId}`;

export function Editing({ project, catalogue, dossier: { survey }, reload }: Part) {
  const opened = () => newDraft(survey.answers, { surveyId: survey.id, revisionId: survey.revision_id });
  const form = useDraft(editKey(survey.id), opened);
  const [isResumed] = useState(() => isTouched(form.draft));
  const [name, path] = [buildingName(survey.answers), `building/${survey.id}`];
  const isOutdated = form.draft.edits?.revisionId !== survey.revision_id && !form.draft.wasSent;

  function leave(): void {
    form.set(opened());
    replace(path);
  }
  return (
    <main class="page">
      <BackLink href={`#/${path}`} label={name} />
      <PageHead title={t("editing", { name })} />
      {isResumed && <Notice icon="edit">{words("resumed")}</Notice>}
      {isOutdated && <Notice tone="warning">{words("editedMeanwhile")}</Notice>}
      <SurveyForm
        project={project}
        catalogue={catalogue}
        form={form}
        labels={{ save: words("saveEdit"), discard: common("cancel") }}
        onDiscard={leave}
        onSave={async (answers) => {
          await saveDraft(project.id, form, answers, survey.capture);
          reload();
          leave();
        }}
      />
    </main>
  );
}
