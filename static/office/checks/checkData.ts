import { api, unwrap } from "../../shared/api";
import type { Schemas } from "../../shared/model";

export type Kind = Schemas["CheckForm"]["kind"];
export type Outcome = Schemas["KeptCheck"]["outcome"];

/** What an engineer has entered for one kind of check. A file, while there is one, stands in for the text. */
export interface Entry {
  settings: Record<string, string>;
  text: string;
  file?: File;
}

export const CHECK = "/api/v1/projects/{project_id}/checks/{check_id}";
export const CHECKS = "/api/v1/projects/{project_id}/surveys/{survey_id}/checks";
/** In Base64 it must fit the server's limit of 1 MB on a request. */
export const LARGEST_FILE_KB = 750;
const PASTED = "table.txt";

export const ofCheck = (projectId: number, checkId: number) => ({
  params: { path: { project_id: projectId, check_id: checkId } },
});

export const listChecks = (projectId: number, surveyId: string) =>
  unwrap(api.GET(CHECKS, { params: { path: { project_id: projectId, survey_id: surveyId } } }));

export async function inputsOf(kind: Kind, { settings, text, file }: Entry) {
  const bytes = new Uint8Array(await (file ?? new Blob([text])).arrayBuffer());
  const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return { kind, settings, content, file: file?.name ?? PASTED };
}

export async function entryOf(projectId: number, check: Schemas["KeptCheck"]): Promise<Entry> {
  const table = await unwrap(api.GET(`${CHECK}/table`, { ...ofCheck(projectId, check.id), parseAs: "blob" }));
  return check.file === PASTED
    ? { settings: check.settings, text: await table.text() }
    : { settings: check.settings, text: "", file: new File([table], check.file) };
}
