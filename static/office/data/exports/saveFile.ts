import { unwrap } from "../../../shared/api";
import { download } from "../../../shared/download";

/** Save a reply as a file, and give the server's remarks on it. A plain link could show no refusal. */
export async function saveFile(
  name: string,
  call: Promise<{ data?: Blob; error?: unknown; response: Response }>,
): Promise<string[]> {
  download(await unwrap(call), name);
  return JSON.parse((await call).response.headers.get("Tarama-Notices") ?? "[]");
}
