import { expect, test } from "vitest";
import { moduleIn } from "../support/module.js";
import { person, useRealm } from "../support/realm.js";

const realm = useRealm({ users: [person("mira")] });
const flows = moduleIn("authentication_v2", realm);

test("a bound flow decides who gets in", async () => {
  const steps = (last) =>
    ["direct-grant-validate-username", last].map((providerId) => ({ providerId, requirement: "REQUIRED" }));
  await flows.converge({
    alias: "grant",
    authenticationExecutions: steps("deny-access-authenticator"),
    bindings: { realm: ["direct_grant"] },
  });
  expect((await realm.logIn("mira", "mira-password")).status).not.toBe(200);
  await flows.converge({ alias: "grant", authenticationExecutions: steps("direct-grant-validate-password") });
  expect((await realm.logIn("mira", "mira-password")).status).toBe(200);
  expect((await realm.logIn("mira", "wrong")).status).not.toBe(200);
});
