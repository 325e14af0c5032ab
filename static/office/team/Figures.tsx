import { formatNumber } from "../../shared/language";
import type { Area, Member } from "./teamData";
import { t } from "./texts";

export function Figures({ figures }: { figures: [label: string, value: number | string][] }) {
  return (
    <dl class="team-figures">
      {figures.map(([label, value]) => (
        <div key={label}>
          <dt class="small">{label}</dt>
          <dd>{typeof value === "number" ? formatNumber(value) : value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function WorkFigures({ member: { work } }: { member: Member }) {
  return (
    <Figures
      figures={[
        [t("surveys"), work.surveys],
        [t("lastWeek"), work.last_week],
        [t("sentBack"), work.sent_back],
        [t("rejected"), work.rejected],
      ]}
    />
  );
}

/** Without a building count there is no whole to draw a share of. */
export function Coverage({ area: { surveyed, building_count } }: { area: Area }) {
  return (
    <span class="team-coverage">
      {building_count ? t("ofCount", { part: surveyed, whole: building_count }) : formatNumber(surveyed)}
      {building_count ? <progress value={surveyed} max={building_count} aria-hidden="true" /> : null}
    </span>
  );
}

export function AreaName({ area: { name, district } }: { area: Area }) {
  return (
    <span class="grow">
      {name}
      {district && (
        <span class="small">
          {/^\d+$/.test(district) ? t("districtNumber", { code: district }) : district}
        </span>
      )}
    </span>
  );
}
