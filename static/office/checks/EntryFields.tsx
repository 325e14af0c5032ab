import { useState } from "preact/hooks";
import type { Schemas } from "../../shared/model";
import { Confirm } from "../../shared/ui/Confirm";
import { Field } from "../../shared/ui/Field";
import { FileButton } from "../../shared/ui/FileButton";
import { Icon } from "../../shared/ui/Icon";
import type { Entry } from "./checkData";
import { t } from "./texts";

interface Props {
  form: Schemas["CheckForm"];
  entry: Entry;
  onChange: (entry: Entry) => void;
}

const titled = ({ label, unit, is_required }: Schemas["CheckField"]) =>
  `${label}${unit && ` (${unit})`}${is_required ? " *" : ""}`;

export function TableField({ form, entry, onChange }: Props) {
  const [isAsking, setIsAsking] = useState(false);
  function fillExample() {
    setIsAsking(false);
    onChange({ settings: form.example_settings, text: form.example_table });
  }
  return (
    <section class="card stack">
      <h2>{t("table")}</h2>
      {entry.file ? (
        <div class="row check-file">
          <Icon name="document" />
          <b class="grow">{entry.file.name}</b>
          <button
            type="button"
            class="icon-button"
            aria-label={t("removeFile")}
            onClick={() => onChange({ ...entry, file: undefined })}
          >
            <Icon name="close" />
          </button>
        </div>
      ) : (
        <Field label={t("paste")} hint={t("unitsHint")}>
          {(control) => (
            <textarea
              {...control}
              required
              rows={10}
              wrap="off"
              spellcheck={false}
              placeholder={form.example_table.split("\n")[0]?.replaceAll(",", "\t")}
              value={entry.text}
              onInput={({ currentTarget }) => onChange({ ...entry, text: currentTarget.value })}
            />
          )}
        </Field>
      )}
      <div class="row">
        <FileButton
          class="button"
          accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"
          onFile={(file) => onChange({ ...entry, file })}
        >
          <Icon name="document" />
          {t("chooseFile")}
        </FileButton>
        <button
          type="button"
          class="button quiet"
          onClick={entry.text || entry.file ? () => setIsAsking(true) : fillExample}
        >
          {t("example")}
        </button>
      </div>
      {isAsking && (
        <Confirm
          title={t("exampleTitle")}
          action={t("example")}
          onConfirm={fillExample}
          onCancel={() => setIsAsking(false)}
        />
      )}
      <details>
        <summary>{t("columns")}</summary>
        <p class="small">{t("columnsHint")}</p>
        <dl class="check-columns">
          {form.columns.map((column) => (
            <div key={column.name}>
              <dt>
                <code>{column.name}</code>
              </dt>
              <dd>
                {titled(column)} <span class="muted">{Object.values(column.choices).join(", ")}</span>
              </dd>
            </div>
          ))}
        </dl>
      </details>
    </section>
  );
}

export function SettingFields({ form, entry, onChange }: Props) {
  return (
    <section class="card stack">
      <h2>{t("settings")}</h2>
      <div class="fields check-settings">
        {form.settings.map((setting) => {
          const own = {
            required: setting.is_required,
            value: entry.settings[setting.name] ?? "",
            onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
              onChange({ ...entry, settings: { ...entry.settings, [setting.name]: currentTarget.value } }),
          };
          const choices = Object.entries(setting.choices);
          return (
            <Field key={setting.name} label={titled(setting)} hint={setting.hint}>
              {(control) =>
                choices.length ? (
                  <select {...control} {...own}>
                    <option value="">–</option>
                    {choices.map(([value, label]) => (
                      <option key={value} value={value}>
                        {label}
                      </option>
                    ))}
                  </select>
                ) : (
                  <input {...control} {...own} autocomplete="off" />
                )
              }
            </Field>
          );
        })}
      </div>
      {form.settings.some((setting) => setting.is_required) && <p class="small">{t("requiredHint")}</p>}
    </section>
  );
}
