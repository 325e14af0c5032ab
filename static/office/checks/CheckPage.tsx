import { useEffect } from "preact/hooks";
import { buildingName } from "../../shared/catalogue";
import type { Schemas } from "../../shared/model";
import { route } from "../../shared/navigation";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { BackLink } from "../BackLink";
import { PageHead, startAtTitle } from "../PageHead";
import { keptLine } from "./BuildingChecks";
import { entryOf, listChecks } from "./checkData";
import { KeptCheck } from "./KeptCheck";
import { NewCheck } from "./NewCheck";
import { t } from "./texts";

interface Props {
  projectId: number;
  survey: Schemas["Dossier"]["survey"];
  mayChange: boolean;
}

/** Under a building's address: `check` is a new one, `check/7` a kept one, and `check/7/again` a copy of it. */
export function CheckPage({ projectId, survey, mayChange }: Props) {
  const [, , , id, again] = route.value.parts;
  const isNew = mayChange && (!id || !!again);
  const { value, error, reload } = useLoad(async () => {
    const checks = id ? await listChecks(projectId, survey.id) : [];
    const check = checks.find((each) => each.id === Number(id));
    return {
      check,
      start: check && isNew ? { kind: check.kind, entry: await entryOf(projectId, check) } : undefined,
    };
  }, []);
  useEffect(startAtTitle, []);
  const name = buildingName(survey.answers);
  const check = isNew ? undefined : value?.check;
  return (
    <main class="page">
      <BackLink href={`#/building/${survey.id}`} label={name} />
      <PageHead
        title={t(isNew ? "newCheck" : (check?.kind ?? "secondStage"))}
        about={check && keptLine(check)}
      />
      {!value && (error ? <ErrorNotice error={error} retry={reload} /> : <Loading />)}
      {value && isNew && <NewCheck {...{ projectId, survey }} start={value.start} />}
      {check && <KeptCheck {...{ projectId, name, check, mayChange }} surveyId={survey.id} />}
      {value && !isNew && !check && <Notice>{t("notThere")}</Notice>}
    </main>
  );
}
