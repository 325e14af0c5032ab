// By XMLHttpRequest, since fetch does not tell how much of a body has gone.
import { ApiError, strangeReply } from "../../../shared/api";
import { language } from "../../../shared/language";
import type { Schemas } from "../../../shared/model";
import { common } from "../../../shared/texts";
import type { Kind, Settings } from "./kinds";

export class LayerRefused extends ApiError {
  choices: string[] = [];
}

export function sendLayer(
  projectId: number,
  kind: Kind,
  file: File,
  settings: Settings,
  onProgress: (share: number) => void,
): Promise<Schemas["LayerChanged"]> {
  const given = Object.entries(settings).filter(([, value]) => value);
  const query = new URLSearchParams([["file", file.name], ...given]);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", `/api/v1/projects/${projectId}/layers/${kind}?${query}`);
    request.setRequestHeader("Accept-Language", language.peek());
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 1);
    request.onerror = () => reject(new ApiError("unreachable", common("unreachable")));
    request.onload = () => {
      const { response, status } = request;
      if (status === 200 && response?.layers) return resolve(response);
      if (!response?.code) return reject(strangeReply(status));

      const refusal = new LayerRefused(response.code, response.message, status);
      reject(Object.assign(refusal, { choices: response.choices ?? [] }));
    };
    request.send(file);
  });
}
