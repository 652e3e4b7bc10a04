// The tests of this file build on each other.
import { afterAll, expect, test } from "vitest";
import { brokeredLogin, loginByDomain } from "../../support/brokering.js";
import { exportOf, futureRealm } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import {
  hasGroupRoles,
  organizationIn,
  organizationsOf,
  providerAt,
  shop,
  upstreamWith,
  usernamesAt,
} from "../../support/organizations.js";
import { person, TestRealm, useRealm } from "../../support/realm.js";
import { asServerAdmin, isAtLeast26 } from "../../support/server.js";

const upstream = useRealm(upstreamWith("ann@acme.example"));
const realm = new TestRealm();
realm.connection = { ...asServerAdmin, realm: realm.name };
afterAll(realm.remove);
const config = moduleIn("realm_config", realm);
const EXACTLY = { exact: true, prune: true };

const sso = providerAt(upstream, "acme-sso", "acme.example");
const pathOf = async (alias) => `/organizations/${(await organizationIn(realm, alias)).id}`;
const edit = async (alias, fields) => {
  const path = await pathOf(alias);
  await realm.put(path, { ...(await realm.get(path)), ...fields });
};
const skippedIn = ({ skipped }) => skipped.map(({ kind, name }) => `${kind} ${name}`);
let gathered;

test("a full export's organizations are carried out in a new realm", async () => {
  const buyers = {
    id: "g-2",
    name: "buyers",
    path: "/staff/buyers",
    parentId: "g-1",
    realmRoles: ["buyer"],
    subGroups: [],
  };
  const groups = [{ id: "g-1", name: "staff", path: "/staff", attributes: { floor: ["2"] }, subGroups: [buyers] }];
  const mapper = {
    name: "join",
    identityProviderAlias: "acme-sso",
    identityProviderMapper: "oidc-hardcoded-group-idp-mapper",
    config: { group: "/staff/buyers", groupType: "ORGANIZATION" },
  };
  const definition = shop({
    keycloakVersion: "26.7.3",
    enabled: true,
    users: [person("mira")],
    identityProviders: [{ ...sso, organizationId: "o-1" }, providerAt(upstream, "globex-sso", "globex.example")],
    identityProviderMappers: hasGroupRoles ? [mapper] : [],
    organizations: [
      {
        id: "o-1",
        name: "Acme Inc.",
        alias: "acme",
        enabled: true,
        description: "Our first",
        attributes: { tier: ["gold"] },
        domains: [{ name: "acme.example", verified: true }],
        members: [
          { username: "mira", membershipType: "UNMANAGED", groups: hasGroupRoles ? ["g-2"] : undefined },
          { username: "elsewhere", membershipType: "MANAGED" },
        ],
        groups: hasGroupRoles ? groups : undefined,
      },
      {
        name: "globex",
        enabled: false,
        domains: [{ name: "globex.example" }],
        identityProviders: [{ alias: "globex-sso", enabled: true, updateProfileFirstLoginMode: "on", config: {} }],
      },
    ],
  });
  expect(skippedIn(await config.converge({ definition }))).toEqual(["organization member elsewhere"]);
  expect(await loginByDomain(realm, "ann@acme.example")).toBe(true);
  const path = await pathOf("acme");
  expect(await usernamesAt(realm, `${path}/members`)).toEqual(["ann", "mira"]);
  if (!hasGroupRoles) return;
  const { id } = await realm.get(`${path}/groups/group-by-path/staff/buyers`);
  expect(await usernamesAt(realm, `${path}/groups/${id}/members`)).toEqual(["ann", "mira"]);
});

test("a gathered definition has no members, and arrives whole", async () => {
  const result = await config.succeed({ state: "gathered" });
  gathered = result.gathered.definition;
  expect([result.skipped, JSON.stringify(gathered).includes("mira")]).toEqual([[], false]);
  const target = futureRealm();
  const identityProviders = gathered.identityProviders.map((one) => ({
    ...one,
    config: { ...one.config, clientSecret: sso.config.clientSecret },
  }));
  await target.config.succeed({ definition: { ...gathered, identityProviders }, ...EXACTLY });
  expect(await organizationsOf(target.realm)).toEqual(await organizationsOf(realm));
  expect(await loginByDomain(target.realm, "ann@acme.example")).toBe(true);

  await target.config.succeed({ definition: { organizations: [{ alias: "globex", enabled: true }] } });
  expect((await target.realm.get("/identity-provider/instances/globex-sso")).enabled).toBe(true);
});

