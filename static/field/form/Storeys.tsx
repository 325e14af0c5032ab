import { useEffect, useRef, useState } from "preact/hooks";
import { local } from "../../shared/catalogue";
import { translator } from "../../shared/language";
import type { Question } from "../../shared/model";
import { Field, submitted } from "../../shared/ui/Field";
import { Drawing } from "../drawings";
import { STOREY_CASES } from "../drawings/storeyCases";
import type { StepProps } from "./Step";
import { t } from "./texts";
import { faultIn, typing } from "./typing";
import "./storeys.css";

interface Props extends StepProps {
  question: Question;
  onAnswer: (storeys: number) => void;
}

const caption = translator(STOREY_CASES);
const CASES = Object.keys(STOREY_CASES) as (keyof typeof STOREY_CASES)[];

/** A key for each count that either method covers, and a field for the rest. */
export function Storeys({ kit, draft, question, onAnswer }: Props) {
  const chosen = Number(draft.answers.storeys);
  const most = Math.max(...Object.values(kit.rules.methods).map(({ max_storeys }) => max_storeys));
  const [text, setText] = useState(chosen > most ? String(chosen) : undefined);
  const [fault, setFault] = useState<string>();
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (text === "") field.current?.focus();
  }, [text]);

  function confirm(): void {
    const tried = { ...draft, ...typing(draft, question, text || "0") };
    if (tried.answers.storeys === undefined) setFault(faultIn(kit, tried, question));
    else onAnswer(Number(tried.answers.storeys));
  }
  return (
    <>
      <div class="storey-cases" hidden={text !== undefined}>
        {CASES.map((name) => (
          <figure key={name}>
            <Drawing question="storeys" answer={name} type={String(draft.answers.type)} />
            <figcaption class="small">{caption(name)}</figcaption>
          </figure>
        ))}
      </div>
      <div class="keypad">
        {Array.from({ length: most }, (_, below) => below + 1).map((count) => (
          <button
            key={count}
            type="button"
            class="answer"
            name="storeys"
            value={count}
            aria-pressed={count === chosen}
            onClick={() => onAnswer(count)}
          >
            {count}
          </button>
        ))}
        <button
          type="button"
          class="answer"
          aria-pressed={text !== undefined}
          onClick={() => setText(text ?? "")}
        >
          {most + 1}+
        </button>
      </div>
      {text !== undefined && (
        <form class="many-storeys" onSubmit={submitted(confirm)}>
          <Field label={local(question.label)} fault={fault}>
            {(control) => (
              <input
                {...control}
                ref={field}
                type="text"
                inputMode="numeric"
                value={text}
                onInput={({ currentTarget }) => setText(currentTarget.value)}
              />
            )}
          </Field>
          <button type="submit" class="button primary">
            {t("next")}
          </button>
        </form>
      )}
    </>
  );
}
