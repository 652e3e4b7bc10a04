// The build injects these into the admin client in place of Node's own. Loading Node's `fetch` would double start-up time.

import { URL as NodeURL } from "node:url";
import type { HttpRequest, HttpResponse } from "../connection/messages.js";
import { requireAddressable } from "./segments.js";

/** Travels in the admin client's `requestOptions`, which it hands to every `fetch`. */
export interface FetchOptions {
  send(request: HttpRequest): Promise<HttpResponse>;
}

/** The admin client only asks whether a payload is one. */
export class FormData {}

/** The admin client sets each request's path here, the last place where its segments are as it was given them. */
export class URL extends NodeURL {
  // @ts-expect-error: Node's types declare this accessor as a field.
  override get pathname(): string {
    return Reflect.get(NodeURL.prototype, "pathname", this);
  }

  override set pathname(path: string) {
    requireAddressable(path);
    Reflect.set(NodeURL.prototype, "pathname", path, this);
  }
}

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
  const { location } = response.headers;
  return {
    ok: true,
    url: url.href,
    // The admin client reads no other header, and would take the end of a malformed one for an id.
    headers: new Headers(location && URL.canParse(location, url.href) ? { location } : {}),
    body: response.text !== "",
    text: async (): Promise<string> => response.text,
  };
}
