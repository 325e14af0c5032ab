import type { Question } from "../../shared/model";
import { common } from "../../shared/texts";
import { Fold } from "../ui/Fold";
import { AnswerFields } from "./AnswerField";
import type { StepProps } from "./Step";
import { t } from "./texts";
import { faultIn } from "./typing";

const GROUPS = ["detail", "identity", "facade", "hazard", "position"] as const;

/** The rest of the official forms. None of it is asked for, and all of it can be recorded. */
export function OfficialFields(props: StepProps) {
  const { kit, draft } = props;
  const { level, ground } = kit.rules.hazard;
  const isOffered = ({ group, column }: Question) =>
    group !== "hazard" ||
    [level, ground].includes(column) ||
    column in draft.answers ||
    column in draft.typed;
  return (
    <section class="card folds">
      <h2>{t("officialFields")}</h2>
      {GROUPS.map((group) => {
        const questions = kit.catalogue.group(group, draft.answers.type).filter(isOffered);
        if (!questions.length) return null;
        const filled = questions.filter(({ column }) => column in draft.answers).length;
        return (
          <Fold
            key={group}
            title={common(`group_${group}`)}
            remark={t("filled", { filled, count: questions.length })}
            needsAttention={questions.some((question) => faultIn(kit, draft, question))}
          >
            {group === "hazard" && <p class="small">{common("hazardAdvice")}</p>}
            <AnswerFields {...props} questions={questions} />
          </Fold>
        );
      })}
    </section>
  );
}
