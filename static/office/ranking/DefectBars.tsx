import type { Catalogue } from "../../shared/catalogue";
import { formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { percent } from "./figures";
import "./ranking.css";
import { t } from "./texts";

type Cost = Schemas["DefectCost"] & { project_points?: number };

interface Props {
  defects: Cost[];
  catalogue: Catalogue;
  /** With these, each defect has a box to tick. */
  fixed?: string[];
  onToggle?: (defect: string) => void;
}

export function DefectBars({ defects, catalogue, fixed, onToggle }: Props) {
  if (!defects.length) return <p class="muted">{t("noDefects")}</p>;
  const most = Math.max(...defects.flatMap((d) => [d.points + d.unknown_points, d.project_points ?? 0]));
  const width = (points: number) => `${(100 * points) / most}%`;
  const Row = onToggle ? "label" : "div";
  return (
    <div class="defects">
      <ul class="plain-list">
        {defects.map(({ defect, points, unknown_points, share, project_points }) => (
          <li key={defect} data-defect={defect}>
            <Row>
              {onToggle && (
                <input type="checkbox" checked={fixed?.includes(defect)} onChange={() => onToggle(defect)} />
              )}
              <span class="defect-name">
                {catalogue.label(defect)}{" "}
                <span class="small">{share ? t("seenIn", { share: percent(share) }) : t("notSeen")}</span>
              </span>
              <span class="defect-points">
                <b>{formatNumber(points, 1)}</b>
                {unknown_points >= 0.05 && <span class="small"> + {formatNumber(unknown_points, 1)}</span>}
              </span>
              <span class="defect-bar">
                <i style={{ width: width(points) }} />
                <i class="unknown" style={{ width: width(unknown_points) }} />
                {project_points !== undefined && <b style={{ left: width(project_points) }} />}
              </span>
            </Row>
          </li>
        ))}
      </ul>
      <p class="chart-key">
        <span>
          <i class="seen" /> {t("keySeen")}
        </span>
        {defects.some(({ unknown_points }) => unknown_points) && (
          <span>
            <i class="unknown" /> {t("keyUnknown")}
          </span>
        )}
        {defects[0]?.project_points !== undefined && (
          <span>
            <i class="project-mark" /> {t("wholeProject")}
          </span>
        )}
      </p>
    </div>
  );
}
