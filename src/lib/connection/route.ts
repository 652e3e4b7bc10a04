import http from "node:http";
import { hostOf, portOf } from "./address.js";
import type { HttpRequest } from "./messages.js";
import { type ProxyServer, proxyFor } from "./proxy.js";
import type { TlsSettings, TransportSettings } from "./settings.js";

/** The share of the timeout after which a host's next address is tried. Node's own 250 ms is too short for a far host. */
const TIMEOUT_SHARE_PER_ADDRESS = 1 / 4;

/** The way to the server: directly or through a proxy, with or without TLS. Its connections are kept alive. */
export interface Route {
  proxy?: ProxyServer;
  start(request: HttpRequest): http.ClientRequest;
}

/** The code for TLS and tunnels is imported on demand, since every task pays for start-up. */
export async function routeTo(settings: TransportSettings): Promise<Route> {
  const server = new URL(settings.url);
  const proxy = proxyFor(server, process.env);
  const socketOptions = {
    noDelay: true,
    autoSelectFamilyAttemptTimeout: Math.ceil(settings.timeoutSeconds * 1000 * TIMEOUT_SHARE_PER_ADDRESS),
  };
  // A proxy is sent plain HTTP requests as they are, with their whole URL. HTTPS goes through a tunnel.
  const forwarder = server.protocol === "http:" ? proxy : undefined;
  const peer = forwarder?.url ?? server;
  const options =
    proxy && !forwarder
      ? (await import("./tunnel.js")).tunnelOptions(server, settings, proxy, socketOptions)
      : { agent: await agentFor(peer, forwarder ? { validateCerts: true } : settings), ...socketOptions };
  const { request } = peer.protocol === "https:" ? await import("./tls.js") : http;
  return {
    proxy,
    start: ({ method, url, headers }) =>
      request({
        ...options,
        protocol: peer.protocol,
        host: hostOf(peer),
        port: portOf(peer),
        method,
        path: (forwarder ? url.origin : "") + url.pathname + url.search,
        headers: { host: url.host, ...forwarder?.headers, ...headers },
      }),
  };
}

async function agentFor(peer: URL, settings: TlsSettings): Promise<http.Agent> {
  if (peer.protocol === "http:") return new http.Agent({ keepAlive: true });
  return (await import("./tls.js")).httpsAgent(peer, settings);
}
