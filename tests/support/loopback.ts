import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";

/** Starts `server` on loopback for the current test. `sockets` lists every connection that it accepts. */
export async function listen(server) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { sockets, url: `http://127.0.0.1:${server.address().port}` };
}

/** A port of the test's own that hangs up on every caller, for addresses that are stored but should never be used. */
export async function deadEnd() {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}
