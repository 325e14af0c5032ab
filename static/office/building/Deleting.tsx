import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import { Confirm } from "../../shared/ui/Confirm";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { ofSurvey, type Part } from "./dossier";
import { editKey } from "./Editing";
import { t } from "./texts";

const SURVEY = "/api/v1/projects/{project_id}/surveys/{survey_id}";

/** A button that asks first. */
function Destroy({ kind, act }: { kind: "delete" | "erase"; act: () => Promise<unknown> }) {
  const [isAsking, setIsAsking] = useState(false);
  const { run, error } = useAction();
  return (
    <>
      <button type="button" class="button danger" onClick={() => setIsAsking(true)}>
        <Icon name="trash" />
        {t(kind)}
      </button>
      {isAsking && (
        <Confirm
          title={t(`${kind}Title`)}
          action={t(kind)}
          onCancel={() => setIsAsking(false)}
          onConfirm={() => run(() => act().then(() => setIsAsking(false)))}
        >
          <p>{t(`${kind}Means`)}</p>
          <ErrorNotice error={error} />
        </Confirm>
      )}
    </>
  );
}

export function DeleteButton({ project, dossier, reload }: Part) {
  return (
    <Destroy
      kind="delete"
      act={() => unwrap(api.DELETE(SURVEY, ofSurvey(project.id, dossier.survey.id))).then(reload)}
    />
  );
}

/** Erasing is offered only here, so that it always takes two steps. */
export function DeletedNotice({ project, dossier, reload }: Part) {
  const { run, error } = useAction();
  const survey = ofSurvey(project.id, dossier.survey.id);
  async function erase(): Promise<void> {
    await unwrap(api.POST(`${SURVEY}/erase`, survey));
    localStorage.removeItem(editKey(dossier.survey.id));
    reload();
  }
  return (
    <Notice tone="warning" icon="trash">
      {t("isDeleted")}
      <div class="row">
        {project.rights.includes("review") && (
          <button
            type="button"
            class="button"
            onClick={() => run(() => unwrap(api.POST(`${SURVEY}/restore`, survey)).finally(reload))}
          >
            <Icon name="undo" />
            {t("restore")}
          </button>
        )}
        {dossier.may_erase && <Destroy kind="erase" act={erase} />}
      </div>
      <ErrorNotice error={error} />
    </Notice>
  );
}
