import { unwrap } from "../../../shared/api";

const KEEP_MS = 60_000;

/** Save a reply as a file, and give the server's remarks on it. A plain link could show no refusal. */
export async function saveFile(
  name: string,
  call: Promise<{ data?: Blob; error?: unknown; response: Response }>,
): Promise<string[]> {
  const href = URL.createObjectURL(await unwrap(call));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  return JSON.parse((await call).response.headers.get("Tarama-Notices") ?? "[]");
}
