import { local } from "../../shared/catalogue";
import type { Question, Value } from "../../shared/model";
import { measuredWallAmount } from "../../shared/scoring/wallAmount";
import { choicesFor } from "../../shared/typedAnswers";
import { Icon } from "../../shared/ui/Icon";
import { Drawing } from "../drawings";
import { Fold } from "../ui/Fold";
import { AnswerFields } from "./AnswerField";
import { answering, answerTo, rulesSoFar } from "./flow";
import { Gauge } from "./RangeBar";
import { Step, type StepProps } from "./Step";
import { Storeys } from "./Storeys";
import { t } from "./texts";
import { faultIn } from "./typing";
import "./question.css";

export function QuestionStep({ question, ...props }: StepProps & { question: Question }) {
  const { kit, form, draft, next } = props;
  const { answers } = draft;
  const { column } = question;
  const chosen = answerTo(kit, answers, column);
  const facades = column === "wall_amount" ? kit.catalogue.group("facade", answers.type) : [];
  const isMeasured = facades.length > 0 && measuredWallAmount(kit.rules.wall_amount, answers) !== undefined;
  const choices = choicesFor(question, answers);

  const answer = (value: Value | undefined) => next(answering(kit, form.state.peek(), column, value));
  const action = isMeasured ? (
    <button type="button" class="button primary" onClick={() => next()}>
      {t("next")}
    </button>
  ) : (
    <button
      type="button"
      class="button"
      aria-pressed={draft.cantTell.includes(column)}
      onClick={() => answer(undefined)}
    >
      {t("cantTell")}
    </button>
  );
  const score = kit.score(answers, rulesSoFar(kit, draft.cantTell));
  return (
    <Step
      {...props}
      class="question"
      gauge={<Gauge kit={kit} answers={answers} score={score} />}
      action={action}
    >
      <div class="asking">
        <h1>{local(question.ask)}</h1>
        <Fold class="help" icon="help" title={t("howToTell")}>
          <p>{local(question.help)}</p>
          <p class="small">{t("recordedAs", { label: local(question.label) })}</p>
        </Fold>
        {facades.length > 0 && (
          <Fold
            class="help"
            icon="ruler"
            title={t(isMeasured ? "measured" : "measure")}
            needsAttention={facades.some((facade) => faultIn(kit, draft, facade))}
          >
            <Drawing question={column} answer="measure" />
            <AnswerFields {...props} questions={facades} />
          </Fold>
        )}
      </div>
      {choices.length === 0 ? (
        <Storeys {...props} question={question} onAnswer={answer} />
      ) : (
        <div class="answers" data-count={choices.length}>
          {choices.map(({ value, label, hint }) => (
            <button
              key={value}
              type="button"
              class="answer"
              name={column}
              value={value}
              aria-pressed={value === chosen}
              disabled={isMeasured && value !== chosen}
              onClick={() => answer(value)}
            >
              <Drawing question={column} answer={value} type={String(answers.type)} />
              <span>
                <b>{local(label)}</b>
                {hint && <span class="small">{local(hint)}</span>}
              </span>
              {value === chosen && <Icon name="check" />}
            </button>
          ))}
        </div>
      )}
    </Step>
  );
}
