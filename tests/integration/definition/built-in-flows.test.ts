import { describe, expect, test } from "vitest";
import { flowsOf22, stepIn } from "../../support/built-in-flows.js";
import { exportOf, futureRealm } from "../../support/definitions.js";
import { importedFlows, QUICK_HASHING, step, subFlow } from "../../support/flows.js";
import { currentCode, everyLogin, personWith, REUSABLE_CODES } from "../../support/logins.js";
import { moduleIn } from "../../support/module.js";
import { killAfterWrite, requestsOfUnchanged } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";

const PEOPLE = {
  ...QUICK_HASHING,
  ...REUSABLE_CODES,
  users: [personWith("mira", { otp: true }), personWith("noah", {})],
  clients: [{ clientId: "kiosk", publicClient: true, directAccessGrantsEnabled: true, redirectUris: ["*"] }],
};
const exact = ["flows"];
const ofFlows = (list) => list.filter(({ kind }) => kind === "flow").map(({ name }) => name);
const flowKeys = ({ authenticationFlows, authenticatorConfig }) => ({ authenticationFlows, authenticatorConfig });

/** The server's own export of the flows and the realm's bindings, without ids. */
async function flowsOf(realm) {
  const exported = await exportOf(realm);
  const bindings = Object.entries(exported).filter(([key]) => key.endsWith("Flow"));
  return JSON.parse(
    JSON.stringify({ ...flowKeys(exported), bindings }, (key, value) => (key === "id" ? undefined : value)),
  );
}

/** The requests of the console. `name` is a provider, or the end of a sub-flow's alias. */
function consoleOf(realm) {
  const path = (flow) => `/authentication/flows/${encodeURIComponent(flow)}/executions`;
  const row = async (flow, name) =>
    (await realm.get(path(flow))).find((one) =>
      one.flowId ? one.displayName.endsWith(name) : one.providerId === name,
    );
  return {
    row,
    set: async (flow, name, fields) => realm.put(path(flow), { ...(await row(flow, name)), ...fields }),
    configure: async (flow, name, alias, config) =>
      realm.post(`/authentication/executions/${(await row(flow, name)).id}/config`, { alias, config }),
    async change(alias, fields) {
      const flow = (await realm.get("/authentication/flows")).find((one) => one.alias === alias);
      await realm.put(`/authentication/flows/${flow.id}`, { ...flow, ...fields });
      return flow.id;
    },
  };
}

async function editEverything(realm) {
  const { row, set, configure, change } = consoleOf(realm);
  await set("browser", "auth-otp-form", { requirement: "DISABLED" });
  await set("browser", "auth-cookie", { priority: 27 });
  await set("browser", "forms", { displayName: "our forms", description: "Ours" });
  await set("clients", "client-x509", { requirement: "DISABLED" });
  await change("docker auth", { description: "" });
  await configure("registration", "registration-recaptcha-action", "captcha", {
    "site.key": "a",
    "secret.key": "s3cret",
  });
  const configOf = async (name) => (await row("first broker login", name)).authenticationConfig;
  await realm.delete(`/authentication/config/${await configOf("idp-create-user-if-unique")}`);
  await realm.put(`/authentication/config/${await configOf("idp-review-profile")}`, {
    alias: "review",
    config: { "update.profile.on.first.login": "off" },
  });
}
const EDITED = ["browser", "clients", "docker auth", "first broker login", "registration"];

describe.each([
  ["a new realm", PEOPLE],
  ["a realm from Keycloak 22", { ...PEOPLE, ...flowsOf22() }],
])("%s", (_name, representation) => {
  const realm = useRealm(representation);
  const config = moduleIn("realm_config", realm);

  test("console edits are gathered, seen as drift, undone and made again", async () => {
    const gather = () => config.succeed({ state: "gathered" });
    const [made, before] = [await flowsOf(realm), await gather()];
    expect([before.gathered.definition.authenticationFlows, ofFlows(before.skipped)]).toEqual([undefined, []]);

    await editEverything(realm);
    const [edited, after] = [await flowsOf(realm), await gather()];
    const { definition } = after.gathered;
    const listed = definition.authenticationFlows.filter(({ topLevel, builtIn }) => topLevel && builtIn);
    expect([listed.map(({ alias }) => alias), ofFlows(after.skipped)]).toEqual([EDITED, []]);
    expect(after.secrets).toContain("authenticatorConfig[captcha].config.secret.key");
    expect(JSON.stringify(after)).not.toContain('"s3cret"');
    const requests = await requestsOfUnchanged(config, { definition, exact: true });
    expect(requests.filter(({ path }) => /authentication\/(flows|config|executions)/.test(path))).toEqual([]);

    const undone = await config.converge({ definition: before.gathered.definition, exact: true });
    expect(undone.changes.map(({ name }) => name).sort()).toEqual(EDITED);
    expect(await flowsOf(realm)).toEqual(made);

    definition.authenticatorConfig.find(({ alias }) => alias === "captcha").config["secret.key"] = "s3cret";
    const plain = await config.succeed({ definition });
    expect([plain.changes, ofFlows(plain.skipped)]).toEqual([[], EDITED]);
    expect(plain.warnings).toContainEqual(expect.stringContaining("exact covers flows"));
    const redone = await config.converge({ definition, exact });
    expect(JSON.stringify(redone)).not.toContain("s3cret");
    expect(await flowsOf(realm)).toEqual(edited);
  });
});

