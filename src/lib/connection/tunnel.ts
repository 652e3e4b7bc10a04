import type { RequestOptions } from "node:https";
import type { TcpNetConnectOpts } from "node:net";
import { checkServerIdentity } from "node:tls";
import { HttpsProxyAgent } from "https-proxy-agent";
import { hostOf } from "./address.js";
import type { ProxyServer } from "./proxy.js";
import type { TlsSettings } from "./settings.js";
import { tlsOptions } from "./tls.js";

/** The request options that reach an HTTPS server through a proxy's CONNECT tunnel. */
export function tunnelOptions(
  server: URL,
  settings: TlsSettings,
  { url, headers }: ProxyServer,
  socketOptions: Partial<TcpNetConnectOpts>,
): RequestOptions {
  const proxyTls = url.protocol === "https:" && tlsOptions(url, { validateCerts: true });
  return {
    agent: new HttpsProxyAgent(url, { keepAlive: true, headers, ...socketOptions, ...proxyTls }),
    ...tlsOptions(server, settings),
    // The agent withholds the host from TLS, which would check a server's IP address against the proxy's name.
    checkServerIdentity: (_, certificate) => checkServerIdentity(hostOf(server), certificate),
  };
}
