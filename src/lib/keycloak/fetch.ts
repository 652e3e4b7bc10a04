// The build injects these into the admin client in place of Node's own, whose loading would double start-up time.
import type { HttpResponse } from "../http/messages.js";
import type { HttpRequest } from "./transport.js";

/** Travels in the admin client's `requestOptions`, which it hands to every `fetch`. */
export interface FetchOptions {
  send(request: HttpRequest): Promise<HttpResponse>;
}

export class FormData {}

export class Headers extends Map<string, string> {
  constructor(entries: Iterable<[string, string]> | Record<string, string> = []) {
    const pairs = Symbol.iterator in entries ? [...entries] : Object.entries(entries);
    super(pairs.map(([name, value]) => [name.toLowerCase(), value]));
  }
}

export async function fetch(
  url: URL,
  { send, method, headers, body }: FetchOptions & { method: string; headers: Headers; body?: string },
): Promise<object> {
  // The admin client puts `{}` on a DELETE, which some proxies refuse.
  const content = method === "DELETE" && body === "{}" ? undefined : body;
  const response = await send({ method, url, headers: Object.fromEntries(headers), body: content });
  return {
    ok: true,
    url: url.href,
    headers: new Headers(response.headers as Record<string, string>),
    body: response.text !== "",
    text: async (): Promise<string> => response.text,
  };
}
