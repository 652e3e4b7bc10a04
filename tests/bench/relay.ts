import { once } from "node:events";
import http from "node:http";

/** A proxy on loopback that counts requests and can delay each, as a distant server would. */
export async function startRelay(target, delayMilliseconds = 0) {
  const agent = new http.Agent({ keepAlive: true });
  const relay = { url: "", count: 0, firstAt: 0, close: () => server.close().closeAllConnections() };
  const server = http.createServer((incoming, outgoing) => {
    if (relay.count++ === 0) relay.firstAt = performance.now();
    const { method, headers, url } = incoming;
    const answer = (response) => response.pipe(outgoing.writeHead(response.statusCode, response.headers));
    setTimeout(() => incoming.pipe(http.request(target + url, { method, headers, agent }, answer)), delayMilliseconds);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  relay.url = `http://127.0.0.1:${server.address().port}`;
  return relay;
}
