import { useEffect } from "preact/hooks";
import { ApiError, api, unwrap } from "../../shared/api";
import { buildingName } from "../../shared/catalogue";
import { route } from "../../shared/navigation";
import { common } from "../../shared/texts";
import { Explanation } from "../../shared/ui/Explanation";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { BuildingChecks } from "../checks/BuildingChecks";
import { CheckPage } from "../checks/CheckPage";
import { PageHead, startAtTitle } from "../PageHead";
import { SheetButton } from "../reports/SheetButton";
import { BackToList } from "../surveys/BackToList";
import { Photos } from "../surveys/Photos";
import { Answers } from "./Answers";
import { Conflict } from "./Conflict";
import { DeleteButton, DeletedNotice } from "./Deleting";
import { mayReview, ofSurvey, type Part } from "./dossier";
import { Editing } from "./Editing";
import { History } from "./History";
import { Others } from "./Others";
import { ReviewCard } from "./ReviewCard";
import { t } from "./texts";
import "./building.css";

const ABSENT: Record<string, "notThere" | "wasErased"> = {
  survey_not_found: "notThere",
  bad_request: "notThere",
  not_found: "notThere",
  survey_erased: "wasErased",
};

/** It never reloads by itself: a review must be of the revision that is on the screen. */
export function Building({ project, catalogue }: Pick<Part, "project" | "catalogue">) {
  const [, id = "", action] = route.value.parts;
  const {
    value: dossier,
    error,
    reload,
  } = useLoad(
    () =>
      unwrap(
        api.GET("/api/office/projects/{project_id}/surveys/{survey_id}/dossier", ofSurvey(project.id, id)),
      ),
    [],
  );
  const absence = error instanceof ApiError && ABSENT[error.code];
  if (absence) {
    return (
      <main class="empty">
        <h1>{t(absence)}</h1>
        <BackToList projectId={project.id} />
      </main>
    );
  }
  if (!dossier) {
    return <main class="page">{error ? <ErrorNotice error={error} retry={reload} /> : <Loading />}</main>;
  }
  const part = { project, catalogue, dossier, reload };
  if (action === "check") {
    const page = { projectId: project.id, survey: dossier.survey, mayChange: mayReview(part) };
    return <CheckPage key={route.value.parts.join()} {...page} />;
  }
  const isEditing =
    action === "edit" && project.rights.includes("survey") && dossier.survey.state !== "deleted";
  return isEditing ? <Editing {...part} /> : <Overview {...part} error={error} />;
}

function Overview({ error, ...part }: Part & { error: unknown }) {
  const { project, catalogue, dossier, reload } = part;
  const { survey } = dossier;
  const { id, answers, area_id, photos } = survey;
  const isDeleted = survey.state === "deleted";
  const missing = photos.filter((photo) => dossier.missing_photos.includes(photo)).length;
  useEffect(startAtTitle, []);
  return (
    <main class="page building">
      <BackToList projectId={project.id} />
      <PageHead
        title={buildingName(answers)}
        about={
          <>
            {catalogue.describe(answers)}
            {catalogue.describe(answers) && !isDeleted && " · "}
            {area_id ? (
              <a href={`#/area/${encodeURIComponent(area_id)}`}>{survey.area_name}</a>
            ) : (
              !isDeleted && common("inNoArea")
            )}
          </>
        }
      >
        {!isDeleted && (
          <div class="row actions">
            {project.rights.includes("survey") && (
              <a class="button" href={`#/building/${id}/edit`}>
                <Icon name="edit" />
                {t("edit")}
              </a>
            )}
            {"lon" in answers && (
              <a class="button" href={`#/?building=${id}`}>
                <Icon name="map" />
                {t("onMap")}
              </a>
            )}
            <SheetButton projectId={project.id} surveyId={id} name={buildingName(answers)} />
            {mayReview(part) && <DeleteButton {...part} />}
          </div>
        )}
      </PageHead>
      <ErrorNotice error={error} retry={reload} />
      {isDeleted && <DeletedNotice {...part} />}
      <div class="building-columns">
        <div class="stack">
          {dossier.rivals.length > 0 && <Conflict key={dossier.rivals.join()} {...part} />}
          {photos.length > 0 && (
            <section class="card stack">
              <h2>{t("photos")}</h2>
              <Photos projectId={project.id} photos={photos} hasLead />
              {missing > 0 && (
                <Notice icon="camera">
                  {common("photoCount", { sent: photos.length - missing, count: photos.length })}
                </Notice>
              )}
            </section>
          )}
          {dossier.others.length > 0 && <Others {...part} />}
          <Answers {...part} />
          {!dossier.others.length && <Others {...part} />}
          <History {...part} />
        </div>
        <div class="stack assessments">
          {!isDeleted && <ReviewCard {...part} />}
          <section class="card stack">
            <h2>{t("score")}</h2>
            <Explanation score={dossier.score} catalogue={catalogue} />
            {dossier.score.pp === null && <p class="small">{catalogue.say("explanation", "purpose")}</p>}
          </section>
          <BuildingChecks projectId={project.id} surveyId={id} mayAdd={mayReview(part)} />
        </div>
      </div>
    </main>
  );
}
