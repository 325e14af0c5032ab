import { useId, useState } from "preact/hooks";
import { type Catalogue, local } from "../../shared/catalogue";
import { route } from "../../shared/navigation";
import { Field } from "../../shared/ui/Field";
import { Icon } from "../../shared/ui/Icon";
import { Segments } from "../../shared/ui/Segments";
import { t as said } from "../ranking/texts";
import { FILTERS, select, type View } from "../ranking/view";
import { t } from "./texts";

interface Props {
  view: View;
  levels: View["level"][];
  catalogue: Catalogue;
}

const MEASURES = ["mean", "median", "lowest_quarter"] as const;
const REVIEW_STATES = ["pending", "approved", "sent_back"] as const;

export const clearFilters = () => select(Object.fromEntries(FILTERS.map((name) => [name, undefined])));

export function ViewControls({ view, levels, catalogue }: Props) {
  const [isOpen, setIsOpen] = useState(false);
  const id = useId();
  const inUse = FILTERS.filter((name) => view[name] !== undefined).length;
  const types: [View["type"], string][] = [
    [undefined, t("all")],
    ["rc", said("rc")],
    ["masonry", said("masonry")],
  ];
  return (
    <div class="view-controls">
      <div class="view-pair">
        <Choice
          name="rank_by"
          label={t("rankBy")}
          value={view.rank_by}
          options={MEASURES.map((measure) => [
            measure,
            measure === "lowest_quarter" ? t("lowestQuarter") : said(measure),
          ])}
        />
        <Choice
          name="level"
          label={t("level")}
          value={view.level}
          options={levels.map((level) => [level, t(`many_${level}`)])}
        />
      </div>
      <div class="view-row">
        <Segments
          label={t("buildingType")}
          options={types}
          value={view.type}
          onChoose={(type) => select({ type: type ?? undefined })}
        />
        <button
          type="button"
          class="button"
          aria-expanded={isOpen}
          aria-controls={id}
          onClick={() => setIsOpen(!isOpen)}
        >
          <Icon name="settings" />
          <span class="filters-word">{t("filters")}</span>
          {inUse > 0 && <span class="filter-count">{inUse}</span>}
        </button>
      </div>
      <div id={id} class="view-filters" hidden={!isOpen}>
        <Range label={t("storeys")} names={["min_storeys", "max_storeys"]} min={1} max={150} />
        <Range label={t("age")} names={["min_age", "max_age"]} min={0} max={1500} />
        <Choice
          name="use"
          label={catalogue.label("use")}
          value={view.use?.[0] ?? ""}
          options={[
            ["", t("all")],
            ...(catalogue.question("use")?.choices ?? []).map((c): Option => [c.value, local(c.label)]),
          ]}
        />
        <Choice
          name="review"
          label={t("review")}
          value={view.review?.[0] ?? ""}
          options={[["", t("all")], ...REVIEW_STATES.map((state): Option => [state, t(state)])]}
        />
        <Range label={t("date")} names={["since", "until"]} />
        {inUse > 0 && (
          <button type="button" class="button quiet" onClick={clearFilters}>
            {t("clearFilters")}
          </button>
        )}
      </div>
    </div>
  );
}

type Option = [value: string, text: string];

function Choice({
  name,
  label,
  value,
  options,
}: {
  name: string;
  label: string;
  value: string;
  options: Option[];
}) {
  // What is selected at one level does not exist at another.
  const dropped = name === "level" ? { area: undefined, top: undefined } : {};
  return (
    <Field label={label}>
      {(control) => (
        <select
          {...control}
          value={value}
          onChange={(event) => select({ [name]: event.currentTarget.value, ...dropped })}
        >
          {options.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Two numbers; or, without limits, two dates. */
function Range({ label, names, min, max }: { label: string; names: string[]; min?: number; max?: number }) {
  const ends = max ? [t("from"), t("to")] : [t("since"), t("until")];
  return (
    <fieldset class={`field view-range ${max ? "" : "wide"}`}>
      <legend>{label}</legend>
      {names.map((name, end) => {
        const value = route.value.query.get(name) ?? "";
        return (
          <input
            key={name}
            type={max ? "number" : "date"}
            {...{ min, max }}
            aria-label={`${label}: ${ends[end]}`}
            placeholder={ends[end]}
            value={value}
            onInput={({ currentTarget }) => select({ [name]: currentTarget.value })}
          />
        );
      })}
    </fieldset>
  );
}
