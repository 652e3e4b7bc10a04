import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { buffer } from "node:stream/consumers";
import { expect, inject, onTestFinished } from "vitest";

const READING_POSTS = /\/(partial-export|testLDAPConnection|policy\/evaluate|identity-provider\/import-config)(\?|$)/;
/** Marks the realm update that only checks a password rule. */
const FAILING_UPDATE = "realmkit-check-only";

/**
 * A reverse proxy on loopback in front of Keycloak, for the current test. Give its `url` as auth_keycloak_url.
 *
 * `before(request)` runs before a request goes on, and `after(request, answer)` once the server has answered. Either may
 * return "drop" to cut the connection, "hang" to stay silent, or `{ status, headers, body }` to answer in the server's place.
 * A request is `{ number, method, path, headers, body, isWrite }`. `tls` takes the options of an HTTPS server.
 */
export async function startProxy({ before = undefined, after = undefined, tls = undefined } = {}) {
  const proxy = {
    url: "",
    requests: [],
    before,
    after,
    writes: () => proxy.requests.filter((request) => request.isWrite),
  };
  const agent = new http.Agent({ keepAlive: true });

  async function relay(incoming, outgoing) {
    const { method, url: path, headers } = incoming;
    const body = String(await buffer(incoming));
    const onlyReads = method === "GET" || READING_POSTS.test(path) || body.includes(FAILING_UPDATE);
    const request = { method, path, headers, isWrite: path.includes("/admin/") && !onlyReads, body, number: 0 };
    request.number = proxy.requests.push(request);
    let answer = await proxy.before?.(request);
    if (!answer) {
      answer = await forward(request, agent);
      answer = (await proxy.after?.(request, answer)) ?? answer;
    }
    if (answer === "drop") outgoing.destroy();
    else if (answer !== "hang") outgoing.writeHead(answer.status, answer.headers).end(answer.body);
  }

  const failures = [];
  const listener = (incoming, outgoing) =>
    relay(incoming, outgoing).catch((error) => {
      if (error.code !== "ECONNRESET") failures.push(error);
      outgoing.destroy();
    });
  const server = (tls ? https.createServer(tls, listener) : http.createServer(listener)).listen(0, "127.0.0.1");
  await once(server, "listening");
  proxy.url = `${tls ? "https" : "http"}://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    server.close().closeAllConnections();
    agent.destroy();
    // An assertion that failed in a hook must fail the test.
    if (failures.length > 0) throw failures[0];
  });
  return proxy;
}

async function forward({ method, path, headers, body }, agent) {
  const request = http.request(inject("keycloak").url + path, { method, headers, agent }).end(body);
  const [response] = await once(request, "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

/**
 * Calls `run({ url, signal })` and kills it once the server has carried out its `count`th write.
 * Gives the result of `run`, which is `{ killed: true }` unless it needed fewer writes.
 */
export async function killAfterWrite(count, run) {
  const killer = new AbortController();
  let underWay = 0;
  const proxy = await startProxy({
    before(request) {
      if (request.isWrite && proxy.writes().indexOf(request) >= count) return "hang";
      if (request.isWrite) underWay++;
      return undefined;
    },
    after(request) {
      if (request.isWrite) underWay--;
      if (proxy.writes().length < count) return undefined;
      if (underWay === 0) killer.abort();
      return "hang";
    },
  });
  return run({ url: proxy.url, signal: killer.signal });
}

/** The admin requests that `module` makes for a task that changes nothing. */
export async function requestsOfUnchanged(module, args) {
  const proxy = await startProxy();
  const { changes } = await module.succeed({ ...args, auth_keycloak_url: proxy.url });
  if (changes.length > 0) throw new Error(`The task changed something: ${JSON.stringify(changes)}`);
  return proxy.requests.filter(({ path }) => path.includes("/admin/"));
}

/** Runs a task in check mode, and proves that it wrote nothing. */
export async function reviewWithoutWrites(module, task) {
  const proxy = await startProxy();
  const result = await module.succeed({ ...task, auth_keycloak_url: proxy.url }, { check: true });
  expect(proxy.writes()).toEqual([]);
  return result;
}
