import { local } from "../../shared/catalogue";
import type { Question } from "../../shared/model";
import { asText, choicesFor, MAX_TEXT_LENGTH } from "../../shared/typedAnswers";
import { Field } from "../../shared/ui/Field";
import { sourced } from "./position";
import type { StepProps } from "./Step";
import { t } from "./texts";
import { faultIn, typing } from "./typing";

type Props = Pick<StepProps, "kit" | "form" | "draft">;

const LONG_TEXTS = ["remarks", "address"];
const KEYBOARDS: Record<string, "numeric" | "decimal"> = { integer: "numeric", number: "decimal" };

/** Any survey column as an ordinary field. */
export function AnswerField({ kit, form, draft, question }: Props & { question: Question }) {
  const { column, kind, unit } = question;
  const value = draft.typed[column] ?? asText(draft.answers[column]);
  const label = local(question.label) + (unit ? ` (${unit})` : "");

  function take({ currentTarget }: { currentTarget: { value: string } }): void {
    const current = form.state.peek();
    const source = question.group === "position" && {
      capture: sourced(current, { position_source: "typed" }),
    };
    form.change({ ...typing(current, question, currentTarget.value), ...source });
  }
  return (
    <Field label={label} fault={faultIn(kit, draft, question)}>
      {(control) => {
        const props = { ...control, name: column, value };
        if (question.choices.length) {
          return (
            <select {...props} onChange={take}>
              <option value="">{t("notRecorded")}</option>
              {choicesFor(question, draft.answers).map((choice) => (
                <option key={choice.value} value={choice.value}>
                  {local(choice.label)}
                </option>
              ))}
            </select>
          );
        }
        const text = { ...props, onInput: take, maxLength: MAX_TEXT_LENGTH, autocomplete: "off" };
        if (LONG_TEXTS.includes(column)) return <textarea {...text} rows={3} />;
        if (kind === "date") return <input {...props} type="date" onInput={take} />;
        return <input {...text} type="text" inputMode={KEYBOARDS[kind]} enterKeyHint="done" />;
      }}
    </Field>
  );
}

export function AnswerFields({ questions, ...props }: Props & { questions: (Question | undefined)[] }) {
  return (
    <div class="fields">
      {questions.map(
        (question) => question && <AnswerField key={question.column} {...props} question={question} />,
      )}
    </div>
  );
}
