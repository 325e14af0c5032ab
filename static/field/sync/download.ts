// Fetch what has changed: the project's settings, rules and areas, and the team's surveys.
import { apiClient, inProject, strangeReply, unwrap, unwrapFeatures } from "../../shared/api";
import type { Area, HazardLayers, Schemas } from "../../shared/model";
import { readNote, write, writeNote } from "../storage/database";
import { takeFromServer } from "../storage/outbox";
import type { Enrolment, ProjectKit } from "../storage/records";
import { confirmSurveys, doubtOwnSurveys, queueUnconfirmed } from "../storage/resending";

export const clientOf = ({ token }: Enrolment) => apiClient({ token, timeoutSeconds: 90 });

export async function fetchChanges(enrolment: Enrolment, after: number, limit = 500) {
  const changes = await unwrap(
    clientOf(enrolment).GET("/api/v1/projects/{project_id}/changes", {
      params: { path: { project_id: enrolment.project_id }, query: { after, limit, narrow: true } },
    }),
  );
  if (changes.project?.key !== enrolment.project_key) throw strangeReply();
  return changes;
}

/** A kit for these settings. What `known` has that is still current is not fetched again. */
export async function fetchKit(enrolment: Enrolment, project: Schemas["FieldProject"], known?: ProjectKit) {
  const client = clientOf(enrolment);
  const sameLayers = known?.project.layers_version === project.layers_version ? known : undefined;
  const [method, areas, layers] = await Promise.all([
    known?.project.method_digest === project.method_digest
      ? known.method
      : unwrap(client.GET("/api/v1/method")),
    sameLayers?.areas ??
      unwrapFeatures<Area>(
        client.GET("/api/v1/projects/{project_id}/boundaries.geojson", inProject(project.id)),
      ),
    sameLayers?.layers ??
      unwrap(client.GET("/api/v1/projects/{project_id}/hazard-layers", inProject(project.id))),
  ]);
  if (!Array.isArray(method.questions) || !layers.zones) throw strangeReply();
  return { enrolment, project, method, areas, layers: layers as HazardLayers } satisfies ProjectKit;
}

/** Returns whether it found surveys to send again. */
export async function downloadChanges(known: ProjectKit): Promise<boolean> {
  let after = (await readNote("cursor")) ?? 0;
  if (!after) await doubtOwnSurveys();
  let changes = await fetchChanges(known.enrolment, after);
  if (JSON.stringify(changes.project) !== JSON.stringify(known.project)) {
    const kit = await fetchKit(known.enrolment, changes.project, known);
    // Other areas hold surveys that the cursor has passed, and a restored server may lack some.
    const startsAgain =
      kit.project.survey_scope !== (known.project.survey_scope ?? "") ||
      kit.project.restored_at !== (known.project.restored_at ?? null);
    await write(["kit", "notes"], async (tx) => {
      await tx.objectStore("kit").put(kit, "kit");
      if (startsAgain) await tx.objectStore("notes").put(0, "cursor");
    });
    if (startsAgain) return downloadChanges(kit);
  }
  while (changes.cursor !== after) {
    const { surveys, cursor, has_more } = changes;
    await write(["outbox", "surveys", "thumbnails", "notes"], async (tx) => {
      await Promise.all(surveys.map((survey) => takeFromServer(tx, survey)));
      await confirmSurveys(
        tx,
        surveys.map(({ id }) => id),
      );
      await tx.objectStore("notes").put(cursor, "cursor");
    });
    if (!has_more) break;
    after = cursor;
    changes = await fetchChanges(known.enrolment, after);
  }
  if (JSON.stringify(changes.returned) !== JSON.stringify((await readNote("returned")) ?? [])) {
    await writeNote("returned", changes.returned);
  }
  return queueUnconfirmed();
}
