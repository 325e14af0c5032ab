import { useEffect, useState } from "preact/hooks";
import { api, rawBody, unwrap } from "../../../shared/api";
import type { Schemas } from "../../../shared/model";
import { useAction } from "../../../shared/useAction";
import { useLoad } from "../../../shared/useLoad";

const FILE = "/api/v1/projects/{project_id}/imports/files/{file_id}";
const PRIVATE_FILE = "/api/office/projects/{project_id}/imports/files/{file_id}";
const POLL_MS = 700;

/** One file on its way in: uploaded once, and read again after each correction. */
export function usePendingImport(file: File, project_id: number) {
  const [reading, setReading] = useState<Schemas["Reading"]>({});
  const [progress, setProgress] = useState<Schemas["ImportProgress"]>();
  const action = useAction();
  const upload = useLoad(
    () =>
      unwrap(
        api.POST("/api/v1/projects/{project_id}/imports/files", {
          params: { path: { project_id }, query: { file: file.name } },
          ...rawBody(file, "application/octet-stream"),
        }),
      ),
    [file],
  );
  const params = { path: { project_id, file_id: upload.value?.file_id ?? "" } };
  const { value: answer } = useLoad(async () => {
    if (!upload.value) return undefined;
    return unwrap(api.POST(`${PRIVATE_FILE}/preview`, { params, body: reading })).then(
      (preview) => ({ reading, preview, error: undefined }),
      (error: unknown) => ({ reading, preview: undefined, error }),
    );
  }, [upload.value, reading]);
  const isBusy = action.isBusy || (!upload.error && answer?.reading !== reading);

  useEffect(() => {
    setProgress(undefined);
    if (!isBusy || !upload.value) return;
    const ask = () =>
      unwrap(api.GET(`${PRIVATE_FILE}/progress`, { params })).then(setProgress, () => undefined);
    const timer = setInterval(ask, POLL_MS);
    return () => clearInterval(timer);
  }, [isBusy, upload.value]);

  // A correction builds on the last one, even if its preview has not come back yet.
  const mapping = (typeof reading.mapping === "object" && reading.mapping) || answer?.preview?.mapping;
  const body = { ...reading, mapping };
  return {
    preview: answer?.preview,
    mapping,
    isBusy,
    isUploaded: Boolean(upload.value),
    progress,
    error: upload.error ?? answer?.error ?? action.error,
    correct: (change: Partial<Schemas["Mapping"]>) =>
      setReading({ ...reading, mapping: { swap_coordinates: false, ...mapping, ...change } }),
    chooseLayer: (layer: string) => setReading({ ...body, layer: layer || null }),
    loadMapping: async (saved: File) => setReading({ ...reading, mapping: await saved.text() }),
    fetchRefused: (take: (rows: Blob) => void) =>
      action.run(async () =>
        take(await unwrap(api.POST(`${FILE}/refused`, { params, body, parseAs: "blob" }))),
      ),
    takeIn: (order: Schemas["ImportOrder"], done: (result: Schemas["SurveysImported"]) => void) =>
      action.run(async () =>
        done(await unwrap(api.POST(`${FILE}/import`, { params, body: { ...body, ...order } }))),
      ),
  };
}
