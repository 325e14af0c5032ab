import { useEffect, useErrorBoundary } from "preact/hooks";
import { restart, route } from "../shared/navigation";
import { Doorway } from "../shared/ui/Doorway";
import { ErrorNotice } from "../shared/ui/Notice";
import { useLoad } from "../shared/useLoad";
import { warmUpGps } from "./device/gps";
import { Form } from "./form/Form";
import { Enrol } from "./screens/Enrol";
import { Home } from "./screens/Home";
import { MapScreen } from "./screens/MapScreen";
import { Outbox } from "./screens/Outbox";
import { Settings } from "./screens/Settings";
import "./screens/screens.css";
import { t } from "./screens/texts";
import { changes } from "./storage/database";
import { Kit, readKit } from "./storage/kit";

async function loadKit(): Promise<Kit | null> {
  const stored = await readKit();
  return stored ? new Kit(stored) : null;
}

export function App() {
  const { value: kit, error, reload } = useLoad(loadKit, [changes.kit.value]);
  const [crash, recover] = useErrorBoundary(console.error);
  useEffect(() => {
    if (kit && !kit.project.is_made_up) warmUpGps();
  }, [kit]);

  if (crash || (error && !kit)) {
    return (
      <Doorway>
        <h1>{t("crashed")}</h1>
        <p>{t("crashedAdvice")}</p>
        <ErrorNotice error={crash ?? error} retry={() => restart().then(reload).then(recover)} />
      </Doorway>
    );
  }
  if (kit === undefined) return null;
  const [section, id = ""] = route.value.parts;
  if (!kit || section === "enrol" || section === "start") {
    return <Enrol key={route.value.query.toString()} kit={kit ?? undefined} />;
  }
  if (section === "draft") return <Form key={id} kit={kit} draftId={id} />;
  if (section === "map") return <MapScreen kit={kit} />;
  if (section === "outbox") return <Outbox kit={kit} />;
  return section === "settings" ? <Settings kit={kit} /> : <Home kit={kit} />;
}
