// The tests of this file build on each other.
import { expect, test } from "vitest";
import { brokeredLogin, loginByDomain } from "../../support/brokering.js";
import { moduleIn } from "../../support/module.js";
import {
  hasGroupRoles,
  organizationIn,
  providerAt,
  shop,
  upstreamWith,
  usernamesAt,
} from "../../support/organizations.js";
import { requestsOfUnchanged } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const twelve = Array.from({ length: 12 }, (_, index) => `n${String(index).padStart(2, "0")}`);
const upstream = useRealm(upstreamWith("ann@acme.example", "bob@acme.example", "cem@acme.example", "dea@acme.example"));
const realm = useRealm(shop({ users: [person("mira"), ...twelve.map((username) => ({ username, enabled: true }))] }));
const organizations = moduleIn("organization", realm);
const providers = moduleIn("identity_provider", realm);

const pathOf = async (alias) => `/organizations/${(await organizationIn(realm, alias)).id}`;
const exists = async (username) => (await realm.get(`/users?exact=true&username=${username}`)).length > 0;
const risksIn = ({ risks }) => risks.map(({ risk, reason }) => `${risk}: ${reason}`);

test("people at its domain are sent to its provider, and become its members", async () => {
  await realm.post("/identity-provider/instances", providerAt(upstream, "acme-sso", "acme.example"));
  const result = await organizations.converge({
    name: "Acme Inc.",
    alias: "acme",
    description: "Our first",
    redirect_url: "http://127.0.0.1/welcome",
    attributes: { tier: "gold" },
    domains: "ACME.example, *.acme.test",
    identity_providers: ["acme-sso"],
    members: ["Mira"],
  });
  expect(risksIn(result)).toEqual([expect.stringMatching(/^widens_access: .*'acme-sso' becomes a member/)]);
  expect(await loginByDomain(realm, "ann@acme.example")).toBe(true);
  expect(await usernamesAt(realm, `${await pathOf("acme")}/members`)).toEqual(["ann", "mira"]);
});

test("what a task omits stays, although the server erases it", async () => {
  const before = await realm.get(await pathOf("acme"));
  const { risks } = await organizations.succeed({
    name: "Acme",
    moved_from: "Acme Inc.",
    attributes: { region: "eu" },
  });
  const after = await realm.get(await pathOf("acme"));
  expect({ ...after, domains: new Set(after.domains) }).toEqual({
    ...before,
    name: "Acme",
    attributes: { tier: ["gold"], region: ["eu"] },
    domains: new Set(before.domains),
  });
  expect(risks).toEqual([]);
  expect(await loginByDomain(realm, "bob@acme.example")).toBe(true);
});

test("an attribute that the server would answer with 500 is refused", async () => {
  const { errors } = await organizations.refuse({ alias: "acme", attributes: { tier: "x".repeat(256) } });
  expect(errors).toEqual([expect.stringMatching(/^attributes.tier: .*255/)]);
});

test("every mistake is told at once, with the nearest name", async () => {
  const { errors } = await organizations.refuse({
    organizations: [
      { name: "globex", domains: ["acme.example"], identity_providers: ["acme-sso", "acme-ss"], members: ["mirra"] },
      { name: "acme" },
    ],
  });
  expect(errors.filter((error) => !error.includes("on Keycloak 26.0")).sort()).toEqual([
    expect.stringMatching(/^organizations\[0\].domains\[0\]: .*belongs to organization 'Acme'/),
    expect.stringMatching(/^organizations\[0\].identity_providers\[0\]: .*belongs to organization 'Acme'/),
    expect.stringMatching(/^organizations\[0\].identity_providers\[1\]: .*Did you mean 'acme-sso'/),
    expect.stringMatching(/^organizations\[0\].members\[0\]: .*Did you mean 'mira'/),
    expect.stringMatching(/^organizations\[1\].name: 'acme' is the alias of organization 'Acme'/),
  ]);
});

