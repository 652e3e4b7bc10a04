import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { samples } from "../../support/samples.js";

const JSON_TYPE = { "content-type": "application/json" };
const onAdmin = (answer) => (request) => (request.path.includes("/admin/") ? answer : undefined);

// All modules share the connection. For `realm` alone, a missing realm is no error.
describe.each(["realm", "user"])("%s", (name) => {
  const realm = useRealm(samples[name].realm);
  const module = moduleIn(name, realm);
  const task = (proxy) => ({ ...samples[name].task(0), auth_keycloak_url: proxy.url });

  test("an empty answer is never taken for absence", async () => {
    const proxy = await startProxy({ before: onAdmin({ status: 200, headers: JSON_TYPE }) });
    expect((await module.refuse(task(proxy), { check: true })).msg).toContain("the answer is empty");
  });

  test("a 413 comes with advice", async () => {
    const proxy = await startProxy({ before: ({ isWrite }) => (isWrite ? { status: 413 } : undefined) });
    expect((await module.refuse(task(proxy))).msg).toMatch(/HTTP 413\. .*client_max_body_size.*split the task/);
  });

  test("works behind a gateway that compresses every answer and writes Application/JSON", async () => {
    const proxy = await startProxy({
      after(_, { status, headers: { location }, body }) {
        const headers = { "content-type": "Application/JSON", "content-encoding": "gzip" };
        return { status, headers: { ...headers, ...(location && { location }) }, body: gzipSync(body) };
      },
    });
    await module.converge(task(proxy));
  });
});

describe("a write whose answer is lost", () => {
  const realm = useRealm();
  const users = moduleIn("user", realm);

  test.each([
    ["user", "/users/", { username: "late" }, "/users?username=late", "username"],
    ["authentication_v2", "/flows", { alias: "late" }, "/authentication/flows", "alias"],
  ])("%s: it commits only after the task has looked, so the repeat gets 409", async (name, end, task, list, key) => {
    let first;
    const statuses = [];
    const proxy = await startProxy({
      async before(request) {
        if (!request.isWrite || !request.path.endsWith(end)) return undefined;
        first ??= request;
        if (first === request) return { status: 502 };
        await realm.post(first.path.split(realm.name)[1], JSON.parse(first.body));
        return undefined;
      },
      after: ({ isWrite, path }, { status }) => void (isWrite && path.endsWith(end) && statuses.push(status)),
    });
    await moduleIn(name, realm).converge({ ...task, auth_keycloak_url: proxy.url });
    expect(statuses).toEqual([409]);
    expect((await realm.get(list)).filter((found) => found[key] === "late")).toHaveLength(1);
  });

  test.each([
    ["missing", {}],
    ["malformed", { location: "http://[/users/wrong-id" }],
  ])("a 201 whose Location is %s: the task finds what it created", async (username, headers) => {
    const proxy = await startProxy({ after: (_, { status }) => (status === 201 ? { status, headers } : undefined) });
    const { end_state } = await users.succeed({ username, auth_keycloak_url: proxy.url });
    expect(end_state.id).toBe((await realm.get(`/users?username=${username}`))[0].id);
    expect(proxy.writes()).toHaveLength(1);
  });
});
