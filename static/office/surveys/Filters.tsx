import { useEffect, useRef, useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import type { Catalogue } from "../../shared/catalogue";
import { Field } from "../../shared/ui/Field";
import { useLoad } from "../../shared/useLoad";
import { type Change, FILTERS, FLAGS, type Search, STATUSES, TYPES } from "./search";
import { t } from "./texts";

const TYPING_PAUSE_MS = 250;

interface Props {
  projectId: number;
  catalogue: Catalogue;
  search: Search;
  onChange: (change: Change) => void;
}

async function loadAreas(projectId: number): Promise<[string, string][]> {
  const params = { path: { project_id: projectId }, query: { limit: 5000 } };
  const { items } = await unwrap(api.GET("/api/v1/projects/{project_id}/areas", { params }));
  const repeats = new Map<string, number>();
  for (const { name } of items) repeats.set(name, (repeats.get(name) ?? 0) + 1);
  return items
    .map(({ area_id, name, district }): [string, string] => [
      area_id,
      repeats.get(name) === 1 ? name : `${name} (${district ?? area_id})`,
    ])
    .sort(([, one], [, other]) => one.localeCompare(other, "tr"));
}

export function Filters({ projectId, catalogue, search, onChange }: Props) {
  const areas = useLoad(() => loadAreas(projectId), []).value ?? [];
  const [isOpen, setIsOpen] = useState(false);
  const isAreaListed = !search.area || areas.some(([id]) => id === search.area);
  const lists: [keyof Search, string, [string, string][]][] = [
    ["area", t("area"), isAreaListed ? areas : [[search.area ?? "", search.area ?? ""]]],
    ["type", t("type"), TYPES.map((type) => [type, catalogue.answer("type", type)])],
    ["status", t("status"), STATUSES.map((status) => [status, catalogue.say("status", status)])],
    [
      "flag",
      t("flags"),
      [
        ["any", t("anyFlag")],
        ["none", t("noFlag")],
        ...FLAGS.map((flag): [string, string] => [flag, t(flag)]),
      ],
    ],
    [
      "counted",
      t("counting"),
      [
        ["yes", t("counted")],
        ["no", t("notCounted")],
      ],
    ],
  ];
  const shown = search.state === "deleted" ? [] : lists.filter(([, , options]) => options.length);
  const inUse = FILTERS.filter((name) => name !== "q" && search[name]).length;
  return (
    <search class={`survey-filters ${isOpen ? "open" : ""}`}>
      <SearchField text={search.q ?? ""} onChange={(q) => onChange({ q })} />
      {shown.length > 0 && (
        <button type="button" class="button" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
          {inUse ? `${t("filters")} (${inUse})` : t("filters")}
        </button>
      )}
      {shown.map(([name, label, options]) => (
        <Field key={name} label={label}>
          {(control) => (
            <select
              {...control}
              value={search[name] ?? ""}
              onChange={(event) => onChange({ [name]: event.currentTarget.value })}
            >
              <option value="">{t("all")}</option>
              {options.map(([value, text]) => (
                <option key={value} value={value}>
                  {text}
                </option>
              ))}
            </select>
          )}
        </Field>
      ))}
    </search>
  );
}

export function SearchField({ text, onChange }: { text: string; onChange: (text: string) => void }) {
  const [typed, setTyped] = useState(text);
  const told = useRef(text);
  useEffect(() => {
    // Only a change from elsewhere, such as Back, may replace what is being typed.
    if (text !== told.current) setTyped(text);
    told.current = text;
  }, [text]);
  useEffect(() => {
    if (typed === told.current) return;
    const timer = setTimeout(() => {
      told.current = typed;
      onChange(typed);
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <Field label={t("search")}>
      {(control) => (
        <input
          {...control}
          type="search"
          maxLength={200}
          placeholder={t("searchHint")}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}
