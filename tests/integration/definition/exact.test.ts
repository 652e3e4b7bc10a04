// What `exact` resets, judged by tokens and logins. exact-properties.test.ts proves its law.
import { describe, expect, test } from "vitest";
import { claimsOf } from "../../support/clients.js";
import { claim, comparable, futureRealm, shop } from "../../support/definitions.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { requestsOfUnchanged } from "../../support/proxy.js";
import { CLIENT_SECRET, person, useRealm } from "../../support/realm.js";

const EXACT = { exact: true, prune: true };
const BASE = { ...QUICK_HASHING, enabled: true };
const MIRA = { grant_type: "password", client_id: "kiosk", username: "mira", password: "mira-password" };
const KIOSK = { clientId: "kiosk", publicClient: true, directAccessGrantsEnabled: true };
const namesIn = (changes) => changes.map(({ action, kind, name }) => `${action} ${kind} ${name}`).sort();
const gather = async (config) => (await config.succeed({ state: "gathered" })).gathered.definition;
const hardcodedRole = (role) => ({
  name: "boss",
  protocol: "openid-connect",
  protocolMapper: "oidc-hardcoded-role-mapper",
  config: { role },
});

async function realmWith(definition) {
  const { realm, config } = futureRealm();
  await config.succeed({ definition: { ...BASE, ...definition } });
  return { realm, config };
}

test("what someone turns on in the console is unseen by a plain review, and undone by an exact run", async () => {
  const { realm, config } = await realmWith({
    roles: { realm: [{ name: "boss" }] },
    clients: [KIOSK, { clientId: "web", publicClient: true }],
    users: [person("mira")],
  });
  const definition = await gather(config);
  const [kiosk, web, management] = await Promise.all(
    ["kiosk", "web", "realm-management"].map((id) => realm.client(id)),
  );
  await realm.put("", { registrationAllowed: true, accessTokenLifespan: 86_400 });
  await realm.put(`/clients/${web.id}`, { ...web, directAccessGrantsEnabled: true });
  await realm.post(`/clients/${kiosk.id}/protocol-mappers/models`, hardcodedRole("boss"));
  const admin = await realm.get(`/clients/${management.id}/roles/realm-admin`);
  await realm.post(`/roles/default-roles-${realm.name}/composites`, [admin]);
  const observed = async () => {
    const { exp, iat, realm_access, resource_access } = await claimsOf(realm, MIRA);
    return {
      lifespan: exp - iat,
      isBoss: realm_access.roles.includes("boss"),
      isAdmin: "realm-management" in resource_access,
      hasPasswordGrant: (await claimsOf(realm, { ...MIRA, client_id: "web" })) !== undefined,
      mayRegister: (await realm.get()).registrationAllowed,
    };
  };
  expect(Object.values(await observed())).not.toContain(false);
  expect((await config.succeed({ definition, prune: true }, { check: true })).changes).toEqual([]);

  const { changes } = await config.converge({ definition, ...EXACT });
  expect(namesIn(changes)).toEqual([
    "delete mapper kiosk: boss",
    `remove composite default-roles-${realm.name}: realm-management: realm-admin`,
    "update client web",
    `update realm ${realm.name}`,
  ]);
  expect(await observed()).toEqual({
    lifespan: 300,
    isBoss: false,
    isAdmin: false,
    hasPasswordGrant: false,
    mayRegister: false,
  });
});

test("reverting a commit takes back what it added, for the kinds that exact lists", async () => {
  const before = { ...BASE, clients: [KIOSK], roles: { realm: [{ name: "boss" }, { name: "clerk" }] } };
  const { realm, config } = await realmWith({
    ...before,
    accessTokenLifespan: 900,
    clients: [
      { ...KIOSK, protocolMappers: [claim("till", "7")] },
      { clientId: "other", description: "Unlisted" },
    ],
    roles: { realm: [{ name: "boss" }, { name: "clerk", composites: { realm: ["boss"] } }] },
    users: [{ ...person("mira"), realmRoles: ["clerk"] }],
  });
  const after = async (exact) => {
    await config.converge({ definition: before, exact });
    const { till, realm_access, exp, iat } = await claimsOf(realm, MIRA);
    return [till, realm_access.roles.includes("boss"), exp - iat];
  };
  expect(await after(["clients"])).toEqual([undefined, true, 900]);
  expect(await after(["roles"])).toEqual([undefined, false, 900]);
  expect(await after(["settings"])).toEqual([undefined, false, 300]);
  expect((await config.succeed({ definition: before, exact: true })).changes).toEqual([]);
  expect((await realm.client("other")).description).toBe("Unlisted");
});

