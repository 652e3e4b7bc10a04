import net from "node:net";
import querystring from "node:querystring";
import { hostOf, portOf } from "../http/address.js";
import { Channel } from "../http/channel.js";
import type { OutgoingRequest } from "../http/messages.js";
import { FailedAttempt } from "./errors.js";
import { proxyFor } from "./proxy.js";
import type { TransportSettings } from "./settings.js";

/** The way to the server: directly or through a proxy, with or without TLS. */
export interface Route {
  /** Settles once the channel reaches the server, and the server's certificate has passed. */
  open(): Promise<Channel>;
  address(url: URL): Pick<OutgoingRequest, "target" | "headers">;
}

/** TLS code is loaded only when needed, since every task pays for start-up. */
export async function routeTo(settings: TransportSettings): Promise<Route> {
  const server = new URL(settings.url);
  const proxy = proxyFor(server, process.env);
  const secureServer = server.protocol === "https:" && (await import("./tls.js")).securer(server, settings);
  const secureProxy =
    proxy?.protocol === "https:" && (await import("./tls.js")).securer(proxy, { validateCerts: true });
  const forwards = proxy && !secureServer;
  return {
    async open(): Promise<Channel> {
      let socket = await connect(proxy ?? server);
      if (secureProxy) socket = await secureProxy(socket);
      if (proxy && secureServer) await openTunnel(socket, proxy, server);
      return new Channel(secureServer ? await secureServer(socket) : socket);
    },
    address: (url) => ({
      target: (forwards ? url.origin : "") + url.pathname + url.search,
      headers: { host: url.host, ...(forwards && proxyLogin(proxy)) },
    }),
  };
}

function connect(url: URL): Promise<net.Socket> {
  return new Promise((resolve, reject) => {
    const socket = net.connect({ host: hostOf(url), port: portOf(url), noDelay: true }, () => resolve(socket));
    socket.on("error", reject);
  });
}

async function openTunnel(socket: net.Socket, proxy: URL, server: URL): Promise<void> {
  const target = `${server.hostname}:${portOf(server)}`;
  const headers = { host: target, ...proxyLogin(proxy) };
  const response = await new Channel(socket).send({ method: "CONNECT", target, headers });
  if (response.status < 300) return;
  socket.destroy();
  const { transient } = FailedAttempt.from(response).facts;
  const advice = "Check https_proxy and the credentials in it, or add the server to no_proxy.";
  throw new FailedAttempt(`the proxy refuses the way to ${target} with HTTP ${response.status}`, {
    unsure: false,
    transient,
    advice,
  });
}

function proxyLogin({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  // Unlike decodeURIComponent, this takes a percent sign that escapes nothing.
  const account = Buffer.from(querystring.unescape(`${username}:${password}`));
  return { "proxy-authorization": `Basic ${account.toString("base64")}` };
}
