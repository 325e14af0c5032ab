import type { Catalogue } from "../../shared/catalogue";
import { formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { useLoad } from "../../shared/useLoad";
import { Facts } from "../ranking/Facts";
import {
  coverageText,
  intervalText,
  percent,
  type RankedArea,
  standing,
  valueText,
} from "../ranking/figures";
import { RankChip } from "../ranking/RankChip";
import { t as said } from "../ranking/texts";
import { areaLink, type View } from "../ranking/view";
import { selectArea } from "./AreaButton";
import { DetailCard } from "./DetailCard";
import { loadDefects } from "./projectData";
import { t } from "./texts";

interface Props {
  projectId: number;
  view: View;
  area: RankedArea;
  ranking: Schemas["Ranking"];
  catalogue: Catalogue;
  onBuildings: () => void;
}

export function AreaCard({ projectId, view, area, ranking, catalogue, onBuildings }: Props) {
  const defects = useLoad(
    () => loadDefects(projectId, view, area.area_id),
    [JSON.stringify(view), area.surveyed],
  );
  const dearest = defects.value?.filter(({ points }) => points).slice(0, 3);
  return (
    <DetailCard
      title={area.name}
      subtitle={[area.district, standing(area, ranking.min_buildings)].filter(Boolean).join(" · ")}
      mark={<RankChip area={area} legend={ranking.legend} />}
      onClose={() => selectArea()}
    >
      {area.value !== null && (
        <p class="headline">
          <b>{valueText(area.value, ranking.rank_by)}</b> {said(ranking.rank_by)}
        </p>
      )}
      <Facts
        facts={[
          [said("interval"), area.value_low !== null && intervalText(area, ranking.rank_by)],
          [t("fromUnknowns"), area.unknown_share !== null && percent(area.unknown_share)],
          [said("scoredBuildings"), formatNumber(area.buildings)],
          [said("coverage"), coverageText(area)],
        ]}
      />
      {dearest && dearest.length > 0 && (
        <div>
          <h3 class="small">{t("topDefects")}</h3>
          <Facts
            facts={dearest.map(({ defect, points }) => [catalogue.label(defect), formatNumber(-points, 1)])}
          />
        </div>
      )}
      <div class="row">
        <a class="button primary grow" href={areaLink(area.area_id)}>
          {t("openArea")}
        </a>
        <button type="button" class="button" onClick={onBuildings}>
          {t("showBuildings")}
        </button>
      </div>
    </DetailCard>
  );
}
