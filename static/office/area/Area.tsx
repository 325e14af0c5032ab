import { api, unwrap } from "../../shared/api";
import { buildingName, type Catalogue } from "../../shared/catalogue";
import { colourOf } from "../../shared/colours";
import { formatNumber } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { route } from "../../shared/navigation";
import { scoreText } from "../../shared/ui/Explanation";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading, Notice } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { BackLink } from "../BackLink";
import { AreaChecks, CheckedTag, useAreaChecks } from "../checks/AreaChecks";
import { t as ofChecks } from "../checks/texts";
import { PageHead } from "../PageHead";
import { DefectBars } from "../ranking/DefectBars";
import { Facts } from "../ranking/Facts";
import { coverageText, type RankedArea } from "../ranking/figures";
import { RankChip } from "../ranking/RankChip";
import { t as said } from "../ranking/texts";
import { chosenTop, currentView, FILTERS, viewLink } from "../ranking/view";
import { SheetButton } from "../reports/SheetButton";
import "./area.css";
import { Spread } from "./Spread";
import { Standing } from "./Standing";
import { t } from "./texts";

const DEFECTS_SHOWN = 8;

function areaInAddress(): string {
  const written = route.value.parts[1] ?? "";
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}

export function Area({ project, catalogue }: { project: Schemas["Project"]; catalogue: Catalogue }) {
  const view = currentView(project);
  const query = { ...view, area_id: areaInAddress(), top: chosenTop() };
  const params = { path: { project_id: project.id }, query };
  const {
    value: profile,
    error,
    reload,
  } = useLoad(
    () => unwrap(api.GET("/api/office/projects/{project_id}/ranking/area", { params })),
    [JSON.stringify(query)],
  );
  const checks = useAreaChecks(project.id, { ...view, area_id: query.area_id });
  const back = <BackLink href={viewLink("")} label={t("back")} />;
  if (!profile || error) {
    return (
      <main class="page">
        {back}
        {error ? <ErrorNotice error={error} retry={reload} /> : <Loading />}
      </main>
    );
  }

  const { area } = profile;
  const subtitle = [
    area.district ?? said(`one_${view.level}`),
    area.rank ? t("rankOf", { rank: area.rank, ranked: profile.ranked }) : t("noRank"),
    `RYTEİE ${area.edition}`,
    view.type && said(view.type),
    FILTERS.some((name) => view[name]) && t("filtered"),
  ];
  const isOwnArea = view.level === "areas";
  return (
    <main class="page">
      {back}
      <PageHead
        title={area.name}
        about={subtitle.filter(Boolean).join(" · ")}
        mark={<RankChip area={area} legend={profile.legend} />}
      >
        <div class="row actions">
          <a class="button" href={viewLink("", { area: area.area_id })}>
            <Icon name="map" />
            {t("onMap")}
          </a>
          {isOwnArea && area.surveyed > 0 && (
            <SheetButton projectId={project.id} areaId={area.area_id} name={area.name} />
          )}
        </div>
      </PageHead>
      <p class="purpose">{catalogue.say("explanation", "purpose")}</p>
      {!area.buildings && <Notice>{t("nothingScored")}</Notice>}
      <div class="columns area-cards">
        <Standing {...{ project, view, profile }} />
        {area.buildings > 0 && (
          <>
            <Spread bins={profile.spread} legend={catalogue.method.legend} />
            <section class="card stack">
              <h2>{t("defectsTitle")}</h2>
              <DefectBars defects={profile.defects.slice(0, DEFECTS_SHOWN)} catalogue={catalogue} />
              {profile.defects[0] && (
                <a
                  class="area-link"
                  href={viewLink("", { tab: "why", area: area.area_id, fixed: profile.defects[0].defect })}
                >
                  {t("whatIf")}
                </a>
              )}
            </section>
            <section class="card stack">
              <h2>{t("lowestTitle")}</h2>
              <p class="small">{ofChecks("candidates")}</p>
              <ul class="low-buildings plain-list">
                {profile.lowest.map((building) => (
                  <li key={building.survey_id}>
                    <a href={`#/building/${building.survey_id}`}>
                      <i style={{ background: colourOf(building.pp, catalogue.method.legend) }} />
                      <span class="grow">
                        {buildingName(building.answers)}{" "}
                        <span class="small">{catalogue.describe(building.answers)}</span>
                      </span>
                      <CheckedTag checks={checks.value} surveyId={building.survey_id} />
                      <b>{scoreText(building)}</b>
                    </a>
                  </li>
                ))}
              </ul>
              {isOwnArea && (
                <a class="area-link" href={`#/surveys?area=${encodeURIComponent(area.area_id)}`}>
                  {t("allSurveys", { count: area.surveyed })}
                </a>
              )}
            </section>
          </>
        )}
        <Coverage area={area} />
        {area.surveyed > 0 && <AreaChecks {...checks} />}
      </div>
      <p class="small">
        {said("intervalNote")} {view.level === "districts" && said("districtNote")}
      </p>
    </main>
  );
}

function Coverage({ area }: { area: RankedArea }) {
  const byType = (count: number, mean: number | null) =>
    mean !== null && t("typeMean", { count, mean: formatNumber(mean, 1) });
  const statuses = ["complete", "partial", "out_of_scope", "unscored"] as const;
  return (
    <section class="card stack area-coverage">
      <h2>{t("coverageTitle")}</h2>
      <div class="stack">
        <p class="headline">
          <b>{formatNumber(area.surveyed)}</b> {t("surveyed")}
        </p>
        {area.coverage !== null && (
          <span class="doubt-bar">
            <i style={{ width: `${100 * Math.min(area.coverage, 1)}%` }} />
          </span>
        )}
        <p class="small">{coverageText(area)}</p>
      </div>
      <Facts facts={statuses.map((status) => [t(status), formatNumber(area[status])])} />
      <Facts
        facts={[
          [said("rc"), byType(area.rc, area.mean_pp_rc)],
          [said("masonry"), byType(area.masonry, area.mean_pp_masonry)],
        ]}
      />
    </section>
  );
}
