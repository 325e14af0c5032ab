import { api, apiClient, strangeReply, unwrap } from "../../shared/api";
import { write } from "../storage/database";
import { readKit } from "../storage/kit";
import { exclusively } from "../storage/locks";
import type { ProjectKit } from "../storage/records";
import { fetchChanges, fetchKit } from "./download";

/** Trade a code for all that surveying needs. Nothing on the phone changes until `adopt`. */
export async function redeemCode(code: string, name: string): Promise<ProjectKit> {
  const granted = await unwrap(
    apiClient({ timeoutSeconds: 30 }).POST("/api/v1/phones", { body: { code, name } }),
  );
  if (!granted.token) throw strangeReply();
  const enrolment = { ...granted, name };
  return fetchKit(enrolment, (await fetchChanges(enrolment, 0, 1)).project);
}

/** Someone who is signed in to the office in this browser needs no code. */
export async function officeAccess() {
  const { username } = await unwrap(api.GET("/api/v1/session"));
  if (!username) return undefined;
  const { items } = await unwrap(api.GET("/api/v1/projects", { params: { query: { limit: 5000 } } }));
  async function redeem(projectId: number, name: string): Promise<ProjectKit> {
    const { code } = await unwrap(
      api.POST("/api/v1/projects/{project_id}/enrolment-codes", {
        params: { path: { project_id: projectId }, query: { own: true } },
      }),
    );
    const kit = await redeemCode(code, name);
    return { ...kit, enrolment: { ...kit.enrolment, isFromOffice: true } };
  }
  return { username, projects: items.filter(({ rights }) => rights.includes("survey")), redeem };
}

/** Drafts and the outbox always stay. A move to another project drops only what came from the old one. */
export function adopt(kit: ProjectKit): Promise<void> {
  return exclusively("maps", () =>
    exclusively("sync", async () => {
      const isMove = (await readKit())?.project.key !== kit.project.key;
      await write(["kit", "notes", "outbox", "surveys", "footprints", "basemap"], async (tx) => {
        await tx.objectStore("kit").put(kit, "kit");
        // A server that was restored from a backup counts from an earlier place.
        await tx.objectStore("notes").delete("cursor");
        if (!isMove) return;
        const queued = await tx.objectStore("outbox").getAll();
        // The old project's receipts do not hold here, and must not let a photo go to the wrong one.
        for (const entry of queued.filter(({ state }) => state === "received")) {
          await tx.objectStore("outbox").put({ ...entry, state: "waiting" });
        }
        const surveys = tx.objectStore("surveys");
        const unsent = await Promise.all(queued.map(({ revision }) => surveys.get(revision.survey_id)));
        for (const store of ["notes", "surveys", "footprints", "basemap"] as const) {
          await tx.objectStore(store).clear();
        }
        for (const survey of unsent) if (survey) await surveys.put(survey);
      });
    }),
  );
}
