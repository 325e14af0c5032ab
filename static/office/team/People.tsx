import { useState } from "preact/hooks";
import { formatAge, formatNumber } from "../../shared/language";
import { EmptyCard } from "../EmptyCard";
import { Choice, Search, useLongList } from "../lists/LongList";
import type { Member, TeamData } from "./teamData";
import { t } from "./texts";

const SHOWN_AREAS = 3;
const lastSent = ({ work }: Member) => (work.last_sent_at ? Date.parse(work.last_sent_at) : 0);
const isInField = (member: Member) => Number(member.role === "surveyor" && !member.is_removed);
const ORDERS = {
  byName: () => 0,
  mostSurveys: (a: Member, b: Member) => b.work.surveys - a.work.surveys,
  quietest: (a: Member, b: Member) => isInField(b) - isInField(a) || lastSent(a) - lastSent(b),
  mostSentBack: (a: Member, b: Member) => b.work.sent_back - a.work.sent_back,
};
type Order = keyof typeof ORDERS;

/** The role, and what keeps this person from working. */
function standing({ role, is_removed, is_disabled, username, invited_until, phones }: Member): string {
  if (is_removed) return t("removed");
  const lacks = role === "surveyor" ? !phones && !username && t("noPhone") : !username && t("notInvited");
  return [t(role), is_disabled ? t("disabled") : invited_until ? t("invited") : lacks]
    .filter(Boolean)
    .join(" · ");
}

export function People({ team, onOpen }: { team: TeamData; onOpen: (id: number) => void }) {
  const [order, setOrder] = useState<Order>("byName");
  const areaNames = (member: Member) => team.areasOf(member).map(({ name }) => name);
  const list = useLongList([...team.members].sort(ORDERS[order]), (member) =>
    [member.name, member.username, standing(member), ...areaNames(member)].join(" "),
  );
  if (!team.members.length) {
    return <EmptyCard icon="people" title={t("nobodyTitle")} advice={t("nobody")} />;
  }
  return (
    <section class="card stack">
      <div class="list-tools">
        <Search label={t("searchPeople")} {...list.search} />
        <Choice
          label={t("order")}
          options={(Object.keys(ORDERS) as Order[]).map((name) => [name, t(name)])}
          value={order}
          onChoose={setOrder}
        />
      </div>
      <table class="list-table team-people">
        <thead>
          <tr>
            <th>{t("name")}</th>
            <th class="wide-only">{t("areas")}</th>
            <th class="figure">{t("surveys")}</th>
            <th class="figure">{t("lastWeek")}</th>
            <th class="figure wide-only">{t("sentBack")}</th>
            <th class="figure wide-only">{t("rejected")}</th>
            <th class="figure wide-only">{t("lastSurvey")}</th>
          </tr>
        </thead>
        <tbody>
          {list.shown.map((member) => {
            const { id, name, work } = member;
            const areas = areaNames(member);
            // Office staff who have sent nothing are not behind.
            const figure = (count: number) => (work.surveys || isInField(member) ? formatNumber(count) : "–");
            return (
              <tr key={id}>
                <th scope="row">
                  {team.mayManage && !member.is_removed ? (
                    <button type="button" class="team-name" onClick={() => onOpen(id)}>
                      {name}
                    </button>
                  ) : (
                    name
                  )}
                  <span class="small">{standing(member)}</span>
                </th>
                <td class="wide-only">
                  {areas.slice(0, SHOWN_AREAS).join(", ")}
                  {areas.length > SHOWN_AREAS && <span class="muted"> +{areas.length - SHOWN_AREAS}</span>}
                </td>
                <td class="figure">{figure(work.surveys)}</td>
                <td class="figure">{figure(work.last_week)}</td>
                <td class="figure wide-only">{figure(work.sent_back)}</td>
                <td class="figure wide-only">{figure(work.rejected)}</td>
                <td class="figure wide-only muted">
                  {work.last_sent_at ? formatAge(lastSent(member)) : "–"}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {list.end}
    </section>
  );
}
