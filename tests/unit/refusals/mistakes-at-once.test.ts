// A mistake that the schema finds brings no false ones after it, and hides only those that may depend on it.
import { describe, expect, test } from "vitest";
import { mainModuleNames } from "../../../build/paths.js";
import { runModule } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { samples, withWrongTypes } from "../../support/samples.js";

async function refusal(module, args) {
  const proxy = await startProxy();
  const login = { auth_keycloak_url: proxy.url, auth_username: "nobody", auth_password: "s3cret", realm: "shop" };
  const result = await runModule(module, { ...login, ...args });
  expect(result).toMatchObject({ failed: true, changed: false });
  expect(proxy.requests).toEqual([]);
  expect(JSON.stringify(result)).not.toMatch(/s3cret/);
  return result;
}

const pathsOf = ({ errors }) => errors.map((line) => line.split(": ")[0]);

describe.each(mainModuleNames())("%s", (module) => {
  const sample = samples[module];

  test.each(sample.withoutServer)("%j comes with a wrong type and an unknown option", async (args, message) => {
    const slips = { validate_certs: "maybe", timeout: 5, http_agent: "two\nlines" };
    expect((await refusal(module, { ...sample.task(1), ...args, ...slips })).errors).toEqual([
      "timeout: unknown option. Did you mean 'connection_timeout'?",
      "validate_certs: must be true or false.",
      expect.stringMatching(/^http_agent: /),
      expect.stringContaining(message),
    ]);
  });

  test("a wrong type anywhere in a sound task is its only mistake", async () => {
    const task = { realm: "shop", state: "present", auth_username: "a", auth_password: "s3cret", ...sample.task(1) };
    for (const [place, spoilt] of withWrongTypes(task))
      expect((await refusal(module, spoilt)).errors, place).toHaveLength(1);
  });
});

const step = (fields) => ({ alias: "a", authenticationExecutions: [{ requirement: "REQUIRED", ...fields }] });

test.each([
  ["user", { id: {} }, ["id"]],
  ["user", { state: "lookup" }, ["state"]],
  ["user", { usernme: "mira" }, ["usernme"]],
  ["user", { username: "a", auth_username: null, auth_password: null, token: {} }, ["token"]],
  ["user", { username: "a", credentials: [{ type: "password", state: "gone" }] }, ["credentials[0].state"]],
  ["user", { username: "a", credentials: [{ type: "password", password: "s3cret" }] }, ["credentials[0].password"]],
  ["user", { users: [7, { username: "a" }, { username: "A" }] }, ["users[0]"]],
  [
    "user",
    { users: [{ username: "a" }, { username: "b", email: [] }, { username: "A" }] },
    ["users[1].email", "users[2].username"],
  ],
  ["user", { username: "a", client_cert: [], client_key: "a.pem" }, ["client_cert"]],
  ["user", { state: "bogus", users: [{ username: "a" }, { username: "A" }] }, ["state"]],
  [
    "user",
    { users: [{ username: [], credentials: [{ type: "password" }] }, { username: [] }] },
    ["users[0].username", "users[1].username"],
  ],
  ["authentication_v2", step({ provider: "auth-cookie" }), ["authenticationExecutions[0].provider"]],
  ["authentication_v2", step({ requirement: "OPTIONAL" }), ["authenticationExecutions[0].requirement"]],
  ["client_authz", { client_id: "a", policies: [{ name: "p", roles: ["r"] }] }, ["policies[0].type"]],
  ["client_authz", { client_id: "a", resources: [{}, {}] }, ["resources[0].name", "resources[1].name"]],
  ["password_policy", { rules: 5, prune: true }, ["rules"]],
  ["password_policy", { rules: { length: true, max_length: 4 } }, ["rules.length"]],
  ["password_policy", { rules: { length: 9, max_length: 4, digits: "x" } }, ["rules.digits", "rules"]],
  [
    "password_policy",
    { groups: [{ path: "/a", prune: "maybe", rules: { digits: -1, history: 3 } }] },
    ["groups[0].prune", "groups[0].rules.digits", "groups[0].rules.history"],
  ],
])("%s with %j is wrong at %j", async (module, args, paths) => {
  expect(pathsOf(await refusal(module, args))).toEqual(paths);
});

test("a task that cannot reach the server also hears what only the server could excuse", async () => {
  const rules = { length: "abc", digits: -1, lenght: 3, own_rule: 1 };
  expect(await refusal("password_policy", { rules })).toMatchObject({
    errors: [
      "rules.length: must be a whole number.",
      "rules.digits: the rule 'digits' must not be negative. That passes only where the server holds it already.",
      "rules.lenght: Keycloak has no rule 'lenght', unless a custom provider adds it. Did you mean 'length'?",
    ],
    warnings: ["rules.own_rule: Keycloak has no rule 'own_rule', unless a custom provider adds it."],
  });
});

test.each([
  ["user", { name: "mira" }, "username"],
  ["user", { username: "mira", surname: "Lee" }, "last_name"],
  ["user", { username: "mira", roles: ["a"] }, "realm_roles"],
  ["user", { users: [{ username: "mira", password: "s3cret" }] }, "credentials"],
  ["user", { username: "mira", state: "deleted" }, "absent"],
  ["authentication_v2", { alias: "a", name: "a" }, "alias"],
  ["authentication_v2", { alias: "a", user: "a" }, "auth_username"],
  ["authentication_v2", { alias: "a", steps: [] }, "authenticationExecutions"],
  ["authentication_v2", step({ providerId: "a", config: {} }), "authenticationConfig"],
  ["client_authz", { client_id: "a", resources: [{ name: "a", url: "/" }] }, "uris"],
  ["password_policy", { groups: [{ path: "/a", name: "a" }] }, "path"],
  ["password_policy", { verify_ssl: false }, "validate_certs"],
])("%s with %j is pointed to %s", async (module, args, meant) => {
  expect((await refusal(module, args)).errors).toEqual([expect.stringContaining(`Did you mean '${meant}'?`)]);
});

test("a wrong type inside an export hides neither its duplicates nor its cycles", async () => {
  const authorization_settings = {
    resources: [{ name: "twin", ownerManagedAccess: "maybe" }, { name: "twin" }],
    policies: [{ name: "loop", type: "aggregate", config: { applyPolicies: '["loop"]' } }],
  };
  expect((await refusal("client_authz", { client_id: "a", authorization_settings })).errors).toEqual([
    expect.stringMatching(/^authorization_settings.resources\['twin'\].*true or false/),
    expect.stringMatching(/^authorization_settings.resources\['twin'\].*duplicate name/),
    expect.stringMatching(/^authorization_settings.policies.*form a cycle/),
  ]);
});
