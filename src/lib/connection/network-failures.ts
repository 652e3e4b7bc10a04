import { FailedAttempt, TOO_LARGE_ADVICE, TRANSIENT_STATUSES } from "./errors.js";
import type { HttpRequest } from "./messages.js";
import type { ProxyServer } from "./proxy.js";

/** How far a request got, which decides who is to blame and whether the server may have carried it out. */
export interface Attempt {
  request: HttpRequest;
  proxy?: ProxyServer;
  /** `tunnel`: the proxy has opened one, but TLS with the server is not up. `server`: the request is on its way. */
  reached: "nothing" | "tunnel" | "server";
}

const LOST_CONNECTION = /ECONN|EPIPE|ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH|Proxy connection ended/;
const BAD_CERTIFICATE = /CERT|UNABLE_TO_VERIFY/;
/** nginx's default limit. A proxy may cut off a longer request before its 413 can be read. */
const COMMON_BODY_LIMIT = 1024 * 1024;

/** A request that timed out is never repeated: the server may still be working on it. */
export function noAnswer(attempt: Attempt, seconds: number): FailedAttempt {
  const proxy = proxyAtFault(attempt);
  return new FailedAttempt(`no answer from ${peerOf(attempt)} in ${seconds} s`, {
    unsure: attempt.reached === "server",
    transient: false,
    advice: proxy
      ? proxyAdvice(proxy, "")
      : "Check auth_keycloak_url and the server's load, or raise connection_timeout.",
  });
}

export function tunnelRefused({ request }: Attempt, status: number): FailedAttempt {
  return new FailedAttempt(`the proxy refuses the way to ${request.url.host} with HTTP ${status}`, {
    unsure: false,
    transient: TRANSIENT_STATUSES.includes(status),
    advice:
      status >= 500
        ? "Check auth_keycloak_url, and that the server is up and the proxy in https_proxy can reach it."
        : "Check https_proxy and the credentials in it, or add the server to no_proxy.",
  });
}

export function connectionFailure(attempt: Attempt, error: Error): FailedAttempt {
  if (error instanceof FailedAttempt) return error;
  const cause = causeOf(error);
  const unsure = attempt.reached === "server";
  if (cause.includes("HPE_")) {
    const advice = "Check the scheme and port of auth_keycloak_url, and any gateway in front of Keycloak.";
    const message = `the answer from ${peerOf(attempt)} is not valid HTTP: ${cause}`;
    return new FailedAttempt(message, { unsure, transient: true, advice });
  }
  const proxy = proxyAtFault(attempt);
  return new FailedAttempt(`the connection to ${peerOf(attempt)} failed: ${cause}`, {
    unsure,
    transient: LOST_CONNECTION.test(cause),
    advice: proxy ? proxyAdvice(proxy, cause) : serverAdvice(attempt, cause),
  });
}

function causeOf(error: NodeJS.ErrnoException): string {
  // Node gives this, without a message, when each of a host's addresses has failed.
  if (error instanceof AggregateError) return error.errors.map(causeOf).join(", ");
  const { code = "", message } = error;
  return message.includes(code) ? message.trim() : `${message.trim()} (${code})`;
}

function proxyAtFault({ proxy, reached }: Attempt): ProxyServer | undefined {
  return reached === "nothing" ? proxy : undefined;
}

function peerOf(attempt: Attempt): string {
  const { request, proxy } = attempt;
  if (!proxy) return request.url.origin;
  return `${proxyAtFault(attempt) ? "" : `${request.url.origin} through `}the proxy ${proxy.url.origin}`;
}

function proxyAdvice({ variable }: ProxyServer, cause: string): string {
  if (BAD_CERTIFICATE.test(cause)) return "Check the proxy's certificate; for a private CA, set SSL_CERT_FILE.";
  return `Check ${variable}, and that the proxy is up and can reach the server; or add the server to no_proxy.`;
}

function serverAdvice({ request, reached }: Attempt, cause: string): string {
  if (/ALERT/i.test(cause)) return "The server may want a client certificate: check client_cert and client_key.";
  if (/ALTNAME/.test(cause)) return "Use a host name that the server's certificate lists.";
  if (BAD_CERTIFICATE.test(cause)) return "Check the server's certificate; for a private CA, set ca_path.";
  if (/wrong version|packet length/.test(cause)) return "That port does not speak TLS: try http://.";
  if (reached === "server" && Buffer.byteLength(request.body ?? "") > COMMON_BODY_LIMIT) return TOO_LARGE_ADVICE;
  return "Check auth_keycloak_url, and that the server is up and can be reached from the host that runs the task.";
}
