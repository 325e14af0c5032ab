import { useEffect, useRef, useState } from "preact/hooks";
import { formatNumber, formatRange } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { t } from "../texts";
import { RankChip } from "./RankChip";

type RankedArea = Schemas["RankedArea"];

interface Props {
  ranking: Schemas["Ranking"];
  selected?: string;
  onSelect: (areaId: string) => void;
}

export function RankingTable({ ranking, selected, onSelect }: Props) {
  const [showsEmpty, setShowsEmpty] = useState(false);
  const table = useRef<HTMLTableElement>(null);
  useEffect(() => {
    // Only where the panel scrolls by itself: on a phone the map must stay in view.
    if (matchMedia("(min-width: 900px)").matches)
      table.current?.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  }, [selected]);

  const ranked = ranking.items.filter(({ rank }) => rank !== null);
  const unranked = ranking.items.filter(
    (area) => area.rank === null && (showsEmpty || area.buildings || area.area_id === selected),
  );
  const hidden = ranking.items.length - ranked.length - unranked.length;
  const low = Math.min(...ranked.map((area) => area.ci_low ?? area.mean_pp ?? 0));
  const high = Math.max(...ranked.map((area) => area.ci_high ?? area.mean_pp ?? 0));
  const share = (score: number) => (100 * (score - low)) / (high - low || 1);
  const names = new Map<string, number>();
  for (const { name } of ranking.items) names.set(name, (names.get(name) ?? 0) + 1);

  const row = (area: RankedArea) => (
    <tr
      key={area.area_id}
      data-area={area.area_id}
      class={area.area_id === selected ? "selected" : undefined}
    >
      <td>
        <RankChip area={area} ranking={ranking} />
      </td>
      <th scope="row">
        <button type="button" aria-pressed={area.area_id === selected} onClick={() => onSelect(area.area_id)}>
          {area.name}
          {names.get(area.name) !== 1 && <span class="small"> {area.area_id}</span>}
        </button>
      </th>
      <td class="muted">{formatNumber(area.buildings)}</td>
      <td class={area.rank === null ? "muted" : "mean"}>
        {area.mean_pp === null ? "–" : formatNumber(area.mean_pp, 1)}
      </td>
      <td class="interval-cell">
        {area.rank !== null && area.ci_low !== null && area.ci_high !== null && (
          <span class="interval" role="img" aria-label={formatRange(area.ci_low, area.ci_high, 1)}>
            <i style={{ left: `${share(area.ci_low)}%`, right: `${100 - share(area.ci_high)}%` }} />
            <b style={{ left: `${share(area.mean_pp ?? 0)}%` }} />
          </span>
        )}
      </td>
    </tr>
  );

  return (
    <>
      <table class="ranking" ref={table}>
        <thead>
          <tr>
            <th scope="col">{t("rank")}</th>
            <th scope="col">{t("area")}</th>
            <th scope="col">{t("scored")}</th>
            <th scope="col">{t("meanPp")}</th>
            <th scope="col" class="interval-cell">
              {t("interval")}
            </th>
          </tr>
        </thead>
        <tbody>{ranked.map(row)}</tbody>
        {unranked.length > 0 && (
          <tbody>
            <tr class="group">
              <th scope="rowgroup" colSpan={5}>
                {t("tooFewHeading", { minimum: ranking.min_buildings })}
              </th>
            </tr>
            {unranked.map(row)}
          </tbody>
        )}
      </table>
      {hidden > 0 && (
        <button type="button" class="button quiet" onClick={() => setShowsEmpty(true)}>
          {t("notSurveyed", { count: hidden })}
        </button>
      )}
    </>
  );
}
