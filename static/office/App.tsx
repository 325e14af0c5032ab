import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { api, unwrap } from "../shared/api";
import { Catalogue } from "../shared/catalogue";
import type { Schemas } from "../shared/model";
import { replace, route } from "../shared/navigation";
import { Doorway } from "../shared/ui/Doorway";
import { ErrorNotice, Loading } from "../shared/ui/Notice";
import { useLoad } from "../shared/useLoad";
import { Accounts } from "./account/Accounts";
import { Join } from "./account/Join";
import { MyAccount } from "./account/MyAccount";
import { Reset, Setup, SignIn } from "./account/SignIn";
import { t } from "./account/texts";
import { Area } from "./area/Area";
import { Audit } from "./audit/Audit";
import { Building } from "./building/Building";
import { Data } from "./data/Data";
import { Header } from "./Header";
import { Priorities } from "./priorities/Priorities";
import { FirstRun, NewProject } from "./start/FirstRun";
import { PaperForm } from "./surveys/form/PaperForm";
import { Surveys } from "./surveys/Surveys";
import { Team } from "./team/Team";

const PROJECT_KEY = "tarama-project";

async function loadOffice() {
  const session = await unwrap(api.GET("/api/v1/session"));
  if (!session.username) return { session };
  const [account, method, projects] = await Promise.all([
    unwrap(api.GET("/api/v1/account")),
    unwrap(api.GET("/api/v1/method")),
    unwrap(api.GET("/api/v1/projects", { params: { query: { limit: 5000 } } })),
  ]);
  return { session, account, catalogue: new Catalogue(method), projects: projects.items };
}

export function App() {
  const { value, error, reload } = useLoad(loadOffice, []);
  const [projectId, setProjectId] = useState(Number(localStorage.getItem(PROJECT_KEY)));
  // What was loaded before a project was made or joined does not know it.
  const [outdated, setOutdated] = useState<typeof value>();
  useEffect(() => {
    // A sign-in that has run out leads back to the form, not to an error on every screen.
    const watch = {
      onResponse: ({ response }: { response: Response }) => void (response.status === 401 && reload()),
    };
    api.use(watch);
    return () => api.eject(watch);
  }, []);
  const [section = ""] = route.value.parts;
  // Ahead of a screen's own effects, which may scroll to a part of it.
  useLayoutEffect(() => void scrollTo(0, 0), [section]);

  if (!value || value === outdated) {
    return <Doorway>{error ? <ErrorNotice error={error} retry={reload} /> : <Loading />}</Doorway>;
  }
  const { session, account, catalogue, projects } = value;
  function open(path: string, id = projectId) {
    localStorage.setItem(PROJECT_KEY, String(id));
    setProjectId(id);
    if (!projects?.some((known) => known.id === id)) setOutdated(value);
    replace(path);
    reload();
  }
  if (session.needs_administrator) return <Setup onDone={() => open("")} />;
  if (section === "reset") return <Reset onDone={() => open("")} />;
  if (section === "join")
    return <Join username={session.username} onSessionChanged={reload} onJoined={(id) => open("", id)} />;
  if (!account) return <SignIn onDone={reload} />;

  const isMaking = account.is_admin && (section === "new-project" || !projects.length);
  const project = projects.find(({ id }) => id === projectId) ?? projects[0];
  const shared = { catalogue, account, onChanged: reload };
  return (
    <div class="office">
      <Header
        {...{ account, projects, project, section }}
        onChoose={(id) => open("", id)}
        onSignedOut={reload}
      />
      {section === "account" && account.id ? (
        <MyAccount account={account} onChanged={reload} />
      ) : section === "accounts" && account.is_admin ? (
        <Accounts onChanged={reload} />
      ) : isMaking ? (
        <NewProject catalogue={catalogue} onMade={(id) => open("start", id)} />
      ) : project ? (
        <ProjectScreen key={project.id} section={section} project={project} {...shared} />
      ) : (
        <main class="empty">
          <h1>{t("noProjectTitle")}</h1>
          <p class="muted">{t("noProject")}</p>
        </main>
      )}
    </div>
  );
}

interface ScreenProps {
  section: string;
  project: Schemas["Project"];
  catalogue: Catalogue;
  account: Schemas["Account"];
  onChanged: () => void;
}

/** An address that the role may not use leads to the first screen that it may. */
function ProjectScreen({ section, project, catalogue, account, onChanged }: ScreenProps) {
  const may = (right: Schemas["Project"]["rights"][number]) => project.rights.includes(right);
  const [, item] = route.value.parts;
  if (section === "surveys" && item === "new" && may("survey"))
    return <PaperForm project={project} catalogue={catalogue} />;
  if (!may("view") || (section === "team" && may("review")))
    return <Team project={project} account={account} />;
  if (section === "area") return <Area project={project} catalogue={catalogue} />;
  if (section === "surveys") return <Surveys project={project} catalogue={catalogue} />;
  if (section === "building") return <Building key={item} project={project} catalogue={catalogue} />;
  if (section === "data") return <Data project={project} catalogue={catalogue} onChanged={onChanged} />;
  if (section === "audit" && may("manage")) return <Audit project={project} isAdmin={account.is_admin} />;
  if (section === "start" && may("manage"))
    return <FirstRun project={project} catalogue={catalogue} onChanged={onChanged} />;
  return <Priorities project={project} catalogue={catalogue} />;
}
