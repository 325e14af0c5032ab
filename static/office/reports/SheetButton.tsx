import { api } from "../../shared/api";
import { DocumentButton } from "./DocumentButton";
import { t } from "./texts";

type Level = "areas" | "districts" | "hexagons";
type Props = {
  projectId: number;
  /** For the file's name: the building's own number, or the area's name. */
  name?: string | null;
} & (
  | { surveyId: string; areaId?: never; level?: never }
  | { areaId: string; level?: Level; surveyId?: never }
);

/** The sheet of one building, or those of a whole area. */
export function SheetButton({ projectId, surveyId, areaId, level, name }: Props) {
  const request = () =>
    surveyId === undefined
      ? api.GET("/api/v1/projects/{project_id}/sheets.pdf", {
          params: { path: { project_id: projectId }, query: { area_id: areaId, level } },
          parseAs: "stream",
        })
      : api.GET("/api/v1/projects/{project_id}/surveys/{survey_id}/sheet.pdf", {
          params: { path: { project_id: projectId, survey_id: surveyId } },
          parseAs: "stream",
        });
  const kind = surveyId === undefined ? "sheets" : "sheet";
  const file = `${t(`${kind}File`)} ${name ?? areaId ?? surveyId?.slice(0, 8)}.pdf`;
  return <DocumentButton label={t(kind)} icon="document" file={file} request={request} />;
}
