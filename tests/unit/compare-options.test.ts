// The guard of the released options must itself be able to fail.
import { expect, test } from "vitest";
import { compareOptions } from "../releases/compare-options.js";
import { readFixture } from "../releases/fixtures.js";

const released = readFixture("0.1.0", "options.yml");

/** `edit` gets a copy of the released schema: its options, and the whole. */
function afterEdit(module, edit) {
  const edited = JSON.parse(JSON.stringify(released[module].schema));
  edit(edited.properties, edited);
  return compareOptions(released[module].schema, edited);
}

const set = Object.assign;
const rowOf = (options) => options.users.items.properties;

function rename(options, from, to, aliases) {
  options[to] = { ...options[from], aliases };
  delete options[from];
}

test.each([
  ["force: is no longer accepted", (options) => delete options.force],
  ["users[].firstName: is no longer accepted", (options) => delete rowOf(options).first_name.aliases],
  [
    "client_roles.*[].state: is no longer accepted",
    (options) => delete options.client_roles.additionalProperties.items.anyOf[1].properties.state,
  ],
  ["url: no longer means auth_keycloak_url", (options) => set(options, { url: {} }).auth_keycloak_url.aliases.pop()],
  ["self: now means origin", (options) => rename(options, "self", "origin", ["self"])],
  ["enabled: no longer takes boolean", (options) => set(options.enabled, { type: "string" })],
  ["groups[]: no longer takes string", (options) => options.groups.items.anyOf.shift()],
  ["access: no longer takes any type", (options) => set(options.access, { type: "object" })],
  ["exclusive[]: lost the choice federated_identities", (options) => options.exclusive.items.enum.pop()],
  ["email: now takes only some choices", (options) => set(options.email, { enum: ["a"] })],
  ["concurrency: the default 4 became 8", (options) => set(options.concurrency, { default: 8 })],
  ["enabled: the default undefined became true", (options) => set(options.enabled, { default: true })],
  ["concurrency: maximum fell to 32", (options) => set(options.concurrency, { maximum: 32 })],
  ["email: minLength rose to 1", (options) => set(options.email, { minLength: 1 })],
  ["realm: is now required", (_options, schema) => set(schema, { required: ["realm"] })],
  ["client_roles: no longer takes any key", (options) => delete options.client_roles.additionalProperties],
  ["client_roles: null now removes a key", (options) => set(options.client_roles, { nullRemoves: true })],
  [
    "the keys of client_roles: maxLength fell to 9",
    (options) => set(options.client_roles, { propertyNames: { maxLength: 9 } }),
  ],
  ["password_key: is no longer secret", (options) => delete options.password_key.secret],
  [
    "email: has the keyword pattern, which compare-options.ts must learn to judge",
    (options) => set(options.email, { pattern: "@" }),
  ],
])("it reports '%s'", (problem, edit) => {
  expect(afterEdit("user", edit).breaks).toEqual([problem]);
});

test("it follows an option that contains itself to any depth", () => {
  const { breaks } = afterEdit("authentication_v2", (_options, { $defs }) => {
    $defs.leaf = structuredClone($defs.step);
    delete $defs.leaf.properties.authenticationExecutions;
    $defs.step.properties.authenticationExecutions.items.$ref = "#/$defs/leaf";
  });
  expect(breaks).toEqual([`${"authenticationExecutions[].".repeat(2)}authenticationExecutions: is no longer accepted`]);
});

test("a name and its alias may swap, and aliases, choices and types may be added", () => {
  const comparison = afterEdit("authentication_v2", (options, schema) => {
    for (const holder of [options, schema.$defs.step.properties])
      rename(holder, "authenticationExecutions", "authentication_executions", ["authenticationExecutions"]);
    rename(options, "alias", "name", ["alias"]);
    schema.required = ["name"];
    options.state.enum.push("copied");
    options.description = { anyOf: [{ type: "string" }, { type: "boolean" }], aliases: ["comment"] };
  });
  expect(comparison).toMatchObject({ breaks: [], added: [] });
});

test("it lists new options, nested ones too, but not those inside a new one", () => {
  const { added } = afterEdit("user", (options) => {
    rowOf(options).nickname = { type: "string" };
    options.lockout = { type: "object", versionAdded: "0.2.0", properties: { lift: { type: "boolean" } } };
  });
  expect(added).toEqual([{ path: "users[].nickname" }, { path: "lockout", versionAdded: "0.2.0" }]);
});
