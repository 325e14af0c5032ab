import { useState } from "preact/hooks";
import { Field } from "../../../shared/ui/Field";
import { t } from "./texts";

export const WGS84 = "4326";
const OTHER = "other";
const MERIDIANS = [27, 30, 33, 36, 39, 42, 45];

// EPSG numbers each family's zones from west to east.
const FAMILIES = [
  { datum: "TUREF (ITRF96)", first: 5253, zones: MERIDIANS.map((degree) => `TUREF / TM${degree}`) },
  { datum: "ED50", first: 2319, zones: MERIDIANS.map((degree) => `ED50 / TM${degree}`) },
  { datum: "UTM", first: 32635, zones: [35, 36, 37, 38].map((zone) => `WGS 84 / UTM ${zone}N`) },
];

export function CrsField({ value, onChange }: { value: string; onChange: (code: string) => void }) {
  const isListed = FAMILIES.some(({ first, zones }) => zones[Number(value) - first]) || value === WGS84;
  const [isTyped, setIsTyped] = useState(!isListed);
  function choose(code: string) {
    setIsTyped(code === OTHER);
    onChange(code === OTHER ? "" : code);
  }
  return (
    <div class="fields">
      <Field label={t("crs")}>
        {(control) => (
          <select
            {...control}
            value={isTyped ? OTHER : value}
            onChange={(event) => choose(event.currentTarget.value)}
          >
            <option value={WGS84}>WGS 84 (EPSG:4326)</option>
            {FAMILIES.map(({ datum, first, zones }) => (
              <optgroup key={datum} label={datum}>
                {zones.map((name, place) => (
                  <option key={name} value={first + place}>
                    {name} (EPSG:{first + place})
                  </option>
                ))}
              </optgroup>
            ))}
            <option value={OTHER}>{t("otherCrs")}</option>
          </select>
        )}
      </Field>
      {isTyped && (
        <Field label={t("epsg")}>
          {(control) => (
            <input
              {...control}
              required
              inputMode="numeric"
              value={value}
              onInput={(event) => onChange(event.currentTarget.value)}
            />
          )}
        </Field>
      )}
    </div>
  );
}
