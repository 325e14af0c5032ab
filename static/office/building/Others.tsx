// Other surveys that may be of this building, and how far each agrees with this one.
import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import { buildingName } from "../../shared/catalogue";
import { distance } from "../../shared/geo/measure";
import { formatDay } from "../../shared/language";
import type { Position, Schemas } from "../../shared/model";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { SearchField } from "../surveys/Filters";
import { Marks } from "../surveys/Marks";
import { type Found, findSurveys } from "../surveys/search";
import { t as list } from "../surveys/texts";
import { Comparison } from "./Comparison";
import { mayReview, type Part } from "./dossier";
import { differs, fieldsOf } from "./fields";
import { t } from "./texts";

type Rule = (one: Found, ruling: Schemas["NewRuling"]["ruling"], other: Found) => void;

const MOST_FOUND = 6;
const TELLING = ["street", "door_number", "building_name", "uavt_code"];

function gap(one: Found, other: Found): string | undefined {
  const [here, there] = [one, other].map(
    ({ answers }) => [Number(answers.lon), Number(answers.lat)] as Position,
  );
  const metres = here && there ? distance(here, there) : Number.NaN;
  return Number.isNaN(metres) ? undefined : t("apart", { metres: Math.round(metres) });
}

export function Others(part: Part) {
  const { project, dossier, reload } = part;
  const { run, error } = useAction();
  if (!dossier.others.length && (!mayReview(part) || dossier.survey.state === "rejected")) return null;
  const rule: Rule = (one, ruling, other) => {
    const params = { path: { project_id: project.id, survey_id: one.id, other_id: other.id } };
    run(() =>
      unwrap(
        api.PUT("/api/v1/projects/{project_id}/surveys/{survey_id}/rulings/{other_id}", {
          params,
          body: { ruling },
        }),
      ).finally(reload),
    );
  };
  return (
    <section class="card stack">
      <h2>{t("others")}</h2>
      {!dossier.others.length && <p class="small">{t("noOthers")}</p>}
      {dossier.others.map((other, place) => (
        <Other key={other.survey.id} {...part} other={other} rule={rule} isFirst={!place} />
      ))}
      <ErrorNotice error={error} />
      {mayReview(part) && <Finder key={dossier.others.length} {...part} rule={rule} />}
    </section>
  );
}

function Other(props: Part & { other: Schemas["OtherSurvey"]; rule: Rule; isFirst: boolean }) {
  const { project, catalogue, dossier, rule } = props;
  const { survey: that, by, evidence, is_same_building: isOne, ruling } = props.other;
  const own = dossier.survey;
  const pair = [own, that];
  const fields = fieldsOf(catalogue, pair).filter(
    ({ group, key }) => group === "scored" || group === "facade" || TELLING.includes(key),
  );
  const answered = fields.filter(({ group, text }) => group === "scored" && pair.every(text));
  const same = answered.filter((field) => !differs(field, pair)).length;
  const counting = !isOne
    ? "asTwo"
    : own.is_counted
      ? "asOneThis"
      : that.is_counted
        ? "asOneThat"
        : "asOneThird";
  const isRejected = pair.some(({ state }) => state === "rejected");
  const side = (title: string, survey: Found, sender?: string | null) => ({
    title,
    about: [survey.answers.team ?? sender, formatDay(survey.answers.surveyed_on)].filter(Boolean).join(" · "),
    version: survey,
    score: survey.score,
  });
  const button = (label: Parameters<typeof t>[0], ...said: Parameters<Rule>) => (
    <button
      type="button"
      class={`button ${label === "undecided" ? "quiet" : ""}`}
      onClick={() => rule(...said)}
    >
      {t(label)}
    </button>
  );
  return (
    <article class="stack other-survey">
      <div class="row">
        <h3>
          <a href={`#/building/${that.id}`}>{buildingName(that.answers)}</a>
        </h3>
        <Marks survey={{ ...that, flags: that.flags.filter((flag) => flag !== "duplicate") }} />
      </div>
      <p>
        {!isRejected && <b>{`${t(counting)} `}</b>}
        {ruling !== "undecided" && `${t("ruled")} `}
      </p>
      <p class="muted sentence">
        {[...evidence.map((kind) => t(`${kind}Evidence`)), gap(own, that)].filter(Boolean).join(" · ")}
      </p>
      <details open={props.isFirst}>
        <summary>{t("agreement", { same, count: answered.length })}</summary>
        <Comparison
          projectId={project.id}
          catalogue={catalogue}
          sides={[side(t("thisSurvey"), own, dossier.revisions[0]?.by), side(t("thatSurvey"), that, by)]}
          fields={fields}
        />
      </details>
      {mayReview(props) && (
        <div class="row">
          {!isRejected && (ruling === "undecided" || !isOne) && button("same", own, "same", that)}
          {!isRejected && (ruling === "undecided" || isOne) && button("different", own, "different", that)}
          {isOne && !own.is_counted && button("countThis", own, "same_and_counts", that)}
          {isOne && !that.is_counted && button("countThat", that, "same_and_counts", own)}
          {ruling !== "undecided" && button("undecided", own, "undecided", that)}
        </div>
      )}
    </article>
  );
}

function Finder({ project, catalogue, dossier, rule }: Part & { rule: Rule }) {
  const [q, setQ] = useState("");
  const { value, error, reload } = useLoad(
    async () => (q.trim() ? findSurveys(project.id, { q, limit: MOST_FOUND }) : undefined),
    [q],
  );
  const known = [dossier.survey.id, ...dossier.others.map(({ survey }) => survey.id)];
  const found = value?.items.filter(({ id }) => !known.includes(id));
  return (
    <details>
      <summary>{t("link")}</summary>
      <div class="stack">
        <SearchField text={q} onChange={setQ} />
        <ErrorNotice error={error} retry={reload} />
        {found?.length === 0 && <p class="small">{list("noneFound")}</p>}
        {found?.map((survey) => (
          <div key={survey.id} class="row">
            <p class="grow">
              <a href={`#/building/${survey.id}`}>{buildingName(survey.answers)}</a>{" "}
              <span class="small">
                {[catalogue.describe(survey.answers), gap(dossier.survey, survey)]
                  .filter(Boolean)
                  .join(" · ")}
              </span>
            </p>
            <button type="button" class="button" onClick={() => rule(dossier.survey, "same", survey)}>
              {t("same")}
            </button>
          </div>
        ))}
      </div>
    </details>
  );
}
