import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import { formatTime } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { Confirm } from "../../shared/ui/Confirm";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { Search, useLongList } from "../lists/LongList";
import { Panel } from "../lists/Panel";
import { Enrolment } from "./Enrolment";
import { AreaName, Coverage, WorkFigures } from "./Figures";
import { NameAndRole } from "./MemberForms";
import { OneTimeLink } from "./OneTimeLink";
import { PhoneList } from "./Phones";
import { changeAreas, type Member, maySurvey, ofMember, type TeamProps } from "./teamData";
import { t } from "./texts";

type Props = TeamProps & { member: Member };

export function MemberPanel({ onClose, isOwn, ...props }: Props & { isOwn: boolean; onClose: () => void }) {
  const { team, member, onChanged } = props;
  const [isConfirming, setIsConfirming] = useState(false);
  const { run, error } = useAction();
  async function remove() {
    setIsConfirming(false);
    await unwrap(
      api.DELETE("/api/v1/projects/{project_id}/members/{member_id}", ofMember(team.projectId, member.id)),
    );
    onChanged();
    onClose();
  }
  // What this person needs first comes first.
  const account = <OfficeAccount key={member.role} {...props} />;
  return (
    <Panel title={member.name} error={error} onClose={onClose}>
      {member.work.surveys > 0 && <WorkFigures member={member} />}
      {member.role !== "surveyor" && account}
      {maySurvey(member) && team.areas.length > 0 && <Assignments {...props} />}
      {maySurvey(member) && (
        <section class="stack">
          <h3>{t("phones")}</h3>
          <PhoneList {...props} phones={team.phones.filter(({ member_id }) => member_id === member.id)} />
          <Enrolment projectId={team.projectId} owner={{ member_id: member.id }} />
        </section>
      )}
      {member.role === "surveyor" && account}
      <NameAndRole key="name" {...props} isOwn={isOwn} />
      {!isOwn && (
        <section class="stack">
          <button type="button" class="button danger" onClick={() => setIsConfirming(true)}>
            {t("remove")}
          </button>
        </section>
      )}
      {isConfirming && (
        <Confirm
          title={member.name}
          action={t("remove")}
          onConfirm={() => run(remove)}
          onCancel={() => setIsConfirming(false)}
        >
          <p>{t("removeDetail")}</p>
        </Confirm>
      )}
    </Panel>
  );
}

function OfficeAccount({ team, member, onChanged }: Props) {
  const [link, setLink] = useState<Schemas["OneTimeLink"]>();
  const { run, isBusy, error } = useAction();
  const { username, invited_until } = member;
  const path = "/api/v1/projects/{project_id}/members/{member_id}/invitation";
  const options = ofMember(team.projectId, member.id);
  const invite = () => unwrap(api.POST(path, options)).then(setLink).then(onChanged);
  const withdraw = () =>
    unwrap(api.DELETE(path, options))
      .then(() => setLink(undefined))
      .then(onChanged);
  const state = invited_until
    ? t("invitedUntil", { time: formatTime(invited_until) })
    : t(member.role === "surveyor" ? "noAccount" : "needsAccount");
  return (
    <section class="stack">
      <h3>{t("office")}</h3>
      {link && !username ? (
        <OneTimeLink link={link} />
      ) : (
        <p class="small">{username ? t("signsInAs", { name: username }) : state}</p>
      )}
      <ErrorNotice error={error} />
      {!username && !link && (
        <button
          type="button"
          class={member.role === "surveyor" ? "button" : "button primary"}
          disabled={isBusy}
          onClick={() => run(invite)}
        >
          {t("invite")}
        </button>
      )}
      {invited_until && (
        <button type="button" class="button quiet" disabled={isBusy} onClick={() => run(withdraw)}>
          {t("withdraw")}
        </button>
      )}
    </section>
  );
}

function Assignments({ team, member, onChanged }: Props) {
  const { run, error } = useAction();
  const held = useLongList(team.areasOf(member), () => "", 10);
  const own = new Set(member.area_ids);
  const others = team.areas.filter(({ area_id }) => !own.has(area_id));
  const found = useLongList(others, ({ name, district }) => `${name} ${district ?? ""}`, 6);
  const change = (body: Schemas["AreaChanges"]) =>
    run(() => changeAreas(team.projectId, member.id, body).then(onChanged));
  return (
    <section class="stack">
      <h3>{t("areas")}</h3>
      {own.size === 0 ? (
        <p class="small">{t("noAssignments")}</p>
      ) : (
        <>
          <ul class="plain-list lines">
            {held.shown.map((area) => (
              <li key={area.area_id} class="row">
                <AreaName area={area} />
                <Coverage area={area} />
                <button
                  type="button"
                  class="icon-button"
                  aria-label={t("unassign", { name: member.name, area: area.name })}
                  onClick={() => change({ remove: [area.area_id] })}
                >
                  <Icon name="close" />
                </button>
              </li>
            ))}
          </ul>
          {held.end}
        </>
      )}
      <ErrorNotice error={error} />
      <Search label={t("findArea")} {...found.search} />
      {found.search.typed && (
        <>
          <ul class="plain-list lines">
            {found.shown.map((area) => (
              <li key={area.area_id}>
                <button type="button" class="row line-button" onClick={() => change({ add: [area.area_id] })}>
                  <AreaName area={area} />
                  <span class="small">
                    {team
                      .assigneesOf(area)
                      .map(({ name }) => name)
                      .join(", ")}
                  </span>
                  <Icon name="plus" />
                </button>
              </li>
            ))}
          </ul>
          {found.end}
        </>
      )}
    </section>
  );
}
