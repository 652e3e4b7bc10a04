import type { Channel } from "../http/channel.js";
import type { HttpResponse } from "../http/messages.js";
import { Pool } from "../http/pool.js";
import { FailedAttempt } from "./errors.js";
import { type Route, routeTo } from "./route.js";
import type { TransportSettings } from "./settings.js";

const MAX_REDIRECTS = 3;
const LOST_CONNECTION = [
  "ECONNRESET",
  "ECONNREFUSED",
  "ECONNABORTED",
  "EPIPE",
  "ETIMEDOUT",
  "EAI_AGAIN",
  "EHOSTUNREACH",
];

export interface HttpRequest {
  method: string;
  url: URL;
  headers?: Record<string, string>;
  body?: string;
  /** For requests that are known to keep the server busy; never shortens the user's timeout. */
  patienceSeconds?: number;
}

/** Sends single requests to one server over kept-alive connections. Anything but a 2xx is a `FailedAttempt`. */
export class Transport {
  private route?: Promise<Route>;
  private readonly pool = new Pool(async () => (await this.findRoute()).open());
  private onSent?: () => void;

  constructor(readonly settings: TransportSettings) {}

  async send(request: HttpRequest, redirects = 0): Promise<HttpResponse> {
    const response = await this.exchange(await this.findRoute(), request);
    const { status, headers } = response;
    if (status < 300) return response;
    if (status >= 400 || !headers.location) throw FailedAttempt.from(response);

    const url = new URL(headers.location, request.url);
    const keepsMethod = request.method === "GET" || status === 307 || status === 308;
    if (url.origin === request.url.origin && keepsMethod && redirects < MAX_REDIRECTS) {
      return this.send({ ...request, url }, redirects + 1);
    }
    const advice = "Credentials are not sent on. Set auth_keycloak_url to the server's final address.";
    const facts = { unsure: false, transient: false, advice };
    throw new FailedAttempt(`HTTP ${status} redirects to ${url.origin}${url.pathname}`, facts);
  }

  /** For a request that must wait, and will then find the open connections busy. */
  connectAhead(): void {
    this.pool.openAhead();
  }

  /** Settles once the next request has left this process, or has failed to. */
  nextSent(): Promise<void> {
    return new Promise((resolve) => {
      this.onSent = resolve;
    });
  }

  private findRoute(): Promise<Route> {
    this.route ??= routeTo(this.settings);
    return this.route;
  }

  private async exchange(
    route: Route,
    { method, url, headers, body, patienceSeconds = 0 }: HttpRequest,
  ): Promise<HttpResponse> {
    const seconds = Math.max(this.settings.timeoutSeconds, patienceSeconds);
    const { target, headers: routeHeaders } = route.address(url);
    const outgoing = {
      method,
      target,
      headers: { ...routeHeaders, "user-agent": this.settings.userAgent, ...headers },
      body,
    };
    let channel: Channel | undefined;
    let silence: NodeJS.Timeout | undefined;
    // A timer of our own, since a socket's timeout does not cover a proxy that never opens its tunnel.
    const timeout = new Promise<never>((_, reject) => {
      silence = setTimeout(() => reject(noAnswer(url, seconds, channel !== undefined)), seconds * 1000);
    });
    try {
      channel = await Promise.race([this.pool.take(), timeout]);
      const progress = { onWritten: this.onSent, onBytes: (): unknown => silence?.refresh() };
      return await Promise.race([channel.send(outgoing, progress), timeout]);
    } catch (error) {
      this.onSent?.();
      throw error instanceof FailedAttempt
        ? error
        : connectionFailure(error as NodeJS.ErrnoException, url, channel !== undefined);
    } finally {
      clearTimeout(silence);
      if (channel) this.pool.giveBack(channel);
    }
  }
}

/** Never repeated: the server may still be working on it. */
function noAnswer(url: URL, seconds: number, sent: boolean): FailedAttempt {
  const advice = "Check auth_keycloak_url and the server's load, or raise connection_timeout.";
  return new FailedAttempt(`no answer from ${url.origin} in ${seconds} s`, { unsure: sent, transient: false, advice });
}

function connectionFailure({ code = "", message }: NodeJS.ErrnoException, url: URL, sent: boolean): FailedAttempt {
  const transient = LOST_CONNECTION.includes(code);
  const cause = message.includes(code) ? message.trim() : `${message.trim()} (${code})`;
  const facts = { unsure: sent, transient, advice: connectionAdvice(`${code} ${message}`) };
  return new FailedAttempt(`the connection to ${url.origin} failed: ${cause.trim()}`, facts);
}

function connectionAdvice(error: string): string {
  if (/ALERT/i.test(error)) return "The server may want a client certificate: check client_cert and client_key.";
  if (/ALTNAME/.test(error)) return "Use a host name that the server's certificate lists.";
  if (/CERT|UNABLE_TO_VERIFY/.test(error)) return "Check the server's certificate; for a private CA, set ca_path.";
  if (/wrong version|packet length/.test(error)) return "That port does not speak TLS: try http://.";
  return "Check auth_keycloak_url, and that the server is up and can be reached from the host that runs the task.";
}
