import { useId } from "preact/hooks";
import { common } from "../../../shared/texts";
import { Field, submitted } from "../../../shared/ui/Field";
import { ASKED_BY, KINDS, type Kind, type Settings } from "./kinds";
import { LayerRefused } from "./sendLayer";
import { t } from "./texts";

// Only suggestions: any EPSG code may be typed.
const MERIDIANS = [27, 30, 33, 36, 39, 42, 45];
const SYSTEMS = [
  [4326, "WGS84"],
  ...MERIDIANS.map((meridian, place) => [5253 + place, `TUREF (ITRF96) / TM${meridian}`]),
  ...MERIDIANS.map((meridian, place) => [2319 + place, `ED50 / TM${meridian}`]),
  ...[35, 36, 37, 38].map((zone) => [23000 + zone, `ED50 / UTM ${zone}N`]),
  ...[35, 36, 37, 38].map((zone) => [32600 + zone, `WGS84 / UTM ${zone}N`]),
];

interface Props {
  kind: Kind;
  settings: Settings;
  error: unknown;
  action: string;
  onSubmit: (settings: Settings) => void;
  onCancel: () => void;
}

export function SettingsForm({ kind, settings, error, action, onSubmit, onCancel }: Props) {
  const systems = useId();
  const refusal = error instanceof LayerRefused ? error : undefined;
  const asked = refusal && ASKED_BY[refusal.code];
  return (
    <form class="stack" onSubmit={submitted(onSubmit)}>
      <div class="fields">
        {KINDS[kind].settings.map((name) => (
          <Field key={name} label={t(name)}>
            {(control) =>
              name === asked && refusal?.choices.length ? (
                <select {...control} name={name} required aria-invalid>
                  {["", ...refusal.choices].map((choice) => (
                    <option key={choice} value={choice}>
                      {choice}
                    </option>
                  ))}
                </select>
              ) : (
                <input
                  {...control}
                  name={name}
                  defaultValue={settings[name]}
                  list={name === "crs" ? systems : undefined}
                  placeholder={name !== "crs" ? t("automatic") : name === asked ? "EPSG:…" : t("fromFile")}
                  aria-invalid={name === asked}
                  autocomplete="off"
                />
              )
            }
          </Field>
        ))}
      </div>
      <datalist id={systems}>
        {SYSTEMS.map(([code, name]) => (
          <option key={code} value={`EPSG:${code}`}>
            {name}
          </option>
        ))}
      </datalist>
      <div class="row">
        <button type="submit" class="button primary">
          {action}
        </button>
        <button type="button" class="button quiet" onClick={onCancel}>
          {common("cancel")}
        </button>
      </div>
    </form>
  );
}
