import { expect, test } from "vitest";
import {
  ofAuthorizationPolicy,
  ofClientPolicies,
  ofProviderMapper,
  ofStepConfig,
  ofUserProfile,
  type Reference,
  readingsOf,
} from "../../src/lib/references/index.js";

const lines = (references: Reference[]): string[] => references.map(({ path, to }) => `${path}: ${to.kind} ${to.name}`);

test("a role with dots may be the realm's, or that of any client before a dot", () => {
  expect(ofStepConfig("conditional-user-role", { condUserRole: "a.b.c" }).flatMap(readingsOf)).toEqual([
    { kind: "role", name: "a.b.c" },
    { kind: "role", name: "c", client: "a.b" },
    { kind: "client", name: "a.b" },
    { kind: "role", name: "b.c", client: "a" },
    { kind: "client", name: "a" },
  ]);
});

test("a step names only what its own provider reads", () => {
  const config = { condUserRole: "clerk", client_scope: "pay" };
  expect(lines(ofStepConfig("conditional-client-scope", config))).toEqual(["config.client_scope: client scope pay"]);
  expect(ofStepConfig(undefined, config)).toHaveLength(2);
});

test("a directory's mapper needs the parents of its group, and no client when it maps realm roles", () => {
  const names = ofProviderMapper("group-ldap-mapper", { "groups.path": ["a/b/"] }).flatMap(readingsOf);
  expect(names.map(({ name }) => name)).toEqual(["/a/b", "/a"]);
  expect(ofProviderMapper("group-ldap-mapper", { "groups.path": ["/"] })).toEqual([]);
  expect(ofProviderMapper("role-ldap-mapper", { "client.id": ["a"], "use.realm.roles.mapping": ["true"] })).toEqual([]);
});

test("client policies and the profile tell where each name stands", () => {
  const conditions = [null, { condition: "client-scopes", configuration: { scopes: ["pay"] } }];
  const executors = [{ executor: "auth-flow-enforcer", configuration: { "auth-flow-alias": "strict" } }];
  const realm = { clientPolicies: { policies: [{ conditions }] }, clientProfiles: { profiles: [{ executors }] } };
  expect(
    lines([...ofClientPolicies(realm), ...ofUserProfile({ attributes: [{ selector: { scopes: [7] } }] })]),
  ).toEqual([
    "clientPolicies.policies[0].conditions[1].configuration.scopes: client scope pay",
    "clientProfiles.profiles[0].executors[0].configuration.auth-flow-alias: flow strict",
    "attributes[0].selector.scopes: client scope 7",
  ]);
});

test("an authorization policy holds JSON text, and broken text names nothing", () => {
  const readings = (roles: string): object[] =>
    ofAuthorizationPolicy({ type: "role", config: { roles } }).flatMap(readingsOf);
  expect(readings('[{"id": "shop/pay"}]')).toContainEqual({ kind: "role", name: "pay", client: "shop" });
  expect(readings('[{"id": "shop')).toEqual([]);
});
