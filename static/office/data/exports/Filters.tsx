import { useState } from "preact/hooks";
import { api, unwrap } from "../../../shared/api";
import type { Catalogue } from "../../../shared/catalogue";
import { language } from "../../../shared/language";
import type { Schemas } from "../../../shared/model";
import { Field } from "../../../shared/ui/Field";
import { ErrorNotice } from "../../../shared/ui/Notice";
import { useLoad } from "../../../shared/useLoad";
import { t } from "./texts";

/** By the name of the API's parameter. */
export type Chosen = Record<string, string>;

const STATUSES = ["complete", "partial", "out_of_scope", "unscored"];
const PAGE = 5000;

interface Props {
  project: Schemas["Project"];
  catalogue: Catalogue;
  forBuildings: boolean;
  chosen: Chosen;
  onChange: (chosen: Chosen) => void;
}

export function Filters({ project, catalogue, forBuildings, chosen, onChange }: Props) {
  const [isOpen, setIsOpen] = useState(false);
  const areas = useLoad(async () => (isOpen ? areaOptions(project.id) : []), [project, isOpen]);
  const count = Object.keys(chosen).length;

  const bound = (name: string) => ({
    value: chosen[name] ?? "",
    onInput: ({ currentTarget: { value } }: { currentTarget: { value: string } }) =>
      onChange(Object.fromEntries(Object.entries({ ...chosen, [name]: value }).filter(([, text]) => text))),
  });
  const list = (name: string, label: string, options: [string, string][]) => (
    <Field label={label}>
      {(control) => (
        <select {...control} {...bound(name)}>
          <option value="">{t("all")}</option>
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
  const types = forBuildings ? ["rc", "masonry", "other"] : ["rc", "masonry"];

  return (
    <details onToggle={(event) => setIsOpen(event.currentTarget.open)}>
      <summary>
        {t("filters")} {count > 0 && <span class="tag">{t("filtersInUse", { count })}</span>}
      </summary>
      <div class="stack">
        <ErrorNotice error={areas.error} retry={areas.reload} />
        {list("area_id", t("area"), areas.value ?? [])}
        <div class="fields">
          {list(
            "type",
            catalogue.label("type"),
            types.map((type) => [type, catalogue.answer("type", type)]),
          )}
          {forBuildings &&
            list(
              "status",
              t("status"),
              STATUSES.map((status) => [status, catalogue.say("status", status)]),
            )}
        </div>
        {forBuildings && (
          <>
            <div class="fields">
              {(["min_storeys", "max_storeys"] as const).map((name) => (
                <Field key={name} label={t(name)}>
                  {(control) => <input {...control} {...bound(name)} type="number" min="1" max="150" />}
                </Field>
              ))}
            </div>
            <div class="fields">
              {(["since", "until"] as const).map((name) => (
                <Field key={name} label={t(name)}>
                  {(control) => <input {...control} {...bound(name)} type="date" max="9999-12-31" />}
                </Field>
              ))}
            </div>
          </>
        )}
        <Field label={t("bbox")} hint={t("bboxHint")}>
          {(control) => <input {...control} {...bound("bbox")} placeholder="29.0, 40.9, 29.1, 41.0" />}
        </Field>
        {count > 0 && (
          <button type="button" class="button quiet" onClick={() => onChange({})}>
            {t("clear")}
          </button>
        )}
      </div>
    </details>
  );
}

/** Names repeat between districts, so a repeated one shows its id. */
async function areaOptions(projectId: number): Promise<[string, string][]> {
  const page = (after: number) =>
    unwrap(
      api.GET("/api/v1/projects/{project_id}/areas", {
        params: { path: { project_id: projectId }, query: { after, limit: PAGE } },
      }),
    );
  const { items, total } = await page(0);
  for (let after = PAGE; after < total; after += PAGE) items.push(...(await page(after)).items);
  items.sort((a, b) => a.name.localeCompare(b.name, language.peek()));
  return items.map(({ area_id, name }, place) => {
    const isRepeated = items[place - 1]?.name === name || items[place + 1]?.name === name;
    return [area_id, isRepeated ? `${name} (${area_id})` : name];
  });
}
