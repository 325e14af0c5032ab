import { useEffect, useRef, useState } from "preact/hooks";
import { fold, formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { common } from "../../shared/texts";
import { intervalText, percent, possibleRanks, type RankedArea, valueText } from "../ranking/figures";
import { RankChip } from "../ranking/RankChip";
import { t as said } from "../ranking/texts";
import { AreaButton, remarksOn } from "./AreaButton";
import { t } from "./texts";

interface Props {
  ranking: Schemas["Ranking"];
  /** The real ranking, where `ranking` is a supposed one. */
  before?: Schemas["ComparedArea"][];
  selected?: string;
}

const PAGE = 100;
const SEARCHED_FROM = 20;

export function RankingTable({ ranking, before, selected }: Props) {
  const [showsEmpty, setShowsEmpty] = useState(false);
  const [search, setSearch] = useState("");
  const [asked, setAsked] = useState(PAGE);
  const table = useRef<HTMLTableElement>(null);
  useEffect(() => {
    // Only where the panel scrolls by itself: on a phone the map must stay in view.
    if (matchMedia("(min-width: 900px)").matches)
      table.current?.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  }, [selected]);

  const words = fold(search);
  const found = ranking.items.filter((area) => fold(`${area.name} ${area.district ?? ""}`).includes(words));
  const listed = found.filter((area) => showsEmpty || words || area.buildings || area.area_id === selected);
  const shown = listed.filter((area, place) => place < asked || area.area_id === selected);
  const [ranked, unranked] = [shown.filter(({ rank }) => rank), shown.filter(({ rank }) => !rank)];
  const ends = ranking.items.flatMap((a) =>
    a.rank ? [a.value_low ?? a.value ?? 0, a.value_high ?? a.value ?? 0] : [],
  );
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const share = (value: number) => (100 * (value - low)) / (high - low || 1);
  const remarkOn = remarksOn(ranking.items);
  const earlier = new Map(before?.map((area) => [area.area_id, area]));

  const row = (area: RankedArea) => {
    const was = earlier.get(area.area_id);
    return (
      <tr
        key={area.area_id}
        data-area={area.area_id}
        class={area.area_id === selected ? "selected" : undefined}
      >
        <td>
          <RankChip area={area} legend={ranking.legend} />
        </td>
        <th scope="row">
          <AreaButton {...{ area, selected }} remark={remarkOn(area)} />
        </th>
        <td class="muted">
          {formatNumber(area.buildings)}
          {area.coverage !== null && area.coverage <= 1 && <small>{percent(area.coverage)}</small>}
        </td>
        <td class={area.rank === null ? "muted" : "value"}>
          {valueText(area.value, ranking.rank_by)}
          {was?.value != null && <small>{t("was", { value: valueText(was.value, ranking.rank_by) })}</small>}
        </td>
        {before ? (
          <td>{area.rank && was?.rank && <Move places={was.rank - area.rank} />}</td>
        ) : (
          <td class="certainty-cell">
            {area.rank !== null && possibleRanks(area)}
            {area.rank !== null && area.value_low !== null && area.value_high !== null && (
              <span
                class="interval"
                role="img"
                aria-label={`${said("interval")}: ${intervalText(area, ranking.rank_by)}`}
              >
                <i style={{ left: `${share(area.value_low)}%`, right: `${100 - share(area.value_high)}%` }} />
                <b style={{ left: `${share(area.value ?? 0)}%` }} />
              </span>
            )}
          </td>
        )}
      </tr>
    );
  };

  return (
    <>
      {ranking.total >= SEARCHED_FROM && (
        <div class="field">
          <input
            type="search"
            aria-label={t("find")}
            placeholder={t("find")}
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
        </div>
      )}
      <table class="ranking" ref={table} hidden={!shown.length}>
        <thead>
          <tr>
            <th scope="col">{t("rank")}</th>
            <th scope="col">{said(`one_${ranking.level}`)}</th>
            <th scope="col">
              {t("scored")}
              {ranking.items.some(({ coverage }) => coverage !== null) && <small>{said("coverage")}</small>}
            </th>
            <th scope="col">{t(`short_${ranking.rank_by}`)}</th>
            <th scope="col">
              {t(before ? "move" : "possibleRanks")}
              {!before && <small>{said("interval")}</small>}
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
      {words && !found.length && <p class="muted">{t("nothingFound")}</p>}
      {shown.length < listed.length ? (
        <button type="button" class="button quiet" onClick={() => setAsked(asked * 4)}>
          {common("showMore", { count: listed.length - shown.length })}
        </button>
      ) : (
        listed.length < found.length && (
          <button type="button" class="button quiet" onClick={() => setShowsEmpty(true)}>
            {t("notSurveyed", { count: found.length - listed.length })}
          </button>
        )
      )}
    </>
  );
}

function Move({ places }: { places: number }) {
  const count = Math.abs(places);
  const meaning = t(places > 0 ? "rises" : places < 0 ? "falls" : "stays", { count });
  return (
    <span class={places > 0 ? "move up" : places < 0 ? "move" : "muted"} role="img" aria-label={meaning}>
      {places ? `${places > 0 ? "↑" : "↓"} ${count}` : "–"}
    </span>
  );
}
