// One question of the form. A digit answers a choice and moves on, so that a form is typed without looking up.
import { useId } from "preact/hooks";
import { local } from "../../../shared/catalogue";
import type { Answers, Question } from "../../../shared/model";
import { choicesFor } from "../../../shared/typedAnswers";
import { Field } from "../../../shared/ui/Field";
import { t } from "./texts";

interface Props {
  question: Question;
  answers: Answers;
  text: string;
  fault?: string;
  onType: (text: string) => void;
  onDone: () => void;
}

const MOST_BUTTONS = 5;

export function Entry({ question, answers, text, fault, onType, onDone }: Props) {
  const { column, kind, unit } = question;
  const label = local(question.label) + (unit ? ` (${unit})` : "");
  const choices = choicesFor(question, answers);
  const id = useId();
  if (kind === "choice" && choices.length <= MOST_BUTTONS) {
    const options = [
      ...choices.map(({ value, label }, place) => [value, local(label), place + 1] as const),
      ["", t("unknown"), 0] as const,
    ];
    const onKeyDown = (event: KeyboardEvent) => {
      const option = options.find(([, , digit]) => String(digit) === event.key);
      if (!option || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      onType(option[0]);
      onDone();
    };
    return (
      <div class="choice-entry" role="radiogroup" aria-labelledby={id}>
        <span id={id}>{label}</span>
        <div>
          {options.map(([value, words, digit]) => (
            <label key={value} class={value ? undefined : "unknown"}>
              <input
                type="radio"
                class="unseen"
                name={column}
                checked={value === (answers[column] ?? "")}
                onChange={() => onType(value)}
                onKeyDown={onKeyDown}
              />
              <kbd>{digit}</kbd>
              {words}
            </label>
          ))}
        </div>
      </div>
    );
  }
  const typing = {
    name: column,
    value: text,
    onInput: (event: { currentTarget: { value: string } }) => onType(event.currentTarget.value),
  };
  return (
    <div class={`text-entry ${column === "remarks" || column === "address" ? "wide" : ""}`}>
      <Field label={label} fault={fault}>
        {(control) =>
          kind === "choice" ? (
            <select {...control} {...typing}>
              <option value="">{t("unknown")}</option>
              {choices.map(({ value, label }) => (
                <option key={value} value={value}>
                  {local(label)}
                </option>
              ))}
            </select>
          ) : column === "remarks" ? (
            <textarea {...control} {...typing} rows={2} />
          ) : (
            <input
              {...control}
              {...typing}
              autocomplete="off"
              inputMode={kind === "text" ? undefined : "decimal"}
              placeholder={kind === "date" ? t("dayFormat") : undefined}
            />
          )
        }
      </Field>
    </div>
  );
}
