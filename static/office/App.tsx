import { useEffect, useState } from "preact/hooks";
import { api, unwrap } from "../shared/api";
import { Catalogue } from "../shared/catalogue";
import { replace, route } from "../shared/navigation";
import { Doorway } from "../shared/ui/Doorway";
import { ErrorNotice, Loading } from "../shared/ui/Notice";
import { useLoad } from "../shared/useLoad";
import { Data } from "./data/Data";
import { ProjectForm } from "./data/ProjectForm";
import { Header } from "./Header";
import { Phones } from "./Phones";
import { Priorities } from "./priorities/Priorities";
import { SignIn } from "./SignIn";
import { t } from "./texts";

const PROJECT_KEY = "tarama-project";

async function loadOffice() {
  const session = await unwrap(api.GET("/api/v1/session"));
  if (!session.username) return { session };
  const [method, projects] = await Promise.all([
    unwrap(api.GET("/api/v1/method")),
    unwrap(api.GET("/api/v1/projects", { params: { query: { limit: 5000 } } })),
  ]);
  return { session, catalogue: new Catalogue(method), projects: projects.items };
}

export function App() {
  const { value, error, reload } = useLoad(loadOffice, []);
  const [projectId, setProjectId] = useState(Number(localStorage.getItem(PROJECT_KEY)));
  useEffect(() => {
    // A sign-in that has run out leads back to the form, not to an error on every screen.
    const watch = {
      onResponse: ({ response }: { response: Response }) => void (response.status === 401 && reload()),
    };
    api.use(watch);
    return () => api.eject(watch);
  }, []);

  if (!value) return <Doorway>{error ? <ErrorNotice error={error} retry={reload} /> : <Loading />}</Doorway>;
  const { session, catalogue, projects } = value;
  if (!catalogue) return <SignIn needsAdministrator={session.needs_administrator} onDone={reload} />;

  const choose = (id: number) => {
    localStorage.setItem(PROJECT_KEY, String(id));
    setProjectId(id);
    replace("");
    reload();
  };
  const project = projects.find(({ id }) => id === projectId) ?? projects[0];
  const [section = ""] = route.value.parts;
  if (!project || section === "new-project") {
    return (
      <Doorway>
        <h1>{t("newProject")}</h1>
        <p class="muted">{t("projectIntro")}</p>
        <ProjectForm catalogue={catalogue} onSaved={({ id }) => choose(id)} />
      </Doorway>
    );
  }
  return (
    <div class="office">
      <Header
        project={project}
        projects={projects}
        section={section}
        onChoose={choose}
        onSignedOut={reload}
      />
      {section === "phones" ? (
        <Phones key={project.id} project={project} />
      ) : section === "data" ? (
        <Data key={project.id} project={project} catalogue={catalogue} onChanged={reload} />
      ) : (
        <Priorities key={project.id} project={project} catalogue={catalogue} />
      )}
    </div>
  );
}
