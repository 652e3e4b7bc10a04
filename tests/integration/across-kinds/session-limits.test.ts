// A client's session limits against the realm's, which the server compares from 26.5 on.
import { expect, onTestFinished, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { TestRealm, useRealm } from "../../support/realm.js";
import { asServerAdmin, isAtLeast26 } from "../../support/server.js";

const realm = useRealm({ ssoSessionIdleTimeout: 600, ssoSessionMaxLifespan: 600 });
const [realms, clients, config] = ["realm", "client", "realm_config"].map((name) => moduleIn(name, realm));
const CHECK = { check: true };
const EXCESS = /601 is above sso_session_\w+ \(600\)/;
const serverRefuses = await isAtLeast26(5);

/** The server's own admin is told the version. `write` is the same change without a module. */
async function expectServersVerdict(module, args, write) {
  const task = { ...asServerAdmin, auth_client_id: null, auth_client_secret: null, ...args };
  expect(JSON.stringify(await module.run(task, CHECK))).toMatch(EXCESS);
  if (serverRefuses) {
    expect((await module.refuse(task)).errors).toEqual([expect.stringMatching(EXCESS)]);
    await expect(write()).rejects.toThrow();
  } else {
    expect((await module.converge(task)).warnings).toContainEqual(expect.stringMatching(EXCESS));
  }
}

test.each(["client.session.idle.timeout", "client.session.max.lifespan"])("a client's %s", async (key) => {
  const client = { clientId: key, attributes: { [key]: "601" } };
  await expectServersVerdict(clients, client, () => realm.post("/clients", client));
  expect((await clients.converge({ ...client, attributes: { [key]: 600 } })).warnings ?? []).toEqual([]);
  expect((await clients.refuse({ ...client, attributes: { [key]: "10m" } }, CHECK)).msg).toContain("of seconds");
});

test.each(["clientSessionIdleTimeout", "clientSessionMaxLifespan"])("a realm's %s", async (key) => {
  await expectServersVerdict(realms, { [key]: 601 }, () => realm.put("", { [key]: 601 }));
  await realms.converge({ [key]: 600 });
});

test("a definition's client is judged by the realm as the run leaves it", async () => {
  const client = { clientId: "long", attributes: { "client.session.idle.timeout": "601" } };
  await expectServersVerdict(config, { definition: { clients: [client] } }, () => realm.post("/clients", client));
  const rememberMe = { rememberMe: true, ssoSessionIdleTimeoutRememberMe: 601 };
  const definition = { ...rememberMe, clients: [{ ...client, clientId: "remembered" }] };
  expect((await config.converge({ definition })).warnings ?? []).toEqual([]);
});

test("a new realm gets a client whose limits are above a realm's usual ones, and both are lowered in one run", async () => {
  const fresh = new TestRealm();
  fresh.connection = { ...asServerAdmin, realm: fresh.name };
  onTestFinished(fresh.remove);
  for (const seconds of [90_000, 300]) {
    const limits = {
      ssoSessionIdleTimeout: seconds,
      ssoSessionMaxLifespan: seconds,
      clientSessionIdleTimeout: seconds,
    };
    const attributes = { "client.session.idle.timeout": `${seconds}`, "client.session.max.lifespan": `${seconds}` };
    const definition = { ...limits, enabled: true, clients: [{ clientId: "kiosk", attributes }] };
    await moduleIn("realm_config", fresh).converge({ definition });
    expect(await fresh.get()).toMatchObject(limits);
    expect((await fresh.client("kiosk")).attributes).toMatchObject(attributes);
  }
});
