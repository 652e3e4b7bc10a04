import http from "node:http";
import { proxyFor } from "./proxy.js";
import type { TransportSettings } from "./settings.js";

/** Opens a request to the server: directly or through a proxy, with or without TLS. */
export type Route = (url: URL, options: http.RequestOptions) => http.ClientRequest;

/** TLS and proxy code is loaded only when needed, since every task pays for start-up. */
export async function routeTo(settings: TransportSettings): Promise<Route> {
  const server = new URL(settings.url);
  const proxy = proxyFor(server, process.env);
  if (server.protocol === "http:" && !proxy) {
    const agent = new http.Agent({ keepAlive: true });
    return (url, options) => http.request(url, { ...options, agent });
  }
  const proxyOptions = {
    keepAlive: true,
    ca: proxy?.protocol === "https:" ? (await import("./tls.js")).trustedAuthorities() : undefined,
  };
  if (server.protocol === "http:" && proxy) {
    const { HttpProxyAgent } = await import("http-proxy-agent");
    const agent = new HttpProxyAgent(proxy, proxyOptions);
    return (url, options) => http.request(url, { ...options, agent });
  }
  const { default: https } = await import("node:https");
  const tls = (await import("./tls.js")).tlsOptions(server, settings);
  const agent = proxy
    ? new (await import("https-proxy-agent")).HttpsProxyAgent(proxy, proxyOptions)
    : new https.Agent({ keepAlive: true });
  return (url, options) => https.request(url, { ...options, ...tls, agent });
}
