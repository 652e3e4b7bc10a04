import http from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, test, vi } from "vitest";
import { Login } from "../../src/lib/connection/login.js";
import { Connection } from "../../src/lib/keycloak/connection.js";
import * as smallFetch from "../../src/lib/keycloak/fetch.js";
import { listen } from "../support/loopback.js";

// The build does the same for the admin client.
vi.stubGlobal("fetch", smallFetch.fetch);
vi.stubGlobal("Headers", smallFetch.Headers);

const operation = { to: "do it" };

/** A connection to a server that gives `answers` in turn, and then keeps to the last. Each is a status, or a list. */
async function answering(...answers) {
  const requests = [];
  const server = http.createServer(async (request, response) => {
    const [status, body, headers] = [answers[requests.length] ?? answers.at(-1)].flat();
    requests.push(`${request.method} ${await text(request)}`.trim());
    response.writeHead(status, headers).end(body);
  });
  const onWrite = vi.fn();
  const login = new Login({
    transport: { url: (await listen(server)).url, timeoutSeconds: 10, userAgent: "test", validateCerts: true },
    credentials: { realm: "shop", clientId: "admin-cli", token: "token" },
    realm: "shop",
    readOnly: false,
    scrub: (said) => said,
    onSecret() {},
    onWrite,
  });
  const connection = new Connection(login);
  const send = (method) => () => connection.endpoint(method, ["things"]);
  const create = () => connection.create(operation, send("POST"), () => connection.find(operation, send("GET")));
  return { connection, admin: connection.admin, requests, onWrite, send, create };
}

const ABSENT = [404, '{"error":"Could not find it"}'];
const FOUND = [200, '"its id"'];

describe("reading", () => {
  test.each([[[200]], [[204]], [[200, "null"]], [[200, '[{"id":']]])("%j is asked for again", async (answer) => {
    for (const verb of ["read", "find"]) {
      for (const request of [({ admin }) => admin.users.find(), ({ send }) => send("POST")()]) {
        const client = await answering(answer, [200, "[1]"]);
        expect(await client.connection[verb](operation, () => request(client))).toEqual([1]);
      }
    }
  });

  test.each(["application/json", "Application/JSON; charset=UTF-8", "text/plain"])("takes JSON as %s", async (type) => {
    const { connection, admin } = await answering([200, "0", { "content-type": type }]);
    expect(await connection.read(operation, () => admin.users.count())).toBe(0);
  });

  test("refuses a page that calls itself JSON", async () => {
    const { connection, admin } = await answering([200, "<html>", { "content-type": "application/json" }]);
    await expect(connection.find(operation, () => admin.users.find())).rejects.toThrow("not valid JSON");
  });
});

test("the admin client's DELETE has a body only where it needs one, and a 204 ends it", async () => {
  const { connection, admin, requests } = await answering(204);
  const roles = [{ id: "1", name: "ü" }];
  await connection.update(operation, () => admin.users.delRealmRoleMappings({ id: "me", roles }));
  await connection.remove(operation, () => admin.users.del({ id: "me" }));
  expect(requests).toEqual([`DELETE ${JSON.stringify(roles)}`, "DELETE"]);
});

describe("after a lost answer", () => {
  test.each([
    ["at once", [502, FOUND], "POST GET"],
    ["after a 408", [408, FOUND], "POST GET"],
    ["after the repeat's 409", [502, ABSENT, 409, FOUND], "POST GET POST GET"],
    ["after the repeat's 400", [504, ABSENT, 400, FOUND], "POST GET POST GET"],
    ["a while after the repeat's 409", [502, ABSENT, 409, ABSENT, FOUND], "POST GET POST GET GET"],
    ["although a 429 came between", [502, ABSENT, 429, FOUND], "POST GET POST GET"],
  ])("a creation is found %s", async (_, answers, expected) => {
    const { create, requests } = await answering(...answers);
    expect(await create()).toBe("its id");
    expect(requests.join(" ")).toBe(expected);
  });

  test.each([
    ["is found once the cache is cleared", [502, ABSENT, 204, FOUND], "POST GET POST GET"],
    ["is sent again if the cache may not be cleared", [502, ABSENT, 403, ABSENT, FOUND], "POST GET POST GET POST"],
    ["clears no cache if no node was lost", [503, ABSENT, FOUND], "POST GET POST"],
  ])("a creation in the realm's own cache %s", async (_, answers, expected) => {
    const { connection, send, requests } = await answering(...answers);
    const find = () => connection.find(operation, send("GET"));
    expect(await connection.create({ ...operation, needs: "manage-realm" }, send("POST"), find)).toBe("its id");
    expect(requests.join(" ")).toBe(expected);
  });

  test.each([
    ["update", "PUT", [502, 409, 204]],
    ["update", "PUT", [502, 500, 204]],
    ["remove", "DELETE", [502, 400, ABSENT]],
  ])("%s sends its %s again after a collision: %j", async (verb, method, answers) => {
    const { connection, send, requests, onWrite } = await answering(...answers);
    await connection[verb](operation, send(method));
    expect(requests).toEqual([method, method, method]);
    expect(onWrite).toHaveBeenCalled();
  });

  test("a refusal that lasts is reported in the server's words", async () => {
    const { connection, send, requests } = await answering(502, [400, '{"error":"too short"}']);
    await expect(connection.update(operation, send("PUT"))).rejects.toMatchObject({
      status: 400,
      explanation: "HTTP 400: too short",
    });
    expect(requests).toHaveLength(5);
  });
});

test.each([[[409]], [[429, 409]]])("without a lost answer, %j is someone else's object", async (answers) => {
  const { create, requests, onWrite } = await answering(...answers);
  await expect(create()).rejects.toMatchObject({ status: 409 });
  expect(requests).toEqual(answers.map(() => "POST"));
  expect(onWrite).not.toHaveBeenCalled();
});
