import { withoutOptions } from "../../../shared/api";
import type { Schemas } from "../../../shared/model";
import { Notice, withCommands } from "../../../shared/ui/Notice";
import { t } from "./texts";

export function Outcome({ file, result }: { file?: File; result: Schemas["LayerChanged"] }) {
  const lines = [...(file ? [t("loaded", { file: file.name })] : []), ...result.notices.map(withoutOptions)];
  const rows = result.unmatched_rows.map((row) => ({ ...row, where: t("row", { row: String(row.row) }) }));
  const areas = result.unmatched_areas.map((area) => ({ ...area, where: t("id", { id: area.area_id }) }));
  return (
    <>
      {lines.length > 0 && (
        <Notice icon="check">
          {lines.map((line) => (
            <p key={line}>{withCommands(line)}</p>
          ))}
        </Notice>
      )}
      <Unmatched title={t("unmatchedRows", { count: rows.length })} places={rows} />
      <Unmatched title={t("unmatchedAreas", { count: areas.length })} places={areas} />
    </>
  );
}

interface Place {
  district: string | null;
  name: string;
  where: string;
}

function Unmatched({ title, places }: { title: string; places: Place[] }) {
  if (!places.length) return null;
  return (
    <details class="unmatched">
      <summary>{title}</summary>
      <ul class="plain-list">
        {places.map(({ district, name, where }) => (
          <li key={where}>
            <span>{district ? `${district} / ${name}` : name}</span>
            <span class="small">{where}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}
