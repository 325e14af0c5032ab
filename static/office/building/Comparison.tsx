import type { ComponentChildren } from "preact";
import type { Catalogue } from "../../shared/catalogue";
import { scoreText } from "../../shared/ui/Explanation";
import { Photos } from "../surveys/Photos";
import type { Found } from "../surveys/search";
import type { Version } from "./dossier";
import { differs, type SurveyField } from "./fields";
import { t } from "./texts";

export interface Side {
  title: string;
  about: string;
  version: Version;
  score?: Found["score"];
}

interface Props {
  projectId: number;
  catalogue: Catalogue;
  sides: Side[];
  fields: SurveyField[];
  /** Makes each value one that can be chosen, by the place of its side. */
  choice?: { of: (field: SurveyField) => number; set: (field: SurveyField, place: number) => void };
}

/** Versions side by side, with the rows in which they differ picked out. */
export function Comparison({ projectId, catalogue, sides, fields, choice }: Props) {
  const versions = sides.map(({ version }) => version);
  const row = (
    label: string,
    isDifferent: boolean,
    cell: (side: Side, place: number) => ComponentChildren,
    key = label,
  ) => (
    <tr key={key} class={isDifferent && !choice ? "differs" : undefined}>
      <th scope="row">
        {label}
        {isDifferent && <span class="unseen">{` (${t("differs")})`}</span>}
      </th>
      {sides.map((side, place) => (
        <td key={place}>{cell(side, place)}</td>
      ))}
    </tr>
  );
  return (
    <table class="comparison">
      <thead>
        <tr>
          <th scope="col">
            <span class="unseen">{t("question")}</span>
          </th>
          {sides.map(({ title, about }, place) => (
            <th scope="col" key={place}>
              {title}
              <span class="small">{about}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {versions.some(({ photos }) => photos.length) &&
          row(t("photos"), false, ({ version }) => <Photos projectId={projectId} photos={version.photos} />)}
        {fields.map((field) =>
          row(
            field.label,
            differs(field, versions),
            ({ version }, place) => {
              const text = field.text(version) ?? (
                <span class="unknown">{catalogue.answer(field.key, null)}</span>
              );
              return choice ? (
                <label>
                  <input
                    type="radio"
                    name={`keep ${field.key}`}
                    checked={choice.of(field) === place}
                    onChange={() => choice.set(field, place)}
                  />
                  {text}
                </label>
              ) : (
                text
              );
            },
            `field ${field.key}`,
          ),
        )}
        {sides.every(({ score }) => score) &&
          row("PP", false, ({ score }) => <b>{score && scoreText(score).replace("PP ", "")}</b>)}
      </tbody>
    </table>
  );
}