test("a playbook that skipped organizations keeps running, and removes none", async () => {
  const organizations = [
    { name: "Bad Name" },
    { name: "initech", domains: ["initech.example"] },
    { name: "x", domains: ["a b"] },
  ];
  const result = await config.succeed({ definition: { ...gathered, organizations }, prune: true });
  expect(skippedIn(result)).toEqual(["organization Bad Name", "organization x"]);
  expect(result.changes).toEqual([{ action: "create", kind: "organization", name: "initech" }]);
  const refused = await config.refuse({
    definition: { organizations: organizations.slice(0, 1) },
    exact: ["organizations"],
  });
  expect(refused.errors.filter((error) => !error.includes("on Keycloak 26.0"))).toEqual([
    expect.stringMatching(/^definition.organizations\[0\].alias: required/),
  ]);
});

test("a partial export prunes no organization, and does not disable a provider that only reads so", async () => {
  const definition = await exportOf(realm);
  definition.identityProviders.find(({ alias }) => alias === "globex-sso").displayName = "Globex";
  const { changes } = await config.succeed({ definition, prune: ["organizations"] });
  expect(changes).toEqual([{ action: "update", kind: "identity provider", name: "globex-sso" }]);
  await edit("globex", { enabled: true });
  expect((await realm.get("/identity-provider/instances/globex-sso")).enabled).toBe(true);
});

// Keycloak 26.0 lets no organization give up its last domain.
const needsDomain = !(await isAtLeast26(1));
const spareDomains = (name) => (needsDomain ? [{ name: `spare.${name}.example` }] : []);

test("one exact run takes back every edit, addition and deletion, and keeps the members", async () => {
  await config.succeed({ definition: gathered, ...EXACTLY });
  const before = await organizationsOf(realm);
  expect(before.map(({ alias }) => alias)).toEqual(["acme", "globex"]);
  const acme = await pathOf("acme");
  await realm.delete(await pathOf("globex"));
  await realm.delete(`${acme}/identity-providers/acme-sso`);
  await edit("acme", {
    name: "Renamed",
    description: "",
    redirectUrl: "http://127.0.0.1/elsewhere",
    attributes: { extra: ["1"] },
    domains: [{ name: "globex.example" }, ...spareDomains("acme")],
  });
  await realm.post(`${acme}/identity-providers`, { toJSON: () => "globex-sso" });
  const domains = [{ name: "acme.example" }, ...spareDomains("intruder")];
  const intruder = await realm.post("/organizations", { name: "intruder", domains });
  await realm.post(`/organizations/${intruder}/identity-providers`, { toJSON: () => "acme-sso" });
  if (hasGroupRoles) {
    const { id } = await realm.get(`${acme}/groups/group-by-path/staff`);
    await realm.put(`${acme}/groups/${id}`, { name: "staff", description: "Edited", attributes: {} });
    await realm.post(`${acme}/groups/${id}/role-mappings/realm`, [await realm.get("/roles/auditor")]);
    await realm.post(`${acme}/groups/${id}/children`, { name: "extra" });
    await realm.delete(`${acme}/groups/${(await realm.get(`${acme}/groups/group-by-path/staff/buyers`)).id}`);
  }
  await edit("acme", { enabled: false });

  await config.converge({ definition: gathered, ...EXACTLY });
  expect(await organizationsOf(realm)).toEqual(before);
  expect(await usernamesAt(realm, `${acme}/members`)).toEqual(["ann", "mira"]);
  expect(await brokeredLogin(realm, "acme-sso", "ann")).toBe(true);
});

test("organizations that were turned off come back as they were", async () => {
  const before = await organizationsOf(realm);
  await realm.put("", { organizationsEnabled: false });
  await config.succeed({ definition: { identityProviders: [{ alias: "acme-sso", displayName: "Acme" }] } });
  const { warnings } = await config.succeed({ definition: gathered, ...EXACTLY });
  expect(warnings).toContainEqual(expect.stringContaining("still had 'Acme Inc.', 'globex'"));
  expect(await organizationsOf(realm)).toEqual(before);
});
