import { useState } from "preact/hooks";
import { buildingName, type Catalogue } from "../../../shared/catalogue";
import type { Answers, Schemas } from "../../../shared/model";
import { newId } from "../../../shared/newId";
import { scoreText } from "../../../shared/ui/Explanation";
import { Notice } from "../../../shared/ui/Notice";
import { BackLink } from "../../BackLink";
import { PageHead } from "../../PageHead";
import { t as team } from "../../team/texts";
import { BackToList } from "../BackToList";
import { answersOf, isTouched, newDraft, saveDraft, storedDraft, useDraft } from "./draft";
import { SurveyForm } from "./SurveyForm";
import { t } from "./texts";

/** A pile of forms is mostly one team's day in one street. */
const CARRIED_OVER = [
  "street",
  "surveyed_on",
  "team",
  "neighbourhood",
  "district",
  "province",
  "region_number",
];
const TAB_KEY = "tarama-tab";

/** Each tab has a draft of its own, which outlasts a reload. */
function tabName(): string {
  const name = sessionStorage.getItem(TAB_KEY) ?? newId();
  sessionStorage.setItem(TAB_KEY, name);
  return name;
}

export function PaperForm({ project, catalogue }: { project: Schemas["Project"]; catalogue: Catalogue }) {
  const prefix = `tarama-form ${project.key} `;
  const ownKey = prefix + tabName();
  const form = useDraft(ownKey, () => newDraft({}));
  const [round, setRound] = useState(0);
  const [saved, setSaved] = useState<{ id: string; words: string }>();
  const mayView = project.rights.includes("view");
  const otherKey = Object.keys(localStorage).find(
    (key) => key.startsWith(prefix) && key !== ownKey && storedDraft(key),
  );
  const other = otherKey && !isTouched(form.draft) ? storedDraft(otherKey) : undefined;

  function begin(draft = newDraft({})): void {
    form.set(draft);
    setRound((last) => last + 1);
  }

  async function save(answers: Answers, score?: Schemas["ExplainedScore"]): Promise<void> {
    const id = await saveDraft(project.id, form, answers);
    setSaved({ id, words: [buildingName(answers), score && scoreText(score)].filter(Boolean).join(", ") });
    begin(
      newDraft(
        Object.fromEntries(Object.entries(answers).filter(([column]) => CARRIED_OVER.includes(column))),
      ),
    );
  }

  return (
    <main class="page">
      {mayView ? <BackToList projectId={project.id} /> : <BackLink href="#/" label={team("myWork")} />}
      <PageHead title={t("paperForm")} />
      {otherKey && other && (
        <Notice icon="edit">
          {t("unfinished", { name: buildingName(answersOf(catalogue, other)) })}
          <button
            type="button"
            class="button"
            onClick={() => {
              begin(storedDraft(otherKey));
              localStorage.removeItem(otherKey);
            }}
          >
            {t("resume")}
          </button>
        </Notice>
      )}
      <SurveyForm
        project={project}
        catalogue={catalogue}
        form={form}
        round={round}
        labels={{ save: t("saveAndNext"), discard: t("clear") }}
        onSave={save}
        onDiscard={() => begin()}
      >
        {saved && (
          <Notice icon="check">
            <span>
              {t("saved")} {mayView ? <a href={`#/building/${saved.id}`}>{saved.words}</a> : saved.words}
            </span>
          </Notice>
        )}
      </SurveyForm>
    </main>
  );
}
