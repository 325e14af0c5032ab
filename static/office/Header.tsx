import type { Schemas } from "../shared/model";
import { common } from "../shared/texts";
import { Brand } from "../shared/ui/Doorway";
import { Icon } from "../shared/ui/Icon";
import { AccountMenu } from "./account/AccountMenu";
import "./header.css";
import { t } from "./texts";

interface Props {
  account: Schemas["Account"];
  project?: Schemas["Project"];
  projects: Schemas["Project"][];
  section: string;
  onChoose: (id: number) => void;
  onSignedOut: () => void;
}

/** Each has the right that it needs, and the screens under it. The first is where it leads. */
const SECTIONS = [
  { name: "priorities", right: "view", paths: ["", "area"] },
  { name: "surveys", right: "view", paths: ["surveys", "building"] },
  { name: "team", right: "review", paths: ["team"] },
  { name: "data", right: "view", paths: ["data"] },
] as const;

export function Header({ account, project, projects, section, onChoose, onSignedOut }: Props) {
  const sections = SECTIONS.filter(({ right }) => project?.rights.includes(right));
  return (
    <header class="office-header">
      <a class="office-home" href="#/">
        <Brand />
      </a>
      {project && (
        <div class="office-title">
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
      )}
      {sections.length > 0 && (
        <nav aria-label={t("sections")}>
          {sections.map(({ name, paths }) => (
            <a
              key={name}
              href={`#/${paths[0]}`}
              aria-current={paths.some((path) => path === section) ? "page" : undefined}
            >
              {t(name)}
            </a>
          ))}
        </nav>
      )}
      <div class="office-actions">
        {project?.rights.includes("survey") && (
          <a class="button primary new-building" href={`/field/#/start?project=${project.key}`}>
            <Icon name="plus" />
            <span>{t("newBuilding")}</span>
          </a>
        )}
        <AccountMenu account={account} project={project} onSignedOut={onSignedOut} />
      </div>
    </header>
  );
}
