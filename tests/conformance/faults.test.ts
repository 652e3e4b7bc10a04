import { beforeAll, describe, expect, test } from "vitest";
import { moduleNames } from "../../build/paths.js";
import { moduleIn } from "../support/module.js";
import { startProxy } from "../support/proxy.js";
import { useRealm } from "../support/realm.js";
import { SECRET, samples } from "../support/samples.js";

const json = (status, error) => ({
  status,
  headers: { "content-type": "application/json" },
  body: JSON.stringify({ error }),
});

/** Each gives the proxy's hooks for a fault at request number `at`. */
const PASSING_FAULTS = {
  "a 503": (at) => ({ before: ({ number }) => (number === at ? json(503, "unavailable") : undefined) }),
  "a 429": (at) => ({ before: ({ number }) => (number === at ? json(429, "slow down") : undefined) }),
  "a lost connection": (at) => ({ before: ({ number }) => (number === at ? "drop" : undefined) }),
  "a lost answer": (at) => ({ after: ({ number }) => (number === at ? "drop" : undefined) }),
  "an expired token": (at) => {
    let expired;
    return {
      before({ number, headers: { authorization } }) {
        if (number === at) expired = authorization;
        return authorization && authorization === expired ? json(401, "HTTP 401 Unauthorized") : undefined;
      },
    };
  },
};

describe.each(moduleNames())("%s", (name) => {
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
    for (const _ of [1, 2, 1, 2]) {
      await module.succeed(nextTask());
      expected[version] = await sample.observe(realm);
    }
    expect(expected[1]).not.toEqual(expected[2]);
  });

  /** Runs the next version with a fault at request 1, then 2, and so on, until a run ends before its fault. */
  async function atEachRequest(fault, judge) {
    const proxy = await startProxy();
    for (let at = 1; at === 1 || proxy.requests.length >= at - 1; at++) {
      Object.assign(proxy, { before: undefined, after: undefined }, fault(at));
      proxy.requests.length = 0;
      const task = { ...nextTask(), auth_keycloak_url: proxy.url };
      const result = await module.run(task);
      const { method, path } = proxy.requests[at - 1] ?? {};
      const where = `request ${at}, ${method} ${path}: ${result.msg}`;
      expect(JSON.stringify(result), where).not.toMatch(SECRET);
      await judge({ result, where, proxy, at });
      expect(await sample.observe(realm), where).toEqual(expected[version]);
    }
  }

  test.each(Object.keys(PASSING_FAULTS))("finishes despite %s, at each request in turn", async (fault) => {
    await atEachRequest(PASSING_FAULTS[fault], ({ result, where }) => {
      expect([result.failed, result.changed], where).toEqual([undefined, true]);
    });
  });

  test("when the server breaks down at each request in turn, `changed` is true to it and the next run converges", async () => {
    const breakDown = (at) => ({ before: ({ number }) => (number >= at ? json(500, "out of order") : undefined) });
    await atEachRequest(breakDown, async ({ result, where, proxy, at }) => {
      if (at > proxy.requests.length) return;
      expect(result, where).toMatchObject({ failed: true, changed: proxy.writes().some(({ number }) => number < at) });
      expect(result.changes.length > 0, where).toBe(result.changed);
      expect(JSON.stringify(result), where).toContain("out of order");
      await module.succeed(sample.task(version));
    });
  });
});
