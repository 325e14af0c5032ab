import { type Catalogue, local } from "../../../shared/catalogue";
import { formatDay, formatNumber } from "../../../shared/language";
import type { Schemas } from "../../../shared/model";
import { Icon } from "../../../shared/ui/Icon";
import { t } from "./texts";

type Column = Schemas["ColumnPreview"];
interface Shared {
  mapping: Schemas["Mapping"];
  catalogue: Catalogue;
  onCorrect: (change: Partial<Schemas["Mapping"]>) => void;
}

// Headings whose meaning depends on the answer or the type of building, and positions in one cell.
const COMPOUND = [
  "type system",
  "soil_class site_class",
  "plan_irregularity plan_shape",
  "lat_lon",
  "lon_lat",
];
const REFUSED = "?";

const needsLook = (column: Column) => column.values.some((value) => value.is_refused);

export function SheetColumns({ sheet, ...shared }: Shared & { sheet: Schemas["SheetPreview"] }) {
  const { mapping, catalogue, onCorrect } = shared;
  const { name, columns } = sheet;
  const read = columns.filter((column) => column.targets.length);
  const own = columns.filter((column) => !column.targets.length);
  const rows = (shown: Column[]) =>
    shown.map((column) => <ColumnRow key={column.heading} column={column} {...shared} />);

  function chooseType(sheetName: string, type: string) {
    const { [sheetName]: _, ...others } = mapping.sheets ?? {};
    onCorrect({ sheets: type ? { ...others, [sheetName]: type } : others });
  }

  return (
    <section class="import-sheet">
      {name && (
        <header>
          <h3>{name}</h3>
          <span class="small grow">{sheet.is_read ? t("rows", { count: sheet.rows }) : t("notRead")}</span>
          <select
            aria-label={`${t("sheetType")}: ${name}`}
            value={sheet.building_type ?? ""}
            onChange={(event) => chooseType(name, event.currentTarget.value)}
          >
            <option value="">{t("byRow")}</option>
            {["rc", "masonry", "other"].map((type) => (
              <option key={type} value={type}>
                {catalogue.answer("type", type)}
              </option>
            ))}
            <option value="skip">{t("skip")}</option>
          </select>
        </header>
      )}
      {sheet.is_read && read.length > 0 && (
        <div class="import-column small" aria-hidden="true">
          <span>{t("inFile")}</span>
          <span>{t("readAs")}</span>
          <span>{t("values")}</span>
        </div>
      )}
      {sheet.is_read && rows(read)}
      {own.length > 0 && (
        <details open={sheet.is_read && own.length >= read.length}>
          <summary>{t("ownColumns", { count: own.length })}</summary>
          {rows(own)}
        </details>
      )}
    </section>
  );
}

function ColumnRow({ column, ...shared }: Shared & { column: Column }) {
  const { mapping, catalogue, onCorrect } = shared;
  const { heading, targets, values, distinct } = column;
  const label = (target: string) =>
    target === "lat_lon" || target === "lon_lat" ? t(target) : catalogue.label(target);
  const chosen = targets.join(" ");
  const offered = new Set([
    chosen,
    ...catalogue.method.questions.map((question) => question.column),
    ...COMPOUND,
  ]);

  function chooseTargets(choice: string) {
    // Its values were explained for another question.
    const { [heading]: _, ...others } = mapping.values ?? {};
    onCorrect({
      columns: { ...mapping.columns, [heading]: choice ? choice.split(" ") : [] },
      values: others,
    });
  }

  return (
    <div class={needsLook(column) ? "import-column needs-look" : "import-column"}>
      <strong>{heading}</strong>
      <select
        aria-label={t("meaningOf", { text: heading })}
        value={chosen}
        onChange={(event) => chooseTargets(event.currentTarget.value)}
      >
        <option value="">{t("own")}</option>
        {[...offered].filter(Boolean).map((choice) => (
          <option key={choice} value={choice}>
            {choice.split(" ").map(label).join(" / ")}
          </option>
        ))}
      </select>
      <ul class="plain-list">
        {values.map((value) => (
          <ValueChip key={value.text} column={column} value={value} {...shared} />
        ))}
        {distinct > values.length && <li class="small">{t("more", { count: distinct - values.length })}</li>}
      </ul>
    </div>
  );
}

function ValueChip({
  column: { heading, targets },
  value,
  mapping,
  catalogue,
  onCorrect,
}: Shared & { column: Column; value: Schemas["ValuePreview"] }) {
  const choices = new Map(
    targets
      .flatMap((target) => catalogue.question(target)?.choices ?? [])
      .map((choice) => [choice.value, local(choice.label)]),
  );
  const answers = Object.entries(value.answers);
  const shown = answers
    .map(([target, answer]) =>
      target === "surveyed_on" ? formatDay(answer ?? undefined) : catalogue.answer(target, answer),
    )
    .join(", ");
  const canChoose = targets.length > 0 && (choices.size > 0 || !answers.length);
  const explain = (answer: string) =>
    onCorrect({
      values: { ...mapping.values, [heading]: { ...mapping.values?.[heading], [value.text]: answer } },
    });

  return (
    <li class={value.is_refused ? "import-value is-refused" : "import-value"}>
      {value.is_refused && <Icon name="warning" />}
      <span class="text">{value.text}</span>
      {value.count > 1 && <span class="small">×{formatNumber(value.count)}</span>}
      {(canChoose || (shown && shown !== value.text)) && <Icon name="next" />}
      {canChoose ? (
        <select
          aria-label={t("meaningOf", { text: `${heading}: ${value.text}` })}
          value={value.is_refused ? REFUSED : String(answers[0]?.[1] ?? "")}
          onChange={(event) => explain(event.currentTarget.value)}
        >
          {value.is_refused && (
            <option value={REFUSED} disabled>
              {t("notUnderstood")}
            </option>
          )}
          {[...choices].map(([answer, text]) => (
            <option key={answer} value={answer}>
              {text}
            </option>
          ))}
          <option value="">{t("unknown")}</option>
        </select>
      ) : (
        shown !== value.text && <span class="text">{shown}</span>
      )}
    </li>
  );
}
