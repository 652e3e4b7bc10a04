// Today's module finishes a swap that release 0.1.0 left unfinished.
import { afterEach, describe, expect, test } from "vitest";
import { readFixture } from "../../releases/fixtures.js";
import { loadFlow } from "../../releases/load-flow.js";
import { aliasesIn, exportedSteps, exportRealm, QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const { byRenaming, thereAndBack } = readFixture("0.1.0", "stored/interrupted-swap.yml");

const realm = useRealm({
  ...QUICK_HASHING,
  roles: { realm: [{ name: "ban 1" }, { name: "ban 2" }] },
  users: [
    { ...person("pardoned"), realmRoles: ["ban 1"] },
    { ...person("banned"), realmRoles: ["ban 2"] },
  ],
  clients: [{ clientId: "kiosk", publicClient: true, directAccessGrantsEnabled: true }],
});
const flows = moduleIn("authentication_v2", realm);

async function bind(realmFlowAlias, clientFlowId) {
  await realm.put("", { directGrantFlow: realmFlowAlias });
  const kiosk = await realm.client("kiosk");
  await realm.put(`/clients/${kiosk.id}`, {
    ...kiosk,
    authenticationFlowBindingOverrides: { direct_grant: clientFlowId },
  });
}

/** The realm's own flows and their bindings, in the fixture's form. */
function stateIn(exported) {
  const own = exported.authenticationFlows.filter(({ topLevel, builtIn }) => topLevel && !builtIn);
  const kiosk = exported.clients.find(({ clientId }) => clientId === "kiosk");
  const kioskFlow = own.find(({ id }) => id === kiosk.authenticationFlowBindingOverrides.direct_grant);
  return {
    flows: Object.fromEntries(own.map(({ alias }) => [alias, exportedSteps(exported, alias)])),
    bound: { realm: exported.directGrantFlow, client: kioskFlow?.alias },
  };
}

async function load({ flows, bound }) {
  const ids = {};
  for (const [alias, steps] of Object.entries(flows)) ids[alias] = await loadFlow(realm, alias, steps);
  await bind(bound.realm, ids[bound.client] ?? "");
  expect(stateIn(await exportRealm(realm))).toEqual({ flows, bound });
}

async function expectFinished({ alias, authenticationExecutions }) {
  const exported = await exportRealm(realm);
  expect(stateIn(exported)).toEqual({
    flows: { [alias]: authenticationExecutions },
    bound: { realm: alias, client: alias },
  });
  expect(aliasesIn(exported).join()).not.toContain("_tmp_for_swap");
  for (const client_id of ["admin-cli", "kiosk"]) {
    expect((await realm.logIn("pardoned", "pardoned-password", { client_id })).status).toBe(200);
    expect((await realm.logIn("banned", "banned-password", { client_id })).status).toBe(401);
  }
}

afterEach(async () => {
  await bind("direct grant", "");
  for (const { id, builtIn } of await realm.get("/authentication/flows"))
    if (!builtIn) await realm.delete(`/authentication/flows/${id}`);
});

// Older servers lack the condition that refers to a sub-flow, and so makes a swap go there and back.
describe.each([byRenaming, ...((await isAtLeast26(2)) ? [thereAndBack] : [])])("swap %#", ({ task, states }) => {
  test.each(states.map((state) => [state.killed, state]))("killed %s", async (_stage, state) => {
    await load(state);
    // Bindings that exist must carry over without being declared.
    const rerun = state.bound.client ? { ...task, bindings: undefined } : task;
    expect((await flows.succeed(rerun)).changed).toBe(true);
    await expectFinished(task);
  });
});

test("a task without steps recovers them from the temporary flow", async () => {
  const { task, states } = byRenaming;
  await load(states.find(({ killed }) => killed === "with the old flow deleted"));
  await flows.converge({ alias: task.alias });
  await expectFinished(task);
});
