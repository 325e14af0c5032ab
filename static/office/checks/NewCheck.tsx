import { useEffect, useRef, useState } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import { language } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { replace } from "../../shared/navigation";
import { submitted } from "../../shared/ui/Field";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { Segments } from "../../shared/ui/Segments";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { Calculation } from "./Calculation";
import { CHECKS, type Entry, inputsOf, type Kind, LARGEST_FILE_KB } from "./checkData";
import { SettingFields, TableField } from "./EntryFields";
import { t } from "./texts";

interface Props {
  projectId: number;
  survey: Schemas["Dossier"]["survey"];
  /** A kept check to start from. */
  start?: { kind: Kind; entry: Entry };
}

/** What was typed outlasts a reload of this tab. A chosen file does not. */
function useEntries(surveyId: string, start: Props["start"]) {
  const key = `tarama-check-${surveyId}`;
  const [entries, setEntries] = useState<Partial<Record<Kind, Entry>>>(() => ({
    ...JSON.parse(sessionStorage.getItem(key) ?? "{}"),
    ...(start && { [start.kind]: start.entry }),
  }));
  function store(kind: Kind, entry: Entry | undefined) {
    const next = { ...entries, [kind]: entry };
    setEntries(next);
    sessionStorage.setItem(
      key,
      JSON.stringify(next, (name, value) => (name === "file" ? undefined : value)),
    );
  }
  return [entries, store] as const;
}

export function NewCheck({ projectId, survey, start }: Props) {
  const forms = useLoad(() => unwrap(api.GET("/api/office/check-forms")), [language.value]);
  const [entries, store] = useEntries(survey.id, start);
  const [kind, setKind] = useState<Kind>(
    start?.kind ??
      (Object.keys(entries).at(-1) as Kind) ??
      (survey.answers.type === "masonry" ? "masonry" : "rdp"),
  );
  // The result is shown only beside the very entry that gave it.
  const [done, setDone] = useState<{
    entry: Entry;
    inputs: Awaited<ReturnType<typeof inputsOf>>;
    calculation: Schemas["Calculation"];
  }>();
  const [calculating, keeping] = [useAction(), useAction()];
  const result = useRef<HTMLDivElement>(null);
  const form = forms.value?.find((each) => each.kind === kind);
  const entry = entries[kind] ?? { settings: {}, text: "" };
  const shown = done?.entry === entry ? done : undefined;

  async function calculate() {
    if ((entry.file?.size ?? entry.text.length) > 1000 * LARGEST_FILE_KB)
      throw new Error(t("tooLarge", { size: LARGEST_FILE_KB }));
    const inputs = await inputsOf(kind, entry);
    const call = api.POST("/api/office/projects/{project_id}/checks/preview", {
      ...inProject(projectId),
      body: inputs,
    });
    setDone({ entry, inputs, calculation: await unwrap(call) });
  }
  async function keep(body: NonNullable<typeof done>["inputs"]) {
    const params = { path: { project_id: projectId, survey_id: survey.id } };
    const kept = await unwrap(api.POST(CHECKS, { params, body }));
    store(kind, undefined);
    replace(`building/${survey.id}/check/${kept.id}`);
  }
  useEffect(() => {
    result.current?.scrollIntoView();
    result.current?.querySelector("h2")?.focus({ preventScroll: true });
  }, [done]);
  useEffect(() => {
    if (shown) calculating.run(calculate);
  }, [language.value]);

  if (!form) return forms.error ? <ErrorNotice error={forms.error} retry={forms.reload} /> : <Loading />;
  const fields = { form, entry, onChange: (changed: Entry) => store(kind, changed) };
  return (
    <>
      <form class="stack check-form" onSubmit={submitted(() => calculating.run(calculate))}>
        <Segments
          label={t("which")}
          options={(forms.value ?? []).map((each): [Kind, string] => [each.kind, t(each.kind)])}
          value={kind}
          onChoose={setKind}
        />
        <p class="muted">{form.purpose}</p>
        <div class="check-entry" key={kind}>
          <TableField {...fields} />
          <SettingFields {...fields} />
        </div>
        <ErrorNotice error={calculating.error} />
        <button type="submit" class={shown ? "button" : "button primary"} disabled={calculating.isBusy}>
          {calculating.isBusy && <span class="spinner" />}
          {t("calculate")}
        </button>
      </form>
      {shown && (
        <div ref={result} class="stack check-result">
          <Calculation calculation={shown.calculation}>
            {!entry.file && entry.text === form.example_table ? (
              <p class="badge">{t("isExample")}</p>
            ) : (
              <div class="row">
                <button
                  type="button"
                  class="button primary"
                  disabled={keeping.isBusy}
                  onClick={() => keeping.run(() => keep(shown.inputs))}
                >
                  <Icon name="check" />
                  {t("keep")}
                </button>
                <span class="small">{t("notKept")}</span>
              </div>
            )}
            <ErrorNotice error={keeping.error} />
          </Calculation>
        </div>
      )}
    </>
  );
}
