import type { IncomingMessage } from "node:http";
import { readBody } from "./body.js";
import type { HttpRequest, HttpResponse } from "./messages.js";
import { type Attempt, connectionFailure, noAnswer, tunnelRefused } from "./network-failures.js";
import type { Route } from "./route.js";

/** Sends one request and reads its answer, whatever the status. It fails after `timeoutSeconds` of silence. */
export async function exchange(route: Route, request: HttpRequest, timeoutSeconds: number): Promise<HttpResponse> {
  const attempt: Attempt = { request, proxy: route.proxy, reached: "nothing" };
  let silence: NodeJS.Timeout | undefined;
  try {
    return await new Promise<HttpResponse>((resolve, reject) => {
      const outgoing = route.start(request);
      let incoming: IncomingMessage | undefined;
      const fail = (error: Error): void => {
        reject(error);
        outgoing.destroy();
      };
      // A socket's own timeout would not cover a proxy that never opens its tunnel.
      silence = setTimeout(() => fail(noAnswer(attempt, timeoutSeconds)), timeoutSeconds * 1000);

      outgoing.on("proxyConnect", ({ statusCode }: { statusCode: number }) => {
        if (statusCode === 200) attempt.reached = "tunnel";
        else reject(tunnelRefused(attempt, statusCode));
      });
      outgoing.on("socket", (socket) => {
        const onConnected = (): void => {
          attempt.reached = "server";
        };
        if (outgoing.reusedSocket) onConnected();
        else socket.once("encrypted" in socket ? "secureConnect" : "connect", onConnected);
      });
      outgoing.on("response", (response) => {
        incoming = response;
        const { statusCode: status = 0, headers } = response;
        silence?.refresh();
        readBody(response, () => silence?.refresh()).then((text) => resolve({ status, headers, text }), fail);
      });
      outgoing.on("error", (error) => {
        // Stray bytes after a whole answer, such as a body after a 204, spoil the connection but not the answer.
        if (!incoming?.complete) fail(error);
      });
      outgoing.end(request.body);
    });
  } catch (error) {
    throw connectionFailure(attempt, error as Error);
  } finally {
    clearTimeout(silence);
  }
}
