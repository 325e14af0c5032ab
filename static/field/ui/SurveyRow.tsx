import type { ComponentChildren } from "preact";
import { buildingName } from "../../shared/catalogue";
import { inkOn } from "../../shared/colours";
import { formatNumber } from "../../shared/language";
import type { Answers } from "../../shared/model";
import { scoreText } from "../../shared/ui/Explanation";
import { Icon } from "../../shared/ui/Icon";
import type { Kit } from "../storage/kit";

interface Props {
  kit: Kit;
  answers: Answers;
  /** A draft has no score yet. */
  isDraft?: boolean;
  onOpen: () => void;
  children?: ComponentChildren;
}

export function SurveyRow({ kit, answers, isDraft, onOpen, children }: Props) {
  return (
    <button type="button" class="survey-row" onClick={onOpen}>
      {isDraft ? (
        <span class="score-chip">
          <Icon name="edit" />
        </span>
      ) : (
        <ScoreChip kit={kit} answers={answers} />
      )}
      <span class="grow">
        <b>{buildingName(answers)}</b>
        <span class="small">{kit.catalogue.describe(answers)}</span>
        {children}
      </span>
    </button>
  );
}

function ScoreChip({ kit, answers }: Pick<Props, "kit" | "answers">) {
  const score = kit.score(answers);
  const background = kit.colour(score.pp);
  return (
    <span
      class="score-chip"
      style={{ background, color: inkOn(background) }}
      role="img"
      aria-label={scoreText(score)}
    >
      {score.pp === null ? "–" : formatNumber(score.pp) + (score.status === "partial" ? "+" : "")}
    </span>
  );
}
