// Every module that can bind a flow says so when that flow would let nobody in, or anybody.
import { expect, test } from "vitest";
import { webClient } from "../../support/browser.js";
import { futureRealm } from "../../support/definitions.js";
import { cookieOr, importedFlows, QUICK_HASHING, step } from "../../support/flows.js";
import { everyLogin } from "../../support/logins.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";

const GRANT = [step("direct-grant-validate-username"), step("direct-grant-validate-password")];
const OPEN = [step("auth-username-form")];
const realm = useRealm({
  ...QUICK_HASHING,
  users: [person("mira")],
  clients: [webClient("kiosk"), webClient("till")],
  ...importedFlows({
    grant: GRANT,
    open: OPEN,
    off: [step("auth-username-password-form", "DISABLED")],
    sound: cookieOr("sound forms", step("auth-username-password-form")),
    orphaned: [step("uninstalled-provider")],
  }),
});
const [realms, clients, providers, config] = ["realm", "client", "identity_provider", "realm_config"].map((name) =>
  moduleIn(name, realm),
);
const override = (given) => ({ client_id: "kiosk", authentication_flow_binding_overrides: given });
const review = async (module, task) => (await module.succeed(task, { check: true })).warnings;
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test.each([
  ["grant", [/Nobody can finish flow 'grant' in a browser login/], []],
  ["open", [/Anyone who knows a username can finish flow 'open' in a browser login/], [["username"]]],
  ["off", [/flow 'off' has no enabled step/], []],
  ["clients", [/flow 'clients' is a client-flow, but a browser login needs a basic-flow/], []],
  ["sound", [], [["username", "password"]]],
])("binding '%s' for browsers foretells who then logs in", async (alias, warnings, logins) => {
  expect(await review(config, { definition: { browserFlow: alias } })).toEqual(matching(...warnings));

  expect((await clients.converge(override({ browser_name: alias }))).warnings).toEqual(matching(...warnings));
  expect(await everyLogin(realm, "kiosk", "mira")).toEqual(logins);

  expect((await realms.converge({ browser_flow: alias })).warnings).toEqual(matching(...warnings));
  expect(await everyLogin(realm, "till", "mira")).toEqual(logins);
});

test("the warning names the option, for other kinds of login too", async () => {
  const { id } = (await realm.get("/authentication/flows")).find(({ alias }) => alias === "sound");
  expect(await review(clients, override({ direct_grant: id }))).toEqual(
    matching(/^authentication_flow_binding_overrides\.direct_grant: Nobody can finish flow 'sound' in a direct grant/),
  );
  const provider = {
    alias: "github",
    provider_id: "github",
    post_broker_login_flow_alias: "off",
    config: { clientSecret: "s3cret" },
  };
  expect(await review(providers, provider)).toEqual(matching(/^post_broker_login_flow_alias: flow 'off' has no/));
});

test("a definition's own flows are judged as it leaves them, and each slip is said once", async () => {
  const definition = {
    ...importedFlows({ fresh: GRANT, sound: OPEN }),
    browserFlow: "fresh",
    clients: [{ clientId: "till", authenticationFlowBindingOverrides: { browser: "sound" } }],
  };
  const warnings = matching(
    /^definition\.authenticationFlows\[1\]: Anyone who knows a username can finish flow 'sound'/,
    /^definition\.browserFlow: Nobody can finish flow 'fresh' in a browser login/,
  );
  expect(await review(config, { definition })).toEqual(warnings);
  expect(await review(futureRealm().config, { definition })).toEqual(warnings);
});

test("a flow that cannot be read is bound without a word", async () => {
  expect(await review(clients, override({ browser_name: "orphaned" }))).toEqual([]);
  const ofClients = await realm.serviceAccount("deployer", ["view-clients", "manage-clients"]);
  const { warnings, changed } = await clients.succeed({ ...ofClients, ...override({ browser_name: "open" }) });
  expect([warnings, changed]).toEqual([[], true]);
});
