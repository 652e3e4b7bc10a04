import { expect, test } from "vitest";
import { exportOf } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { killAfterWrite, startProxy } from "../../support/proxy.js";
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

  // Writes of one sort leave the same sort of state, so the run is killed after the last of each sort.
  const sorts = proxy.writes().map(({ method, path }) => method + path.replace(/[0-9a-f-]{36}/g, ""));
  const counts = sorts.flatMap((sort, index) =>
    sort !== sorts[index + 1] && sorts.lastIndexOf(sort) === index ? index + 1 : [],
  );
  let [from, to] = [NEW, OLD];
  for (const count of counts) {
    const args = renaming(from, to);
    const result = await killAfterWrite(count, ({ url, signal }) =>
      config.run({ ...args, auth_keycloak_url: url }, { signal }),
    );
    expect(result.killed, result.msg).toBe(true);
    expect(await admitted(realm), `after write ${count}`).toEqual(["olga at kiosk"]);
    await config.succeed(args);
    await expectDone(to);
    [from, to] = [to, from];
  }
  expect(await admitted(realm)).toEqual(["olga at kiosk"]);
});
