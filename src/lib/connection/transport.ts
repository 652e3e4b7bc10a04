import { FailedAttempt } from "./errors.js";
import { exchange } from "./exchange.js";
import type { HttpRequest, HttpResponse } from "./messages.js";
import { type Route, routeTo } from "./route.js";
import type { TransportSettings } from "./settings.js";

const MAX_REDIRECTS = 3;

/** Sends requests to one server, and follows its redirects. Anything but a 2xx is a `FailedAttempt`. */
export class Transport {
  private route?: Promise<Route>;

  constructor(readonly settings: TransportSettings) {}

  async send(request: HttpRequest, redirects = 0): Promise<HttpResponse> {
    this.route ??= routeTo(this.settings);
    const timeoutSeconds = Math.max(this.settings.timeoutSeconds, request.patienceSeconds ?? 0);
    const response = await exchange(await this.route, this.withCommonHeaders(request), timeoutSeconds);
    const { status, headers } = response;
    if (status < 300) return response;
    if (status >= 400) throw FailedAttempt.from(response);

    if (!headers.location || !URL.canParse(headers.location, request.url.href)) {
      throw unfollowedRedirect(`HTTP ${status} redirects without a valid Location`, "Check the gateway's redirects.");
    }
    const url = new URL(headers.location, request.url);
    const keepsMethod = request.method === "GET" || status === 307 || status === 308;
    if (url.origin === request.url.origin && keepsMethod && redirects < MAX_REDIRECTS) {
      return this.send({ ...request, url }, redirects + 1);
    }
    const target = `${url.protocol}//${url.host}${url.pathname}`;
    throw unfollowedRedirect(`HTTP ${status} redirects to ${target}`, "Credentials are not sent on.");
  }

  private withCommonHeaders(request: HttpRequest): HttpRequest {
    const headers = {
      "user-agent": this.settings.userAgent,
      "accept-encoding": "gzip",
      // Node states no length for the body of a DELETE.
      ...(request.body !== undefined && { "content-length": String(Buffer.byteLength(request.body)) }),
      ...request.headers,
    };
    return { ...request, headers };
  }
}

function unfollowedRedirect(message: string, remark: string): FailedAttempt {
  const advice = `${remark} Set auth_keycloak_url to the server's final address.`;
  return new FailedAttempt(message, { unsure: false, transient: false, advice });
}
