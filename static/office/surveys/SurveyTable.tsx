import { buildingName, type Catalogue } from "../../shared/catalogue";
import { formatDay, formatTime } from "../../shared/language";
import { Marks, Points } from "./Marks";
import type { Change, Found, Search } from "./search";
import { t } from "./texts";

interface Props {
  surveys: Found[];
  catalogue: Catalogue;
  search: Search;
  onChange: (change: Change) => void;
  /** Absent for someone who may not review. */
  selection?: { ids: Set<string>; choose: (surveys: Found[], isChosen: boolean) => void };
  /** The one that the preview shows. */
  activeId?: string;
  onActivate: (survey: Found) => void;
}

export function SurveyTable({
  surveys,
  catalogue,
  search,
  onChange,
  selection,
  activeId,
  onActivate,
}: Props) {
  function heading(sort: Search["sort"], label: string) {
    if (search.state === "deleted") return <th class={sort}>{label}</th>;
    const isSorted = search.sort === sort;
    const isDescending = search.order === "desc";
    const order = isSorted ? (isDescending ? "asc" : "desc") : undefined;
    return (
      <th class={sort} aria-sort={isSorted ? (isDescending ? "descending" : "ascending") : undefined}>
        <button type="button" onClick={() => onChange({ sort, order })}>
          {label}
        </button>
      </th>
    );
  }
  const isAll = surveys.every(({ id }) => selection?.ids.has(id));
  return (
    <table class="survey-table" aria-label={t("surveys")}>
      <thead>
        <tr>
          {selection && (
            <th class="choose">
              <input
                type="checkbox"
                aria-label={t("selectPage")}
                checked={isAll}
                indeterminate={!isAll && selection.ids.size > 0}
                onChange={() => selection.choose(surveys, !isAll)}
              />
            </th>
          )}
          {heading("address", t("building"))}
          <th class="area">{t("area")}</th>
          {heading("pp", "PP")}
          {heading("surveyed_on", t("surveyedOn"))}
          {heading("received", t("received"))}
          <th class="review">{t(search.state === "pending" ? "flags" : "reviewState")}</th>
        </tr>
      </thead>
      <tbody>
        {surveys.map((survey) => {
          const { id, answers } = survey;
          const name = buildingName(answers);
          const ref = answers.ref !== undefined && String(answers.ref) !== name && answers.ref;
          return (
            <tr
              key={id}
              class={id === activeId ? "active" : undefined}
              onFocusIn={() => onActivate(survey)}
              onPointerDown={() => onActivate(survey)}
            >
              {selection && (
                <td class="choose">
                  <input
                    type="checkbox"
                    aria-label={t("select", { name })}
                    checked={selection.ids.has(id)}
                    onChange={(event) => selection.choose([survey], event.currentTarget.checked)}
                  />
                </td>
              )}
              <td class="address">
                <a href={`#/building/${id}`} data-survey={id}>
                  {name}
                </a>
                <span class="small">{[catalogue.describe(answers), ref].filter(Boolean).join(" · ")}</span>
              </td>
              <td class="area">{survey.area_name}</td>
              <td class="pp">
                <Points score={survey.score} catalogue={catalogue} />
              </td>
              <td class="surveyed_on">{formatDay(answers.surveyed_on)}</td>
              <td class="received">{formatTime(survey.received_at)}</td>
              <td class="review">
                <Marks survey={survey} hasState={search.state !== "pending"} />
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
