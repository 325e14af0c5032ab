import { useState } from "preact/hooks";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { EmptyCard } from "../EmptyCard";
import { Choice, Search, useLongList } from "../lists/LongList";
import { AreaName, Coverage } from "./Figures";
import { PersonChoice } from "./MemberForms";
import { type Area, changeAreas, type Member, type TeamProps } from "./teamData";
import { t } from "./texts";

const share = ({ surveyed, building_count }: Area) => (building_count ? surveyed / building_count : 0);
const byCoverage = (a: Area, b: Area) => share(a) - share(b) || a.surveyed - b.surveyed;
const ORDERS = {
  byName: () => 0,
  leastCovered: byCoverage,
  mostCovered: (a: Area, b: Area) => byCoverage(b, a),
};
const FILTERS = ["allAreas", "unassigned", "assigned"] as const;
type Order = "inHandFirst" | keyof typeof ORDERS;

export function Areas({ team, onChanged }: TeamProps) {
  const { projectId, mayManage, assigneesOf } = team;
  const [order, setOrder] = useState<Order>("inHandFirst");
  const [filter, setFilter] = useState<(typeof FILTERS)[number]>("allAreas");
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const [person, setPerson] = useState<Member>();
  const [done, setDone] = useState<{ name: string; count: number }>();
  const { run, isBusy, error } = useAction();
  const passing = team.areas.filter(
    (area) => filter === "allAreas" || (filter === "assigned") === assigneesOf(area).length > 0,
  );
  // Of a city's thousand areas, a campaign works in a few at a time.
  const isInHand = (area: Area) => Number(area.surveyed > 0 || assigneesOf(area).length > 0);
  passing.sort(order === "inHandFirst" ? (a, b) => isInHand(b) - isInHand(a) : ORDERS[order]);
  const list = useLongList(passing, (area) =>
    [area.name, area.district, ...assigneesOf(area).map(({ name }) => name)].join(" "),
  );
  if (!team.areas.length) {
    return (
      <EmptyCard icon="map" title={t("noAreasTitle")} advice={t("noAreas")}>
        {mayManage && (
          <a class="button primary" href="#/data/layers">
            {t("loadBoundaries")}
          </a>
        )}
      </EmptyCard>
    );
  }

  function tick(areas: Area[], label?: string) {
    const isTicked = areas.length > 0 && areas.every(({ area_id }) => selected.has(area_id));
    function toggle() {
      const next = new Set(selected);
      for (const { area_id } of areas) isTicked ? next.delete(area_id) : next.add(area_id);
      setSelected(next);
      setDone(undefined);
    }
    return <input type="checkbox" aria-label={label} checked={isTicked} onChange={toggle} />;
  }
  async function assign({ id, name }: Member) {
    await changeAreas(projectId, id, { add: [...selected] });
    setDone({ name, count: selected.size });
    setSelected(new Set());
    onChanged();
  }
  const unassign = ({ id }: Member, { area_id }: Area) =>
    run(() => changeAreas(projectId, id, { remove: [area_id] }).then(onChanged));

  return (
    <section class="card stack">
      <div class="list-tools">
        <Search label={t("searchAreas")} {...list.search} />
        <Choice
          label={t("show")}
          options={FILTERS.map((name) => [name, t(name)])}
          value={filter}
          onChoose={setFilter}
        />
        <Choice
          label={t("order")}
          options={(["inHandFirst", ...Object.keys(ORDERS)] as Order[]).map((name) => [name, t(name)])}
          value={order}
          onChoose={setOrder}
        />
      </div>
      {mayManage && <p class="small">{t("howToAssign")}</p>}
      <table class="list-table team-areas">
        <thead>
          <tr>
            <th>
              <span class="tick">
                {mayManage && tick(list.matching, t("selectAll", { count: list.matching.length }))}
                {t("area")}
              </span>
            </th>
            <th>{t("progress")}</th>
            <th>{t("assignedTo")}</th>
          </tr>
        </thead>
        <tbody>
          {list.shown.map((area) => (
            <tr key={area.area_id}>
              <th scope="row">
                {/* biome-ignore lint/a11y/noLabelWithoutControl: `tick` makes the control. */}
                <label class="tick">
                  {mayManage && tick([area])}
                  <AreaName area={area} />
                </label>
              </th>
              <td>
                <Coverage area={area} />
              </td>
              <td>
                {assigneesOf(area).map((member) => (
                  <span key={member.id} class="tag">
                    {member.name}
                    {mayManage && (
                      <button
                        type="button"
                        aria-label={t("unassign", { name: member.name, area: area.name })}
                        onClick={() => unassign(member, area)}
                      >
                        <Icon name="close" />
                      </button>
                    )}
                  </span>
                ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {list.end}
      {Boolean(selected.size || done || error) && (
        <div class="team-selection stack">
          <ErrorNotice error={error} />
          {done && <Notice icon="check">{t("assignedDone", done)}</Notice>}
          {selected.size > 0 && (
            <div class="row">
              <b role="status">{t("selected", { count: selected.size })}</b>
              <PersonChoice team={team} person={person} onChoose={setPerson} />
              <button
                type="button"
                class="button primary"
                disabled={isBusy || !person}
                onClick={() => person && run(() => assign(person))}
              >
                {t("assign")}
              </button>
              <button type="button" class="button quiet" onClick={() => setSelected(new Set())}>
                {t("clear")}
              </button>
            </div>
          )}
        </div>
      )}
    </section>
  );
}
