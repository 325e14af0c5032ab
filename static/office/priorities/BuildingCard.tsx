import { useEffect } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import { buildingName, type Catalogue } from "../../shared/catalogue";
import { formatTime } from "../../shared/language";
import type { Position } from "../../shared/model";
import { common } from "../../shared/texts";
import { Explanation } from "../../shared/ui/Explanation";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { clockError } from "../building/clockError";
import { Photos } from "../surveys/Photos";
import { t } from "../texts";
import { DetailCard } from "./DetailCard";
import { t as own } from "./texts";

interface Props {
  projectId: number;
  surveyId: string;
  catalogue: Catalogue;
  refresh: number;
  onLocated: (position: Position) => void;
  onClose: () => void;
}

export function BuildingCard({ projectId, surveyId, catalogue, refresh, onLocated, onClose }: Props) {
  const params = { path: { project_id: projectId, survey_id: surveyId } };
  const {
    value: survey,
    error,
    reload,
  } = useLoad(
    () => unwrap(api.GET("/api/v1/projects/{project_id}/surveys/{survey_id}", { params })),
    [refresh],
  );
  const { lon, lat } = survey?.answers ?? {};
  useEffect(() => void (lon !== undefined && onLocated([Number(lon), Number(lat)])), [lon, lat]);
  if (!survey) {
    return (
      <DetailCard title={common("loading")} onClose={onClose}>
        {error ? <ErrorNotice error={error} retry={reload} /> : <Loading />}
      </DetailCard>
    );
  }
  const arrived = survey.photos.filter((photo) => !survey.missing_photos.includes(photo));
  const minutes = clockError(survey.clock_skew);
  const metres = survey.capture.accuracy_m;
  const subtitle = [catalogue.describe(survey.answers), survey.area_name ?? common("inNoArea")]
    .filter(Boolean)
    .join(" · ");
  return (
    <DetailCard title={buildingName(survey.answers)} subtitle={subtitle} onClose={onClose}>
      {arrived.length > 0 && <Photos projectId={projectId} photos={arrived} />}
      {survey.missing_photos.length > 0 && (
        <Notice icon="camera">
          {common("photoCount", { sent: arrived.length, count: survey.photos.length })}
        </Notice>
      )}
      {survey.has_conflict && <Notice tone="warning">{t("conflict")}</Notice>}
      {minutes > 0 && <Notice tone="warning">{t("clockSkew", { minutes })}</Notice>}
      <a class="button primary" href={`#/building/${surveyId}`}>
        {own("openBuilding")}
      </a>
      <Explanation score={survey.score} catalogue={catalogue} />
      <p class="small">
        {[
          survey.answers.team,
          t("received", { time: formatTime(survey.received_at) }),
          metres != null && t("accuracy", { metres: Math.round(metres) }),
        ]
          .filter(Boolean)
          .join(" · ")}
      </p>
    </DetailCard>
  );
}
