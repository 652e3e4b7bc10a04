import { expect, test } from "vitest";
import { isAllowed } from "../../src/definition/expect/allowed.js";
import { differences } from "../../src/definition/expect/claims.js";
import { checkClaims } from "../../src/definition/expect/tokens.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";

const claims = {
  aud: "ledger",
  scope: "openid email",
  email_verified: true,
  realm_access: { roles: ["clerk", "administrator"] },
  resource_access: { "shop.web": { roles: ["buy"] } },
  "https://example.org/tier": 2,
  teams: [{ name: "north" }, { name: "south" }],
};

test.each([
  [{ aud: "ledger" }, { aud: "ledge" }],
  [{ scope: "email" }, { scope: "mail" }],
  [{ email_verified: "true" }, { email_verified: "false" }],
  [{ "realm_access.roles": ["clerk", "administrator"] }, { "realm_access.roles": "admin" }],
  [{ "resource_access.shop.web.roles": "buy" }, { "resource_access.shop.roles": "buy" }],
  [{ resource_access: "shop.web" }, { resource_access: "shop" }],
  [{ "https://example.org/tier": "2" }, { "https://example.org/tier": "22" }],
  [{ "teams.name": "south" }, { "teams.name": "west" }],
  [{ aud: "" }, { constructor: "" }],
  [["realm_access.roles"], ["email"]],
])("a token has %j and lacks %j, and not the reverse", (has, lacks) => {
  expect(differences(claims, { has, lacks })).toEqual([]);
  expect(differences(claims, { has: lacks, lacks: has })).toHaveLength(2);
});

test("a list under has needs all its values, and one under lacks forbids each", () => {
  const listed = { "realm_access.roles": ["clerk", "boss"] };
  expect(differences(claims, { has: listed, lacks: listed })).toEqual([
    "realm_access.roles lacks 'boss' (it has 'clerk', 'administrator')",
    "realm_access.roles has 'clerk'",
  ]);
});

test("an expectation that cannot fail is refused or warned of", () => {
  const report = new Report(new Task(false));
  const paths = [
    "realm_acess.roles",
    "resource_access.shop.role",
    "realm_access.roles",
    "resource_access.shop",
    "email",
  ];
  checkClaims(
    [{ client: "a", has: {} }, ...paths.map((path) => ({ client: "a", lacks: { [path]: "admin" } }))],
    report,
  );
  expect(report.mistakes.all.map(({ path }) => path)).toEqual(["expect.tokens[0]"]);
  expect(report.task.warnings.map(({ path }) => path)).toEqual(["expect.tokens[1].lacks", "expect.tokens[2].lacks"]);
});

test.each([
  [{ kind: "group", name: "/ops/night" }, { groups: ["ops"] }, { groups: ["/op", "/ops/night/late"] }],
  [{ kind: "user", name: "mira" }, { users: ["Mira"] }, { service_accounts: ["mira"] }],
  [{ kind: "service account", name: "ci" }, { service_accounts: ["ci"] }, { users: ["ci"] }],
  [{ kind: "role", name: "boss", client: "shop" }, { roles: ["shop/boss"] }, { roles: ["boss"] }],
  [{ kind: "mapper", name: "m", owner: { kind: "client", name: "a" } }, { mappers: ["a/m"] }, { mappers: ["b/m"] }],
  [{ kind: "defaults", name: "" }, { new_users: true }, { users: ["new_users"] }],
])("%j is allowed by %j and not by %j", (holder, allowing, other) => {
  expect([isAllowed(holder, allowing), isAllowed(holder, other)]).toEqual([true, false]);
});
