import { api, unwrap } from "../shared/api";
import type { Schemas } from "../shared/model";
import { common } from "../shared/texts";
import { Brand, LanguageSwitch } from "../shared/ui/Doorway";
import { Icon } from "../shared/ui/Icon";
import { ErrorNotice } from "../shared/ui/Notice";
import { useAction } from "../shared/useAction";
import { t } from "./texts";

interface Props {
  project: Schemas["Project"];
  projects: Schemas["Project"][];
  section: string;
  onChoose: (id: number) => void;
  onSignedOut: () => void;
}

const SECTIONS = [
  ["", "priorities"],
  ["phones", "phones"],
  ["data", "data"],
] as const;

export function Header({ project, projects, section, onChoose, onSignedOut }: Props) {
  const signOut = useAction();
  const isDemo = projects.some(({ is_made_up }) => is_made_up);
  return (
    <header class="office-header">
      <div class="office-title">
        <Brand />
        {projects.length > 1 ? (
          <select
            aria-label={t("project")}
            value={project.id}
            onChange={(event) => onChoose(Number(event.currentTarget.value))}
          >
            {projects.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        ) : (
          <span class="project-name">{project.name}</span>
        )}
        {project.is_made_up && <span class="badge">{common("madeUp")}</span>}
      </div>
      <nav aria-label={t("sections")}>
        {SECTIONS.map(([path, name]) => (
          <a key={name} href={`#/${path}`} aria-current={path === section ? "page" : undefined}>
            {t(name)}
          </a>
        ))}
      </nav>
      <div class="office-account">
        <LanguageSwitch />
        {!isDemo && (
          <button
            type="button"
            class="icon-button"
            aria-label={t("signOut")}
            title={t("signOut")}
            onClick={() => signOut.run(() => unwrap(api.DELETE("/api/v1/session")).then(onSignedOut))}
          >
            <Icon name="leave" />
          </button>
        )}
      </div>
      <a class="button primary new-building" href={`/field/#/start?project=${project.key}`}>
        <Icon name="plus" />
        {t("newBuilding")}
      </a>
      <ErrorNotice error={signOut.error} />
    </header>
  );
}
