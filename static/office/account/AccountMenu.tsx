import { useRef } from "preact/hooks";
import type { Schemas } from "../../shared/model";
import { LanguageSwitch } from "../../shared/ui/Doorway";
import { Icon, type IconName } from "../../shared/ui/Icon";
import { t as audit } from "../audit/texts";
import { t as office } from "../texts";
import { SignOut } from "./SignOut";
import { t } from "./texts";

interface Props {
  account: Schemas["Account"];
  project?: Schemas["Project"];
  onSignedOut: () => void;
}

export function AccountMenu({ account, project, onSignedOut }: Props) {
  const menu = useRef<HTMLDivElement>(null);
  const isDemo = account.id === null;
  const link = (path: string, icon: IconName, text: string) => (
    <a class="button quiet" href={`#/${path}`} onClick={() => menu.current?.hidePopover()}>
      <Icon name={icon} />
      {text}
    </a>
  );
  return (
    <>
      <button
        type="button"
        class="icon-button"
        popovertarget="account-menu"
        aria-label={t("menu")}
        title={t("menu")}
      >
        <Icon name="person" />
      </button>
      <div id="account-menu" class="account-menu" popover="auto" ref={menu}>
        <div class="row">
          <b class="grow">{account.username}</b>
          <LanguageSwitch />
        </div>
        {!isDemo && link("account", "key", t("myAccount"))}
        {!isDemo && account.is_admin && link("accounts", "people", t("accounts"))}
        {project?.rights.includes("manage") && link("audit", "clock", audit("title"))}
        {account.is_admin && link("new-project", "plus", office("newProject"))}
        {!isDemo && <SignOut onDone={onSignedOut} />}
      </div>
    </>
  );
}
