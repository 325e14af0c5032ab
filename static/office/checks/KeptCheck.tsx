import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import { language } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { replace } from "../../shared/navigation";
import { Confirm } from "../../shared/ui/Confirm";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { DocumentButton } from "../reports/DocumentButton";
import { Calculation } from "./Calculation";
import { CHECK, ofCheck } from "./checkData";
import { t } from "./texts";

interface Props {
  projectId: number;
  surveyId: string;
  name: string;
  check: Schemas["KeptCheck"];
  mayChange: boolean;
}

export function KeptCheck({ projectId, surveyId, name, check, mayChange }: Props) {
  const which = ofCheck(projectId, check.id);
  const { value, error, reload } = useLoad(
    () => unwrap(api.GET("/api/office/projects/{project_id}/checks/{check_id}", which)),
    [language.value],
  );
  const [isAsking, setIsAsking] = useState(false);
  const removing = useAction();
  const remove = () => unwrap(api.DELETE(CHECK, which)).then(() => replace(`building/${surveyId}`));
  const actions = (
    <div class="row check-actions">
      <DocumentButton
        label={t("sheet")}
        icon="document"
        file={`${t("sheetFile")} ${name} ${check.id}.pdf`}
        request={() => api.GET(`${CHECK}/sheet.pdf`, { ...which, parseAs: "stream" })}
      />
      <DocumentButton
        label={t("download")}
        icon="download"
        file={check.file}
        request={() => api.GET(`${CHECK}/table`, { ...which, parseAs: "stream" })}
      />
      {mayChange && (
        <>
          <a class="button" href={`#/building/${surveyId}/check/${check.id}/again`}>
            <Icon name="edit" />
            {t("again")}
          </a>
          <button type="button" class="button danger" onClick={() => setIsAsking(true)}>
            <Icon name="trash" />
            {t("remove")}
          </button>
        </>
      )}
      {isAsking && (
        <Confirm
          title={t("removeTitle")}
          action={t("remove")}
          onCancel={() => setIsAsking(false)}
          onConfirm={() => removing.run(remove)}
        >
          <p>{t("removeMeans")}</p>
          <ErrorNotice error={removing.error} />
        </Confirm>
      )}
    </div>
  );
  if (value) return <Calculation calculation={value}>{actions}</Calculation>;
  if (!error) return <Loading />;
  return (
    <>
      <ErrorNotice error={error} retry={reload} />
      {actions}
    </>
  );
}
