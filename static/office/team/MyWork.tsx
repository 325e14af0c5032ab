import type { ComponentChildren } from "preact";
import { Icon } from "../../shared/ui/Icon";
import { PageHead } from "../PageHead";
import { t as surveys } from "../surveys/texts";
import { Enrolment } from "./Enrolment";
import { AreaName, Coverage, WorkFigures } from "./Figures";
import type { TeamData } from "./teamData";
import { t } from "./texts";

/** All that a surveyor has in the office. */
export function MyWork({ team, children }: { team: TeamData; children: ComponentChildren }) {
  const [me] = team.members;
  return (
    <main class="page">
      <PageHead title={t("myWork")}>
        <a class="button" href="#/surveys/new">
          <Icon name="edit" />
          {surveys("enterForm")}
        </a>
      </PageHead>
      {children}
      {me && <WorkFigures member={me} />}
      <div class="columns">
        <section class="card stack">
          <h2>{t("myAreas")}</h2>
          {!team.areas.length && <p class="muted">{t("noOwnAreas")}</p>}
          <ul class="plain-list lines">
            {team.areas.map((area) => (
              <li key={area.area_id} class="row">
                <AreaName area={area} />
                <Coverage area={area} />
              </li>
            ))}
          </ul>
        </section>
        <section class="card stack">
          <h2>{t("addPhone")}</h2>
          <p class="muted">{t("ownPhoneIntro")}</p>
          <Enrolment projectId={team.projectId} owner={{ own: true }} />
        </section>
      </div>
    </main>
  );
}
