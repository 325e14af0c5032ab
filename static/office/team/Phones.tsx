import { useState } from "preact/hooks";
import { ApiError, api, inProject, rawBody, unwrap } from "../../shared/api";
import { fold, formatAge, formatTime } from "../../shared/language";
import type { Schemas } from "../../shared/model";
import { Confirm } from "../../shared/ui/Confirm";
import { FileButton } from "../../shared/ui/FileButton";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Notice } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { Search, useLongList } from "../lists/LongList";
import { AddPhone } from "./Enrolment";
import { PersonChoice } from "./MemberForms";
import type { Member, TeamData, TeamProps } from "./teamData";
import { t } from "./texts";

type Phone = Schemas["Phone"];

const PATH = "/api/v1/projects/{project_id}/phones/{phone_id}";

/** The name that was typed on it, and its owner's where that is another. */
function nameOf({ members }: TeamData, { name, member_id }: Phone): string {
  const owner = members.find(({ id }) => id === member_id)?.name ?? name;
  return fold(owner) === fold(name) ? owner : `${owner} (${name})`;
}

export function Phones({ team, onChanged }: TeamProps) {
  const phones = [...team.phones].sort(
    (a, b) => Number(!!a.revoked_at) - Number(!!b.revoked_at) || b.id - a.id,
  );
  const list = useLongList(phones, (phone) => `${nameOf(team, phone)} ${phone.id}`, 20);
  return (
    <div class="columns">
      <div class="stack">
        <AddPhone projectId={team.projectId} />
        <Rescue team={team} onChanged={onChanged} />
      </div>
      <section class="card stack">
        <h2>{t("enrolledPhones")}</h2>
        {phones.length ? (
          <>
            <Search label={t("searchPhones")} {...list.search} />
            <PhoneList team={team} phones={list.shown} onChanged={onChanged} />
            {list.end}
          </>
        ) : (
          <p class="muted">{t("noPhones")}</p>
        )}
      </section>
    </div>
  );
}

export function PhoneList({ team, phones, onChanged }: TeamProps & { phones: Phone[] }) {
  const [asked, setAsked] = useState<{ phone: Phone; action: "revoke" | "move"; owner?: Member }>();
  const { run, error } = useAction();
  function confirm({ phone, action, owner }: NonNullable<typeof asked>) {
    if (action === "move" && !owner) return;
    setAsked(undefined);
    const params = { path: { project_id: team.projectId, phone_id: phone.id } };
    const call = () =>
      owner ? api.PATCH(PATH, { params, body: { member_id: owner.id } }) : api.DELETE(PATH, { params });
    run(() => unwrap(call()).then(onChanged));
  }
  if (!phones.length) return null;
  return (
    <>
      <ErrorNotice error={error} />
      <ul class="plain-list lines">
        {phones.map((phone) => {
          const { id, revisions, last_sent_at, enrolled_at, revoked_at } = phone;
          const name = nameOf(team, phone);
          return (
            <li key={id} class="row">
              <div class="team-phone">
                <b>{name}</b>
                <p class="small">
                  {t("phoneNumber", { id: String(id) })} ·{" "}
                  {t("enrolledAt", { time: formatTime(enrolled_at) })}
                </p>
                <p class="small">
                  {last_sent_at
                    ? t("phoneActivity", { count: revisions, age: formatAge(Date.parse(last_sent_at)) })
                    : t("phoneIdle")}
                </p>
              </div>
              <button
                type="button"
                class="icon-button"
                aria-label={t("moveNamed", { name })}
                title={t("move")}
                onClick={() => setAsked({ phone, action: "move" })}
              >
                <Icon name="people" />
              </button>
              {revoked_at ? (
                <span class="badge">{t("isRevoked")}</span>
              ) : (
                <button
                  type="button"
                  class="button quiet danger"
                  aria-label={t("revokeNamed", { name })}
                  onClick={() => setAsked({ phone, action: "revoke" })}
                >
                  {t("revoke")}
                </button>
              )}
            </li>
          );
        })}
      </ul>
      {asked && (
        <Confirm
          title={nameOf(team, asked.phone)}
          action={t(asked.action === "move" ? "save" : "revoke")}
          onConfirm={() => confirm(asked)}
          onCancel={() => setAsked(undefined)}
        >
          <p>{t(`${asked.action}Detail`)}</p>
          {asked.action === "move" && (
            <PersonChoice
              team={team}
              person={asked.owner}
              onChoose={(owner) => setAsked({ ...asked, owner })}
            />
          )}
        </Confirm>
      )}
    </>
  );
}

function Rescue({ team, onChanged }: TeamProps) {
  const [result, setResult] = useState<Schemas["Rescued"]>();
  const { run, isBusy, error } = useAction();
  async function send(file: File) {
    setResult(undefined);
    const options = { ...inProject(team.projectId), ...rawBody(file, "application/zip") };
    setResult(await unwrap(api.POST("/api/v1/projects/{project_id}/rescue", options)));
    onChanged();
  }
  // The server's own words for this are a command.
  const isForeign = error instanceof ApiError && error.code === "rescue_of_other_project";
  return (
    <section class="card stack">
      <h2>{t("rescueTitle")}</h2>
      <p class="muted">{t("rescueIntro")}</p>
      {result && (
        <Notice icon="check">
          {t("rescued", { added: result.added, unchanged: result.unchanged, photos: result.photos })}
        </Notice>
      )}
      <ErrorNotice error={isForeign ? t("rescueIsForeign") : (error ?? result?.refusals.join("\n"))} />
      <FileButton class="button" accept=".zip" disabled={isBusy} onFile={(file) => run(() => send(file))}>
        {isBusy ? <span class="spinner" /> : <Icon name="outbox" />}
        {t("chooseRescue")}
      </FileButton>
    </section>
  );
}
