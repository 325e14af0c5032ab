import createClient from "openapi-fetch";
import type { paths } from "./api-schema";
import { language } from "./language";
import { common } from "./texts";

/** A message may name the command line's option in brackets. On a screen, a field does that job. */
export const withoutOptions = (message: string) => message.replace(/ \(--[a-z-]+\)/g, "");

/** `code` is the server's own, or "unreachable", or "strange_reply" for an answer from something else. */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly status = 0,
  ) {
    super(withoutOptions(message));
  }
}

export const strangeReply = (status = 0) => new ApiError("strange_reply", common("strangeReply"), status);

export function apiClient(options: { token?: string; timeoutSeconds?: number } = {}) {
  return createClient<paths>({
    baseUrl: location.origin,
    fetch: (request) => {
      request.headers.set("Accept-Language", language.peek());
      if (options.token) request.headers.set("Authorization", `Bearer ${options.token}`);
      const signal = options.timeoutSeconds ? AbortSignal.timeout(options.timeoutSeconds * 1000) : null;
      // Tarama never redirects, so one is a login page's doing and must not get the request.
      return fetch(request, { signal, redirect: "manual" });
    },
  });
}

export const api = apiClient();

/** The data of a reply, or an ApiError. */
export async function unwrap<Data>(
  call: Promise<{ data?: Data; error?: unknown; response: Response }>,
): Promise<Data> {
  const { data, error, response } = await call.catch((cause: unknown) => {
    // By name, because Safari's is a DOMException.
    throw cause instanceof Error && cause.name === "SyntaxError"
      ? strangeReply()
      : new ApiError("unreachable", common("unreachable"));
  });
  if (response.ok && (data != null || response.status === 204)) return data as Data;
  const { code, message } = Object(error) as { code?: unknown; message?: unknown };
  if (typeof code === "string" && typeof message === "string")
    throw new ApiError(code, message, response.status);
  if (response.status >= 502 && response.status <= 504)
    throw new ApiError("unreachable", common("unreachable"));
  throw strangeReply(response.status);
}

export async function unwrapFeatures<Feature>(call: Parameters<typeof unwrap>[0]): Promise<Feature[]> {
  const { features } = Object(await unwrap(call)) as { features?: Feature[] };
  if (!Array.isArray(features)) throw strangeReply();
  return features;
}

/** Options for a route that takes a file's bytes as its body. */
export function rawBody(content: BodyInit, mediaType: string) {
  return { body: content as never, bodySerializer: () => content, headers: { "Content-Type": mediaType } };
}

export const inProject = (id: number) => ({ params: { path: { project_id: id } } });
