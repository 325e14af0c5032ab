import { useState } from "preact/hooks";
import { api, inProject, unwrap } from "../../shared/api";
import { Field, submitted } from "../../shared/ui/Field";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { Choice } from "../lists/LongList";
import { Panel } from "../lists/Panel";
import {
  type Member,
  maySurvey,
  ofMember,
  ROLES,
  type Role,
  type TeamData,
  type TeamProps,
} from "./teamData";
import { t } from "./texts";

function RoleField({
  role,
  disabled,
  onChoose,
}: {
  role: Role;
  disabled?: boolean;
  onChoose: (role: Role) => void;
}) {
  return (
    <Field label={t("role")} hint={t(`${role}About`)}>
      {(control) => (
        <select
          {...control}
          value={role}
          disabled={disabled}
          onChange={(event) => onChoose(event.currentTarget.value as Role)}
        >
          {ROLES.map((option) => (
            <option key={option} value={option}>
              {t(option)}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface ChoiceProps {
  team: TeamData;
  person?: Member;
  onChoose: (person?: Member) => void;
}

export function PersonChoice({ team, person, onChoose }: ChoiceProps) {
  const able = team.members.filter(maySurvey);
  return (
    <Choice
      label={t("person")}
      options={[["", t("choosePerson")], ...able.map(({ id, name }): [string, string] => [String(id), name])]}
      value={String(person?.id ?? "")}
      onChoose={(chosen) => onChoose(able.find(({ id }) => id === Number(chosen)))}
    />
  );
}

interface AddProps {
  projectId: number;
  onAdded: (ids: number[]) => void;
  onClose: () => void;
}

export function AddPeople({ projectId, onAdded, onClose }: AddProps) {
  const [role, setRole] = useState<Role>("surveyor");
  const { run, isBusy, error } = useAction();
  async function add({ names: typed = "" }: Record<string, string>) {
    // A spreadsheet's two columns, for the given name and the surname, arrive with a tab between.
    const names = typed
      .split("\n")
      .map((line) => line.replace(/\s+/g, " ").trim())
      .filter(Boolean);
    const options = { ...inProject(projectId), body: { names, role } };
    onAdded((await unwrap(api.POST("/api/v1/projects/{project_id}/members", options))).ids);
  }
  return (
    <Panel title={t("addPeople")} error={error} onClose={onClose}>
      <form class="stack" onSubmit={submitted((fields) => run(() => add(fields)))}>
        <Field label={t("names")} hint={t("namesHint")}>
          {(control) => <textarea {...control} name="names" rows={7} autofocus required />}
        </Field>
        <RoleField role={role} onChoose={setRole} />
        <button type="submit" class="button primary" disabled={isBusy}>
          {t("add")}
        </button>
      </form>
    </Panel>
  );
}

export function NameAndRole({
  team,
  member,
  isOwn,
  onChanged,
}: TeamProps & { member: Member; isOwn: boolean }) {
  const [name, setName] = useState(member.name);
  const [role, setRole] = useState(member.role);
  const { run, isBusy, error } = useAction();
  const [isSaved, setIsSaved] = useState(false);
  const isChanged = name.trim() !== member.name || role !== member.role;
  async function save() {
    const options = { ...ofMember(team.projectId, member.id), body: { name, role } };
    await unwrap(api.PATCH("/api/v1/projects/{project_id}/members/{member_id}", options));
    setIsSaved(true);
    onChanged();
  }
  return (
    <form class="stack" onSubmit={submitted(() => run(save))}>
      <Field label={t("name")}>
        {(control) => (
          <input
            {...control}
            value={name}
            maxLength={100}
            required
            onInput={(event) => setName(event.currentTarget.value)}
          />
        )}
      </Field>
      <RoleField role={role} disabled={isOwn} onChoose={setRole} />
      {role === "viewer" && member.phones + member.area_ids.length > 0 && (
        <Notice tone="warning">{t("viewerLoses")}</Notice>
      )}
      <ErrorNotice error={error} />
      {isSaved && !isChanged && <Notice icon="check">{t("saved")}</Notice>}
      {isChanged && (
        <button type="submit" class="button primary" disabled={isBusy}>
          {t("save")}
        </button>
      )}
    </form>
  );
}
