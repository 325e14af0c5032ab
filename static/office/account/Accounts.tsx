import { useState } from "preact/hooks";
import { api, unwrap } from "../../shared/api";
import type { Schemas } from "../../shared/model";
import { Confirm } from "../../shared/ui/Confirm";
import { Icon } from "../../shared/ui/Icon";
import { ErrorNotice, Loading } from "../../shared/ui/Notice";
import { useAction } from "../../shared/useAction";
import { useLoad } from "../../shared/useLoad";
import { byName, Search, useLongList } from "../lists/LongList";
import { Panel } from "../lists/Panel";
import { PageHead } from "../PageHead";
import { OneTimeLink } from "../team/OneTimeLink";
import { t as team } from "../team/texts";
import { t } from "./texts";

type User = Schemas["User"];

const rolesOf = ({ roles }: User) =>
  Object.entries(roles)
    .map(([project, role]) => `${project}: ${team(role)}`)
    .join(" · ");

export function Accounts({ onChanged }: { onChanged: () => void }) {
  const users = useLoad(() => unwrap(api.GET("/api/v1/users", { params: { query: { limit: 5000 } } })), []);
  const [openId, setOpenId] = useState<number>();
  const sorted = [...(users.value?.items ?? [])].sort((a, b) => byName(a.username, b.username));
  const list = useLongList(sorted, (user) => `${user.username} ${rolesOf(user)}`);
  const open = sorted.find(({ id }) => id === openId);
  return (
    <main class="page">
      <PageHead title={t("accounts")} about={t("accountsIntro")} />
      <ErrorNotice error={users.error} retry={users.reload} />
      {!users.value && !users.error && <Loading />}
      {users.value && (
        <section class="card stack">
          <Search label={t("searchAccounts")} {...list.search} />
          <ul class="plain-list lines">
            {list.shown.map((user) => (
              <li key={user.id}>
                <button type="button" class="row line-button" onClick={() => setOpenId(user.id)}>
                  <span class="grow">
                    <b>{user.username}</b>
                    <span class="small">{rolesOf(user) || (user.is_admin ? "" : t("noRoles"))}</span>
                  </span>
                  {user.is_admin && <span class="tag">{t("administrator")}</span>}
                  {user.is_disabled && <span class="badge">{t("disabled")}</span>}
                  <Icon name="chevron" />
                </button>
              </li>
            ))}
          </ul>
          {list.end}
        </section>
      )}
      {open && (
        <UserPanel
          user={open}
          onClose={() => setOpenId(undefined)}
          onChanged={() => {
            users.reload();
            onChanged();
          }}
        />
      )}
    </main>
  );
}

function UserPanel({ user, onChanged, onClose }: { user: User; onChanged: () => void; onClose: () => void }) {
  const [link, setLink] = useState<Schemas["OneTimeLink"]>();
  const [asked, setAsked] = useState<"disable" | "makeAdmin" | "unmakeAdmin">();
  const adminAction = user.is_admin ? "unmakeAdmin" : "makeAdmin";
  const { run, isBusy, error } = useAction();
  const params = { path: { user_id: user.id } };
  const makeLink = () => unwrap(api.POST("/api/v1/users/{user_id}/reset-link", { params })).then(setLink);
  function change(body: Schemas["UserPatch"]) {
    setAsked(undefined);
    run(() => unwrap(api.PATCH("/api/v1/users/{user_id}", { params, body })).then(onChanged));
  }
  return (
    <Panel title={user.username} error={error} onClose={onClose}>
      {!user.is_disabled && (
        <section class="stack">
          <h3>{t("password")}</h3>
          <p class="small">{t("resetAbout")}</p>
          {link ? (
            <OneTimeLink link={link} />
          ) : (
            <button type="button" class="button" disabled={isBusy} onClick={() => run(makeLink)}>
              {t("resetLink")}
            </button>
          )}
        </section>
      )}
      <section class="stack">
        <h3>{t("administrator")}</h3>
        <p class="small">{t("adminAbout")}</p>
        <button type="button" class="button" onClick={() => setAsked(adminAction)}>
          {t(adminAction)}
        </button>
      </section>
      <section class="stack">
        <h3>{t("access")}</h3>
        <p class="small">{t("disableAbout")}</p>
        <button
          type="button"
          class={user.is_disabled ? "button" : "button danger"}
          onClick={() => (user.is_disabled ? change({ is_disabled: false }) : setAsked("disable"))}
        >
          {t(user.is_disabled ? "enable" : "disable")}
        </button>
      </section>
      {asked && (
        <Confirm
          title={user.username}
          action={t(asked)}
          onConfirm={() => {
            setLink(undefined);
            change(asked === "disable" ? { is_disabled: true } : { is_admin: !user.is_admin });
          }}
          onCancel={() => setAsked(undefined)}
        >
          <p>{t(asked === "disable" ? "disableAbout" : "adminAbout")}</p>
        </Confirm>
      )}
    </Panel>
  );
}
