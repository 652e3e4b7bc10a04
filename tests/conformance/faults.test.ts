// Faults at each request that a kind makes. One module stands for each kind.
import { beforeAll, describe, expect, test } from "vitest";
import { mainModuleNames } from "../../build/paths.js";
import { futureRealm } from "../support/definitions.js";
import { QUICK_HASHING } from "../support/flows.js";
import { moduleIn } from "../support/module.js";
import { startProxy } from "../support/proxy.js";
import { person, useRealm } from "../support/realm.js";
import { SECRET, samples } from "../support/samples.js";
import { offeredByServer } from "../support/server-samples.js";

const json = (status, error) => ({
  status,
  headers: { "content-type": "application/json" },
  body: JSON.stringify({ error }),
});

const isAdminRequest = ({ path }) => path.includes("/admin/");
const isRead = (request) => isAdminRequest(request) && !request.isWrite;
const isWrite = (request) => request.isWrite;
const keyOf = ({ method, path, body }) => `${method} ${path} ${body}`;

/** A hook of the proxy that gives `answer` to each chosen request, and lets its repeat pass. */
function atFirstAttempts(isChosen, answer) {
  const awaitingRepeat = new Set();
  return (request) => {
    if (!isChosen(request) || awaitingRepeat.delete(keyOf(request))) return undefined;
    awaitingRepeat.add(keyOf(request));
    return answer;
  };
}

/** Each gives the proxy's hooks for a fault at every chosen request. */
const PASSING_FAULTS = {
  "a 503": (isChosen) => ({ before: atFirstAttempts(isChosen, json(503, "unavailable")) }),
  "a 429": (isChosen) => ({ before: atFirstAttempts(isChosen, json(429, "slow down")) }),
  "a lost connection": (isChosen) => ({ before: atFirstAttempts(isChosen, "drop") }),
  "a lost answer": (isChosen) => ({ after: atFirstAttempts(isChosen, "drop") }),
  "an expired token": (isChosen) => {
    // Each request passes only with another token than it first came with.
    const firstTokens = new Map();
    return {
      before(request) {
        if (!isChosen(request)) return undefined;
        const { authorization } = request.headers;
        if (!firstTokens.has(keyOf(request))) firstTokens.set(keyOf(request), authorization);
        return firstTokens.get(keyOf(request)) === authorization ? json(401, "HTTP 401 Unauthorized") : undefined;
      },
    };
  },
};

/** Runs a task that changes something, with the fault at every chosen request. */
async function expectFinished(module, task, fault, isChosen) {
  const proxy = await startProxy(PASSING_FAULTS[fault](isChosen));
  const result = await module.run({ ...task, auth_keycloak_url: proxy.url });
  expect([result.failed, result.changed], result.msg).toEqual([undefined, true]);
  expect(JSON.stringify(result)).not.toMatch(SECRET);
  expect(proxy.requests.some(isChosen)).toBe(true);
  return result;
}

/** Runs a task against a server that fails from its `at`th chosen request on. Gives nothing if the task needs fewer. */
async function runUntilBreakdown(module, task, at, isChosen) {
  let chosen = 0;
  let first;
  const proxy = await startProxy({
    before(request) {
      if (isChosen(request) && ++chosen === at) first = request;
      return first && json(500, "out of order");
    },
  });
  const result = await module.run({ ...task, auth_keycloak_url: proxy.url });
  const where = `request ${at}, ${first?.method} ${first?.path}: ${result.msg}`;
  expect(JSON.stringify(result), where).not.toMatch(SECRET);
  if (!first) {
    expect([result.failed, result.changed], where).toEqual([undefined, true]);
    return undefined;
  }
  const hasWritten = proxy.writes().some(({ number }) => number < first.number);
  expect(result, where).toMatchObject({ failed: true, changed: hasWritten });
  expect(result.changes.length > 0, where).toBe(hasWritten);
  expect(JSON.stringify(result), where).toContain("out of order");
  return { hasWritten, where };
}

const modules = await offeredByServer(mainModuleNames());

describe.each(modules.map((name) => [samples[name].kind, name]))("%s, through %s", (_kind, name) => {
  const sample = samples[name];
  const realm = useRealm(sample.realm);
  const module = moduleIn(name, realm);
  // The task goes back and forth between versions 1 and 2, and the server must end as an undisturbed run leaves it.
  const expected = {};
  let version = 2;
  const nextTask = () => {
    version = 3 - version;
    return sample.task(version);
  };

  beforeAll(async () => {
    for (const _ of [1, 2, 1]) {
      await module.succeed(nextTask());
      expected[version] = await sample.observe(realm);
    }
    expect(expected[1]).not.toEqual(expected[2]);
  });

  test.each(Object.keys(PASSING_FAULTS))("finishes despite %s at every read, and at every write", async (fault) => {
    // The two versions make much the same reads, but different writes.
    for (const isChosen of [isRead, isWrite, isWrite]) {
      await expectFinished(module, nextTask(), fault, isChosen);
      expect(await sample.observe(realm), isChosen.name).toEqual(expected[version]);
    }
  });

  test("when the server breaks down at each request in turn, `changed` is true to it and the next run converges", async () => {
    for (let at = 1; ; at++) {
      const breakdown = await runUntilBreakdown(module, sample.task(3 - version), at, isAdminRequest);
      if (!breakdown) break;
      // A run that wrote nothing leaves nothing to finish.
      if (!breakdown.hasWritten) continue;
      await module.succeed(nextTask());
      expect(await sample.observe(realm), breakdown.where).toEqual(expected[version]);
    }
    version = 3 - version;
    expect(await sample.observe(realm)).toEqual(expected[version]);
  });
});

describe("creating a realm from a definition", () => {
  const task = { definition: { enabled: true, roles: { realm: [{ name: "clerk" }] } } };
  const expectCreated = async (realm) => {
    expect((await realm.get()).enabled).toBe(true);
    expect((await realm.get("/roles/clerk")).name).toBe("clerk");
  };

  test.each(["a 503", "a lost answer"])("finishes despite %s at every write", async (fault) => {
    const { realm, config } = futureRealm();
    await expectFinished(config, task, fault, isWrite);
    await expectCreated(realm);
  });

  test("when the server breaks down once the realm exists, the next run finishes it", async () => {
    const { realm, config } = futureRealm();
    expect(await runUntilBreakdown(config, task, 2, isWrite)).toMatchObject({ hasWritten: true });
    await config.succeed(task);
    await expectCreated(realm);
  });
});

describe("the login and the logout, which all modules share", () => {
  const realm = useRealm({ ...QUICK_HASHING, users: [person("owner", "s3cret-of-the-owner")] });
  const roles = moduleIn("role", realm);
  // Only a password login opens a session to end.
  const asOwner = {
    auth_client_id: "admin-cli",
    auth_client_secret: null,
    auth_username: "owner",
    auth_password: "s3cret-of-the-owner",
  };
  const isLoginOrLogout = (request) => !isAdminRequest(request);
  beforeAll(async () => realm.grant((await realm.get("/users?username=owner"))[0].id, ["realm-admin"]));

  test.each(["a 503", "a 429", "a lost connection", "a lost answer"])("finish despite %s", async (fault) => {
    const { warnings } = await expectFinished(roles, { ...asOwner, name: fault }, fault, isLoginOrLogout);
    expect(warnings).toEqual([]);
  });

  test("a server that breaks down at the login fails the task", async () => {
    const task = { ...asOwner, name: "never" };
    expect(await runUntilBreakdown(roles, task, 1, isLoginOrLogout)).toMatchObject({ hasWritten: false });
  });
});
