import { useEffect, useMemo, useState } from "preact/hooks";
import { distance } from "../../shared/geo/measure";
import { fold } from "../../shared/language";
import { Field } from "../../shared/ui/Field";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { gps } from "../device/gps";
import { locate } from "../device/locate";
import { changes } from "../storage/database";
import { type Kit, positionOf } from "../storage/kit";
import type { Survey } from "../storage/records";
import { allSurveys } from "../storage/surveys";
import { PagedList } from "../ui/PagedList";
import { SurveyRow } from "../ui/SurveyRow";
import { t } from "./texts";

const SEARCHED = ["street", "door_number", "building_name", "address", "neighbourhood", "ref", "uavt_code"];

export function SurveyList({ kit, onOpen }: { kit: Kit; onOpen: (surveyId: string) => void }) {
  const { value: surveys, error, reload } = useLoad(allSurveys, [changes.surveys.value]);
  const [query, setQuery] = useState("");
  const here = gps.value.fix?.position;
  useEffect(() => locate(kit), []);

  const metresTo = ({ answers }: Survey) => {
    const position = positionOf(answers);
    return here && position ? distance(here, position) : Number.POSITIVE_INFINITY;
  };
  const areaOf = ({ answers }: Survey) => kit.areaAt(positionOf(answers))?.properties.name;
  // Sorted by the first fix only: rows must not move under a finger.
  const sorted = useMemo(() => {
    const savedAt = ({ capture }: Survey) => Date.parse(capture.saved_at ?? "") || 0;
    return [...(surveys ?? [])].sort((a, b) => metresTo(a) - metresTo(b) || savedAt(b) - savedAt(a));
  }, [surveys, here === undefined]);
  const words = fold(query).split(" ").filter(Boolean);
  const texts = useMemo(() => {
    const textOf = (survey: Survey) =>
      [...SEARCHED.map((column) => survey.answers[column]), areaOf(survey)].join(" ");
    return words.length ? sorted.map((survey) => fold(textOf(survey))) : [];
  }, [sorted, words.length > 0]);
  const found = sorted.filter((_, place) => words.every((word) => texts[place]?.includes(word)));

  if (!surveys) return error ? <ErrorNotice error={error} retry={reload} /> : <Loading />;
  if (!surveys.length) return <Notice>{t("nothingYet")}</Notice>;
  const count = t(here ? "nearestFirst" : "latestFirst", { count: found.length });
  return (
    <>
      <Field label={t("search")} hint={found.length ? count : t("nothingFound")}>
        {(control) => (
          <input
            {...control}
            type="search"
            value={query}
            onInput={(event) => setQuery(event.currentTarget.value)}
          />
        )}
      </Field>
      <PagedList items={found}>
        {(survey) => (
          <li key={survey.id}>
            <SurveyRow kit={kit} answers={survey.answers} onOpen={() => onOpen(survey.id)}>
              <span class="small">
                {[areaOf(survey), distanceText(metresTo(survey))].filter(Boolean).join(" · ")}
              </span>
            </SurveyRow>
          </li>
        )}
      </PagedList>
    </>
  );
}

function distanceText(metres: number): string {
  if (!Number.isFinite(metres)) return "";
  if (metres < 1000) return t("metres", { metres: Math.round(metres) });
  return t("kilometres", { kilometres: Math.round(metres / 100) / 10 });
}