test("an old export's edit reaches a realm that the task creates, and only an added step is named", async () => {
  const { realm, config } = futureRealm();
  const definition = { ...PEOPLE, ...flowsOf22(), enabled: true, keycloakVersion: "22.0.5" };
  stepIn(definition, "forms", "Browser - Conditional OTP").requirement = "REQUIRED";
  definition.authenticationFlows
    .find(({ alias }) => alias === "direct grant")
    .authenticationExecutions.push({
      authenticator: "deny-access-authenticator",
      requirement: "REQUIRED",
      priority: 40,
    });
  const { changes, skipped } = await config.succeed({ definition });
  expect([ofFlows(changes), ofFlows(skipped)]).toEqual([["browser"], ["direct grant"]]);
  expect(await everyLogin(realm, "kiosk", "noah")).toEqual([["username", "password", "otp set-up"]]);
  const again = await config.succeed({ definition });
  expect([again.changes, ofFlows(again.skipped)]).toEqual([[], ["direct grant"]]);
});

describe("in one realm", () => {
  const realm = useRealm(PEOPLE);
  const config = moduleIn("realm_config", realm);

  /** The password alone, or the code alone. Disabling the one before enabling the other would need neither. */
  async function grantBy(factor) {
    const definition = flowKeys(await flowsOf(realm));
    const [password, otp] = factor === "password" ? ["REQUIRED", "DISABLED"] : ["DISABLED", "REQUIRED"];
    stepIn(definition, "direct grant", "direct-grant-validate-password").requirement = password;
    stepIn(definition, "direct grant", "Direct Grant - Conditional OTP").requirement = otp;
    return { definition, exact };
  }
  async function letsIn(client_id) {
    const status = async (password, otp) => (await realm.logIn("mira", password, { client_id, otp })).status === 200;
    return {
      either: (await status("mira-password", "")) || (await status("", currentCode())),
      neither: await status("", ""),
    };
  }
  const killed = (writes, task) =>
    killAfterWrite(writes, ({ url, signal }) => config.run({ ...task, auth_keycloak_url: url }, { signal }));

  test("killed after each write, logins find the old flow or the new one, and the next run finishes", async () => {
    const { id } = (await realm.get("/authentication/flows")).find(({ alias }) => alias === "direct grant");
    const kiosk = await realm.client("kiosk");
    await realm.put(`/clients/${kiosk.id}`, { ...kiosk, authenticationFlowBindingOverrides: { direct_grant: id } });
    const [tasks, expected] = [[await grantBy("password"), await grantBy("otp")], []];
    for (const task of tasks) {
      await config.succeed(task);
      expected.push(await flowsOf(realm));
    }
    let writes = 0;
    for (let isKilled = true; isKilled; ) {
      const turn = writes++ % 2;
      isKilled = (await killed(writes, tasks[turn])).killed === true;
      for (const client of ["admin-cli", "kiosk"])
        expect(await letsIn(client), `${client}, after write ${writes}`).toEqual({ either: true, neither: false });
      await config.succeed({ ...tasks[turn], prune: ["flows"] });
      expect(await flowsOf(realm), `after write ${writes}`).toEqual(expected[turn]);
      expect((await realm.client("kiosk")).authenticationFlowBindingOverrides).toEqual({ direct_grant: id });
    }
    expect(writes).toBeGreaterThan(7);

    // The fourth write is the first to the flow itself. A run that does not cover it puts it back.
    await config.succeed(tasks[0]);
    await killed(4, tasks[1]);
    await config.converge({ definition: { directGrantFlow: "direct grant" } });
    expect(await flowsOf(realm)).toEqual(expected[0]);
  });

  test("the review warns of a weak flow, which the diff shows step by step", async () => {
    const task = await grantBy("password");
    stepIn(task.definition, "forms", "auth-username-password-form").requirement = "ALTERNATIVE";
    const { warnings, diff } = await config.succeed(task, { check: true });
    expect(warnings).toContainEqual(expect.stringContaining("auth-username-password-form can never run"));
    expect(JSON.stringify(diff)).toContain("ALTERNATIVE auth-username-password-form");
  });

  test("a flow that lost its mark, or was then deleted, comes back", async () => {
    const { definition } = (await config.succeed({ state: "gathered" })).gathered;
    const { change, set } = consoleOf(realm);
    const made = await flowsOf(realm);
    await change("reset credentials", { builtIn: false });
    await set("reset credentials", "reset-credential-email", { requirement: "DISABLED" });
    await realm.put("", { dockerAuthenticationFlow: "browser" });
    await realm.delete(`/authentication/flows/${await change("docker auth", { builtIn: false })}`);
    const { changes } = await config.converge({
      definition: { ...definition, dockerAuthenticationFlow: "docker auth" },
      exact: true,
    });
    expect(ofFlows(changes)).toEqual(["reset credentials", "docker auth"]);
    stepIn(made, "docker auth", "docker-http-basic-authenticator").priority = 0;
    expect(await flowsOf(realm)).toEqual(made);
  });

  test("exact empties what an own flow omits, at no further request", async () => {
    const own = () => importedFlows({ own: [subFlow("inner", "REQUIRED", [step("auth-username-password-form")])] });
    const [described, bare] = [own(), own()];
    for (const flow of described.authenticationFlows) flow.description = "Said";
    for (const flow of bare.authenticationFlows) delete flow.description;
    await config.succeed({ definition: described });
    const plain = await requestsOfUnchanged(config, { definition: bare });
    await config.converge({ definition: bare, exact });
    expect(JSON.stringify(await flowsOf(realm))).not.toContain("Said");
    expect(await requestsOfUnchanged(config, { definition: bare, exact })).toHaveLength(plain.length);
  });
});
