import { expect, test } from "vitest";
import { upgrade } from "../../src/kinds/older-export/upgrades/index.js";
import { newRealm } from "../../src/lib/export/new-realm.js";
import type { DefinitionContext } from "../../src/lib/export/section.js";
import { Snapshot } from "../../src/lib/export/snapshot.js";

const initial = new Snapshot(newRealm("shop"));

function upgraded(definition, server = "26.7.3") {
  const stored = new Snapshot({ ...initial.record, keycloakVersion: server });
  upgrade({ definition, stored, initial, isExact: () => false } as unknown as DefinitionContext);
  return definition;
}

function priorities(keycloakVersion, server, given = { CONFIGURE_TOTP: 10, UPDATE_PASSWORD: 30, VERIFY_EMAIL: 50 }) {
  const requiredActions = Object.entries(given).map(([alias, priority]) => ({ alias, priority }));
  return upgraded({ keycloakVersion, requiredActions }, server).requiredActions.map(({ priority }) => priority);
}

test.each([
  ["26.6.9", "26.7.0", [54, 57, 50]],
  ["9.0.3", "26.10.0", [54, 57, 50]],
  ["22.0.13.redhat-00001", "999.0.0-SNAPSHOT", [54, 57, 50]],
  ["26.7.0", "26.7.3", [10, 30, 50]],
  ["26.10.0", "26.11.0", [10, 30, 50]],
  ["26.0.8", "26.4.7", [10, 30, 50]],
  ["nightly", "26.7.3", [10, 30, 50]],
])("a step of 26.7.0 gives an export of %s, on a server of %s, the priorities %j", (exported, server, expected) => {
  expect(priorities(exported, server)).toEqual(expected);
});

test("in an order that someone chose, OTP and password take the first free places after the email", () => {
  const given = { CONFIGURE_TOTP: 1, UPDATE_PASSWORD: 2, VERIFY_EMAIL: 58, UPDATE_PROFILE: 59 };
  expect(priorities("26.0.8", "26.7.3", given)).toEqual([61, 62, 58, 59]);
});

test("an export with its own scope `basic` keeps its clients as they are", () => {
  const scopesWith = (name) =>
    upgraded({ keycloakVersion: "24.0.5", clientScopes: [{ name }], clients: [{ defaultClientScopes: [] }] }).clients;
  expect(scopesWith("basic")).toEqual([{ defaultClientScopes: [] }]);
  expect(scopesWith("orders")).toEqual([{ defaultClientScopes: ["basic"] }]);
});

test.each([
  ["order:*", { "parameterized.scope.type": "string" }],
  ["order:[0-9]+", { "parameterized.scope.type": "custom", "parameterized.scope.regexp": "[0-9]+" }],
  ["other:*", { "parameterized.scope.regexp": "other:*" }],
])("a dynamic scope with the pattern %s becomes a parameterized one", (pattern, expected) => {
  const attributes = { "is.dynamic.scope": "true", "dynamic.scope.regexp": pattern };
  const { clientScopes } = upgraded({ keycloakVersion: "26.0.8", clientScopes: [{ name: "order", attributes }] });
  expect(clientScopes[0].attributes).toEqual({ "is.parameterized.scope": "true", ...expected });
});
