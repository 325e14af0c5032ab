import { buildingName, type Catalogue, local } from "../../shared/catalogue";
import { formatDay } from "../../shared/language";
import { common } from "../../shared/texts";
import { applies } from "../../shared/typedAnswers";
import { FlagMeanings, Points } from "./Marks";
import { Photos } from "./Photos";
import type { Found } from "./search";
import { t } from "./texts";
import { type State, VerdictButtons } from "./Verdict";

interface Props {
  projectId: number;
  survey: Found;
  catalogue: Catalogue;
  onChoose?: (state: State) => void;
}

/** Enough to judge a survey without leaving the queue: its photos beside its answers. */
export function Preview({ projectId, survey, catalogue, onChoose }: Props) {
  const { id, answers, photos } = survey;
  const asked = catalogue.group("scored", answers.type).filter((question) => applies(question, answers));
  const about = [survey.area_name ?? common("inNoArea"), answers.team, formatDay(answers.surveyed_on)];
  return (
    <aside class="card survey-preview" aria-label={buildingName(answers)}>
      <header>
        <div class="grow">
          <h2>{buildingName(answers)}</h2>
          <p class="small">{about.filter(Boolean).join(" · ")}</p>
        </div>
        <Points score={survey.score} catalogue={catalogue} />
      </header>
      <div class="stack" key={id}>
        <FlagMeanings survey={survey} />
        <Photos projectId={projectId} photos={photos} hasLead />
        <dl class="answer-list">
          {asked.map(({ column, label }) => (
            <div key={column}>
              <dt>{local(label)}</dt>
              <dd class={column in answers ? undefined : "unknown"}>
                {catalogue.answer(column, answers[column])}
              </dd>
            </div>
          ))}
        </dl>
        {answers.remarks && <p>{answers.remarks}</p>}
        <a href={`#/building/${id}`}>{t("openWhole")}</a>
      </div>
      {onChoose && <VerdictButtons onChoose={onChoose} />}
    </aside>
  );
}
