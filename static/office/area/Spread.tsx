import { colourOf } from "../../shared/colours";
import { formatNumber } from "../../shared/language";
import type { ColourBand, Schemas } from "../../shared/model";
import { percent } from "../ranking/figures";
import { t as said } from "../ranking/texts";
import { t } from "./texts";

/** The area's scores as columns, under the whole project's as a line. */
export function Spread({ bins, legend }: { bins: Schemas["ScoreBin"][]; legend: ColourBand[] }) {
  const total = (whose: "area" | "project") => bins.reduce((sum, bin) => sum + bin[whose], 0);
  const [inArea, inProject] = [total("area"), total("project")];
  const shares = bins.map((bin) => ({ ...bin, area: bin.area / inArea, project: bin.project / inProject }));
  const ceiling = Math.ceil(10 * Math.max(...shares.flatMap(({ area, project }) => [area, project]))) / 10;
  const height = (share: number) => `${(100 * share) / ceiling}%`;
  const labelled = bins.length > 14 ? 80 : bins.length > 7 ? 40 : 20;
  return (
    <section class="card spread">
      <div>
        <h2>{t("spreadTitle")}</h2>
        <p class="small">{t("spreadIntro")}</p>
      </div>
      <div class="spread-plot">
        {[1, 0.5].map((part) => (
          <span key={part} class="spread-rule" style={{ bottom: `${100 * part}%` }} aria-hidden="true">
            {percent(part * ceiling)}
          </span>
        ))}
        {shares.map(({ low, high, area, project }) => {
          const meaning = t("binMeaning", {
            low,
            high: high - 1,
            here: percent(area),
            project: percent(project),
          });
          return (
            <div key={low} role="img" aria-label={meaning} title={meaning}>
              {area > 0 && <i style={{ height: height(area), background: colourOf(low, legend) }} />}
              <b style={{ bottom: height(project) }} />
              {low % labelled === 0 && <span>{formatNumber(low)}</span>}
            </div>
          );
        })}
      </div>
      <p class="chart-key">
        <span>
          <i style={{ background: legend[2]?.colour }} /> {t("here")}
        </span>
        <span>
          <i class="level" /> {said("wholeProject")}
        </span>
      </p>
    </section>
  );
}
