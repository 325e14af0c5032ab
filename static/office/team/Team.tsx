import { useState } from "preact/hooks";
import type { Schemas } from "../../shared/model";
import { replace, route } from "../../shared/navigation";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useLoad } from "../../shared/useLoad";
import { PageHead } from "../PageHead";
import { Tabs } from "../Tabs";
import { useRefresh } from "../useRefresh";
import { Areas } from "./Areas";
import { Figures } from "./Figures";
import { AddPeople } from "./MemberForms";
import { MemberPanel } from "./MemberPanel";
import { MyWork } from "./MyWork";
import { People } from "./People";
import { Phones } from "./Phones";
import "./team.css";
import { loadTeam, maySurvey, type TeamData } from "./teamData";
import { t } from "./texts";

export function Team({ project, account }: { project: Schemas["Project"]; account: Schemas["Account"] }) {
  const { value: team, error, reload } = useLoad(() => loadTeam(project), [useRefresh(), project]);
  const [open, setOpen] = useState<number | "new">();
  const fault = <ErrorNotice error={error} retry={reload} />;
  if (!team) return <main class="page">{error ? fault : <Loading />}</main>;
  if (!project.rights.includes("review")) return <MyWork team={team}>{fault}</MyWork>;

  const views = team.mayManage ? (["people", "areas", "phones"] as const) : (["people", "areas"] as const);
  const view = views.find((name) => name === route.value.parts[1]) ?? "people";
  const member = team.members.find(({ id, is_removed }) => id === open && !is_removed);
  const shared = { team, onChanged: reload };
  const close = () => setOpen(undefined);
  return (
    <main class="page">
      <PageHead title={t("team")}>
        {team.mayManage && (
          <div class="row actions">
            <a class="button" href="#/team/phones">
              <Icon name="phone" />
              {t("addPhone")}
            </a>
            <button type="button" class="button primary" onClick={() => setOpen("new")}>
              <Icon name="plus" />
              {t("addPeople")}
            </button>
          </div>
        )}
      </PageHead>
      {fault}
      {team.members.length + project.surveys > 0 && <Figures figures={summary(team, project)} />}
      <Tabs
        label={t("view")}
        tabs={views.map((name) => [name, t(name)])}
        current={view}
        onChoose={(name) => replace(`team/${name}`)}
      />
      {view === "people" && <People team={team} onOpen={setOpen} />}
      {view === "areas" && <Areas {...shared} />}
      {view === "phones" && <Phones {...shared} />}
      {open === "new" && (
        <AddPeople
          projectId={project.id}
          onClose={close}
          onAdded={(ids) => {
            setOpen(ids.length === 1 ? ids[0] : undefined);
            replace("team");
            reload();
          }}
        />
      )}
      {member && (
        <MemberPanel
          {...shared}
          member={member}
          isOwn={!account.is_admin && member.username === account.username}
          onClose={close}
        />
      )}
    </main>
  );
}

function summary(
  { members, areas, assigneesOf }: TeamData,
  project: Schemas["Project"],
): [string, string | number][] {
  const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);
  const surveyors = members.filter((member) => maySurvey(member) || member.work.last_week);
  const active = surveyors.filter(({ work }) => work.last_week);
  const assigned = areas.filter((area) => assigneesOf(area).length);
  return [
    [t("buildingsSurveyed"), areas.length ? sum(areas.map(({ surveyed }) => surveyed)) : project.surveys],
    [t("surveysLastWeek"), sum(active.map(({ work }) => work.last_week))],
    [t("activeLastWeek"), t("ofCount", { part: active.length, whole: surveyors.length })],
    [t("areasAssigned"), t("ofCount", { part: assigned.length, whole: areas.length })],
  ];
}
