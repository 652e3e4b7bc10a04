import { expect, test } from "vitest";
import { exportOf } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { admitted, NEW, OLD, objects, people } from "../../support/renames.js";

const realm = useRealm();
const config = moduleIn("realm_config", realm);

const policies = ({ scope }) => ({
  clientPolicies: {
    policies: [
      {
        name: "strict",
        enabled: true,
        conditions: [{ condition: "client-scopes", configuration: { scopes: [scope], type: "Default" } }],
      },
    ],
  },
});

/** The flow's conditions and the policy are left out, so that only the renames can mend them. */
function renaming(from, to) {
  const { authenticationFlows, authenticatorConfig, ...rest } = objects(to, from);
  const flows = authenticationFlows.slice(0, 2).map(({ authenticationExecutions, ...header }) => header);
  return { definition: { ...rest, authenticationFlows: flows } };
}

async function expectDone(names) {
  const exported = await exportOf(realm);
  expect(JSON.stringify(exported)).not.toContain("renaming-");
  expect(exported.clientPolicies).toMatchObject(policies(names).clientPolicies);
  const configs = exported.authenticatorConfig.map(({ alias, config }) => ({ alias, config }));
  expect(configs).toEqual(expect.arrayContaining(objects(names).authenticatorConfig));
}

const sortOf = ({ method, path }) => method + path.replace(/[0-9a-f-]{36}/g, "");

/** A stop is the sorts of two writes in a row. The run is killed between them, and that stop is taken off the set. */
async function killAtNextStop(args, stops) {
  const killer = new AbortController();
  const proxy = await startProxy({
    before({ isWrite }) {
      if (isWrite && stops.delete(proxy.writes().slice(-2).map(sortOf).join(" "))) killer.abort();
      return killer.signal.aborted ? "hang" : undefined;
    },
  });
  return config.run({ ...args, auth_keycloak_url: proxy.url }, { signal: killer.signal });
}

test("every denial holds after each write, and the next run finishes wherever one is killed", async () => {
  await config.succeed({ definition: { ...objects(OLD), ...policies(OLD), users: people(OLD) } });
  expect(await admitted(realm)).toEqual(["olga at kiosk"]);

  // What the server has after a write is what a kill would leave there.
  const seen = new Set();
  const proxy = await startProxy({
    after: async ({ isWrite }) => void (isWrite && seen.add(String(await admitted(realm)))),
  });
  await config.succeed({ ...renaming(OLD, NEW), auth_keycloak_url: proxy.url });
  expect([...seen]).toEqual(["olga at kiosk"]);
  await expectDone(NEW);

  // Writes of one sort leave the same sort of state. So on the way back, a run is killed after the last write of each
  // sort, and each run starts from what the one before it left.
  const sorts = proxy.writes().map(sortOf);
  const stops = new Set(
    sorts
      .slice(0, -1)
      .flatMap((sort, index) => (sorts.lastIndexOf(sort) === index ? `${sort} ${sorts[index + 1]}` : [])),
  );
  expect(stops.size).toBeGreaterThan(5);
  const args = renaming(NEW, OLD);
  while (stops.size > 0) {
    const result = await killAtNextStop(args, stops);
    expect(result.killed, `${result.msg} Not reached: ${[...stops]}`).toBe(true);
    expect(await admitted(realm), `with ${stops.size} stops left`).toEqual(["olga at kiosk"]);
  }
  await config.succeed(args);
  await expectDone(OLD);
  expect(await admitted(realm)).toEqual(["olga at kiosk"]);
});
