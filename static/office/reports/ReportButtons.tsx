import { api } from "../../shared/api";
import { DocumentButton } from "./DocumentButton";
import { t } from "./texts";

interface Props {
  projectId: number;
  /** The ranking's query parameters. */
  view?: object;
}

/** The ranking as things to send. */
export function ReportButtons({ projectId, view = {} }: Props) {
  const path = { project_id: projectId };
  return (
    <div class="row actions">
      <DocumentButton
        label={t("report")}
        icon="document"
        file={`${t("reportFile")}.pdf`}
        request={() =>
          api.GET("/api/v1/projects/{project_id}/report.pdf", {
            params: { path, query: view },
            parseAs: "stream",
          })
        }
      />
      <DocumentButton
        label={t("map")}
        icon="map"
        file={`${t("mapFile")}.html`}
        request={() =>
          api.GET("/api/v1/projects/{project_id}/exports/areas", {
            params: { path, query: { ...view, format: "html" } },
            parseAs: "stream",
          })
        }
      />
    </div>
  );
}
