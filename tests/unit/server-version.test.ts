import { expect, test } from "vitest";
import { versionOf } from "../../src/lib/keycloak/server-info.js";

const withFeatures = (...names) => ({
  features: ["AUTHORIZATION", ...names].map((name) => ({ name, enabled: false })),
});

test.each([
  ["26.4.0", withFeatures()],
  ["26.5.0", withFeatures("OPENTELEMETRY_LOGS")],
  ["26.6.0", withFeatures("OPENTELEMETRY_LOGS", "SCIM_API")],
  ["26.7.0", withFeatures("OPENTELEMETRY_LOGS", "PARAMETERIZED_SCOPES", "SCIM_API")],
  ["26.0.8", { ...withFeatures(), systemInfo: { version: "26.0.8" } }],
  ["26.8.1", { ...withFeatures("PARAMETERIZED_SCOPES"), systemInfo: { version: "26.8.1" } }],
])("a server's description gives the version %s", (version, info) => {
  expect(versionOf(info)).toBe(version);
});