test.runIf(hasGroupRoles)(
  "its groups give roles inside the claim, to members and through a provider's mapper",
  async () => {
    const result = await organizations.converge({
      alias: "acme",
      groups: [
        { name: "staff", sub_groups: [...twelve, { name: "buyers", description: "They buy", realm_roles: ["buyer"] }] },
      ],
      members: [{ username: "mira", groups: ["staff/buyers"] }],
    });
    expect(risksIn(result)).toEqual([
      expect.stringMatching(/^widens_access: .*'\/staff\/buyers'.* gain realm role 'buyer'/),
    ]);
    await realm.post(`/clients/${(await realm.client("app")).id}/protocol-mappers/models`, {
      name: "groups",
      protocol: "openid-connect",
      protocolMapper: "oidc-organization-group-membership-mapper",
      config: { addGroupRoleMappings: "true", "access.token.claim": "true" },
    });
    const { access_token } = await realm.logIn("mira", "mira-password", { client_id: "app", scope: "organization" });
    const claims = JSON.parse(Buffer.from(access_token.split(".")[1], "base64url"));
    expect(claims.organization.acme).toMatchObject({ groups: ["/staff/buyers"], realm_access: { roles: ["buyer"] } });
    expect(claims.realm_access?.roles ?? []).not.toContain("buyer");

    const joining = (group) => ({
      alias: "acme-sso",
      mappers: [
        {
          name: "join",
          identityProviderMapper: "oidc-hardcoded-group-idp-mapper",
          config: { group, groupType: "ORGANIZATION" },
        },
      ],
    });
    expect((await providers.refuse(joining("/staff/buyer"))).msg).toContain("Did you mean '/staff/buyers'?");
    await providers.succeed(joining("/staff/buyers"));
    expect(await loginByDomain(realm, "cem@acme.example")).toBe(true);
    const { warnings } = await organizations.succeed({ alias: "acme", groups: [], prune: true }, { check: true });
    expect(warnings).toEqual([
      expect.stringContaining("ends the membership of 2 users"),
      expect.stringContaining("mapper 'join'"),
    ]);
  },
);

test("a disabled organization keeps its people out, and its provider comes back with it after any edit", async () => {
  const disabled = await organizations.succeed({ alias: "acme", enabled: false });
  expect(risksIn(disabled)).toEqual([
    expect.stringMatching(/^locks_out: .* of \d managed members and through .*'acme-sso'/),
  ]);
  expect(await brokeredLogin(realm, "acme-sso", "ann")).toBe(false);

  await realm.post("/identity-provider/instances", providerAt(upstream, "late", "*.acme.test"));
  await organizations.succeed({ alias: "acme", identity_providers: ["late"] });
  await organizations.succeed({ alias: "acme", domains: [{ name: "*.acme.test", state: "absent" }] });
  const edited = await providers.converge({ alias: "acme-sso", display_name: "Acme", trust_email: true });
  expect(risksIn(edited)).toEqual([expect.stringMatching(/^widens_access: /)]);
  expect(edited.warnings).toEqual([expect.stringContaining("stored as enabled")]);
  expect((await providers.succeed({ alias: "acme-sso", state: "gathered" })).gathered.enabled).toBeUndefined();
  expect(await providers.succeed({ alias: "acme-sso", enabled: true })).toMatchObject({
    changed: false,
    unverified: ["enabled"],
  });

  await organizations.succeed({ alias: "acme", enabled: true });
  expect(await brokeredLogin(realm, "acme-sso", "ann")).toBe(true);
  expect((await realm.get("/identity-provider/instances/late")).enabled).toBe(true);
});

test("a provider's domain must be its organization's, and passes to another organization with it", async () => {
  const foreign = await providers.refuse({ alias: "acme-sso", config: { "kc.org.domain": "acme.exampel" } });
  expect(foreign.msg).toContain("Did you mean 'acme.example'?");
  const moved = { domains: ["acme.example"], identity_providers: ["acme-sso"] };
  const task = {
    organizations: [
      { name: "globex", ...moved },
      { alias: "acme", domains: ["old.example"], identity_providers: [] },
    ],
    prune: true,
  };
  if (!(await isAtLeast26(1))) {
    expect((await organizations.refuse(task)).msg).toContain("before 'acme.example' moves");
    await organizations.succeed({ alias: "acme", domains: ["old.example"] });
  }
  await organizations.converge(task);
  expect(await loginByDomain(realm, "dea@acme.example")).toBe(true);
  expect(await usernamesAt(realm, `${await pathOf("globex")}/members`)).toEqual(["dea"]);
});