test("people, omitted secrets, keys, salts and notBefore stay, and the review needs few more requests", async () => {
  const { realm, config } = await realmWith(shop());
  const pairwise = { name: "sub", protocol: "openid-connect", protocolMapper: "oidc-sha256-pairwise-sub-mapper" };
  const kiosk = await realm.client("kiosk");
  await realm.post(`/clients/${kiosk.id}/protocol-mappers/models`, { ...pairwise, config: {} });
  const definition = await gather(config);
  definition.clients.find(({ clientId }) => clientId === "kiosk").protocolMappers = [pairwise, claim("till", "7")];
  definition.users.push({ username: "mira" });
  await realm.put("", { notBefore: 1000 });
  await realm.put(`/clients/${kiosk.id}`, { ...(await realm.client("kiosk")), notBefore: 1000 });
  const kept = async () => {
    const { sub, realm_access } = await claimsOf(realm, MIRA);
    const billing = await claimsOf(realm, { client_id: "billing", client_secret: "s3cret-of-billing" });
    const stored = await Promise.all([realm.get("/keys"), realm.get("/users?username=mira")]);
    const saml = (await realm.client("http://127.0.0.1/wiki")).attributes["saml.signing.certificate"];
    return [sub, realm_access, billing.azp, stored, saml, (await realm.client("kiosk")).notBefore];
  };
  const [before, exported] = [await kept(), await comparable(realm)];
  await realm.put("", { registrationAllowed: true });
  await realm.put(`/clients/${kiosk.id}`, { ...(await realm.client("kiosk")), consentRequired: true });

  await config.converge({ definition, ...EXACT });
  expect([await kept(), await comparable(realm)]).toEqual([before, exported]);
  const [plain, exact] = [
    await requestsOfUnchanged(config, { definition }),
    await requestsOfUnchanged(config, { definition, exact: true }),
  ];
  expect(exact.length - plain.length).toBeLessThanOrEqual(5);
});

test("a deleted built-in object comes back, unless the definition says that it is gone", async () => {
  const { realm, config } = await realmWith({ clients: [KIOSK], users: [person("mira")] });
  const [whole, original] = [await gather(config), await comparable(realm)];
  const email = (await realm.get("/client-scopes")).find(({ name }) => name === "email");
  await realm.delete(`/client-scopes/${email.id}`);
  const [reduced, withoutEmail] = [await gather(config), await comparable(realm)];
  expect(reduced.absentBuiltIns).toEqual([{ kind: "client scope", name: "email" }]);
  expect((await config.succeed({ definition: reduced, ...EXACT })).changes).toEqual([]);

  await config.converge({ definition: whole, ...EXACT });
  expect([(await claimsOf(realm, MIRA)).email, await comparable(realm)]).toEqual([person("mira").email, original]);

  const { skipped } = await config.succeed({ definition: { absentBuiltIns: reduced.absentBuiltIns } });
  expect(skipped).toEqual([expect.objectContaining({ name: "email", reason: expect.stringContaining("exact") })]);
  await config.converge({ definition: reduced, ...EXACT });
  expect([(await claimsOf(realm, MIRA)).email, await comparable(realm)]).toEqual([undefined, withoutEmail]);

  const copy = futureRealm();
  await copy.config.succeed({ definition: reduced });
  expect(await comparable(copy.realm)).toEqual(withoutEmail);
});

test("the plan names what it cannot restore", async () => {
  const { realm, config } = await realmWith(shop());
  const definition = await gather(config);
  await realm.delete(`/clients/${(await realm.client("billing")).id}`);
  await realm.delete("/roles/manager");
  const { warnings } = await config.succeed({ definition, ...EXACT }, { check: true });
  expect(warnings).toContainEqual(expect.stringMatching(/^Not restored.*client 'billing'.*secret/));
  expect(warnings).toContainEqual(expect.stringMatching(/^Not restored.*manager/));
});

describe("with an account of the realm itself", () => {
  const realm = useRealm({
    ...QUICK_HASHING,
    groups: [{ name: "ops", clientRoles: { "realm-management": ["realm-admin"] } }],
    users: [{ ...person("boss"), groups: ["/ops"] }],
  });
  const config = moduleIn("realm_config", realm);

  test("a group that makes it an admin cannot be reset", async () => {
    const asBoss = {
      auth_client_id: "admin-cli",
      auth_client_secret: null,
      auth_username: "boss",
      auth_password: "boss-password",
    };
    const { msg } = await config.refuse({ ...asBoss, definition: { groups: [{ name: "ops" }] }, exact: ["groups"] });
    expect(msg).toContain("takes the role 'realm-admin'");
  });

  test("its client, its admin role and the realm keep working", async () => {
    await realm.put("", { registrationAllowed: true });
    const withoutRoles = { users: [{ serviceAccountClientId: "ansible", clientRoles: { "realm-management": [] } }] };
    for (const definition of [{}, { clients: [{ clientId: "ansible" }] }, withoutRoles])
      await config.succeed({ definition, ...EXACT });
    expect((await realm.get()).registrationAllowed).toBe(false);
    const { resource_access } = await claimsOf(realm, { client_id: "ansible", client_secret: CLIENT_SECRET });
    expect(resource_access["realm-management"].roles).toContain("realm-admin");
  });

  test.each([
    [{ exact: ["client"] }, "Did you mean 'clients'?"],
    [{ definition: { defaultsVersion: "27.1" } }, "definition.defaultsVersion"],
    [{ definition: { absentBuiltIns: [{ kind: "client scope", name: "emial" }] } }, "Did you mean 'email'?"],
  ])("%j is refused", async (task, message) => {
    expect((await config.refuse({ definition: {}, ...task })).msg).toContain(message);
  });
});