test("lists are read past their first ten, with one request for each organization's members", async () => {
  const task = {
    organizations: twelve.map((name) => ({
      name,
      domains: [`${name}.example`],
      members: name === "n11" ? twelve : [name],
    })),
  };
  expect((await organizations.succeed(task)).msg).toContain("12 created");
  expect(await usernamesAt(realm, `${await pathOf("n11")}/members`)).toEqual(twelve);
  expect(await requestsOfUnchanged(organizations, task)).toHaveLength(2 + twelve.length);
});

test.runIf(hasGroupRoles)("too few rights are not taken for absence", async () => {
  const querier = await realm.serviceAccount("querier", ["query-organizations", "query-users"]);
  const blind = await organizations.refuse({ ...querier, name: "globex", state: "absent" });
  expect(blind.msg).toContain("view-organizations");
  const manager = await realm.serviceAccount("manager", ["manage-organizations", "query-users"]);
  const leaving = { ...manager, name: "globex", members: [{ username: "dea", state: "absent" }] };
  expect((await organizations.refuse(leaving)).msg).toContain("view-users");
  const uncounted = await organizations.succeed({ ...manager, name: "globex", state: "absent" }, { check: true });
  expect(uncounted.warnings).toEqual([expect.stringContaining("all its managed members")]);
});

test("removing a managed member deletes the account, and the plan says so", async () => {
  const leaving = { alias: "acme", members: ["ann", "mira"].map((username) => ({ username, state: "absent" })) };
  const moving = await organizations.refuse({ organizations: [leaving, { name: "globex", members: ["ann"] }] });
  expect(moving.msg).toContain("this task deletes user 'ann'");
  expect((await organizations.succeed({ alias: "acme", members: [], prune: true })).changed).toBe(false);
  const result = await organizations.converge(leaving);
  expect(result.warnings).toEqual([
    expect.stringMatching(/deletes 1 user \('ann'\).* membership of 1 user \('mira'\)/),
  ]);
  expect(result.changes).toContainEqual({ action: "delete", kind: "user", name: "ann" });
  expect([await exists("ann"), await exists("mira")]).toEqual([false, true]);
});

test("an organization is not pruned with a managed member who is another owner's", async () => {
  const config = moduleIn("realm_config", realm);
  await config.succeed({ owner: "people", definition: { users: [{ username: "dea" }] } });
  for (const task of [
    { organizations: [{ alias: "acme" }], prune: ["organizations"] },
    { name: "globex", members: [], prune: ["members"] },
  ]) {
    const { changes, warnings } = await organizations.succeed(task, { check: true });
    expect(JSON.stringify(changes)).not.toContain('"dea"');
    expect(warnings.join()).toContain("would delete user 'dea', who belongs to the owner 'people'");
  }
  await config.succeed({ owner: "sales", definition: { organizations: [{ name: "globex" }] } });
  expect(await config.succeed({ owner: "sales", definition: {}, prune: ["organizations"] })).toMatchObject({
    changes: [],
    skipped: [{ name: "globex", reason: expect.stringContaining("user 'dea', which belongs to the owner 'people'") }],
  });
});

test("deleting an organization deletes its managed members, also those who are in another", async () => {
  await organizations.succeed({ alias: "acme", members: ["dea"] });
  const task = { name: "globex", state: "absent" };
  expect((await organizations.refuse({ ...task, refuse_risks: ["loses_data"] })).msg).toContain(
    "deletes 1 user ('dea')",
  );
  await organizations.converge(task);
  expect(await exists("dea")).toBe(false);
  expect((await realm.get("/identity-provider/instances/acme-sso")).organizationId).toBeUndefined();
});

test("a realm with organizations turned off is not taken to have none", async () => {
  await realm.put("", { organizationsEnabled: false });
  expect((await organizations.refuse({ alias: "acme", state: "absent" })).msg).toContain("organizations_enabled");
});
