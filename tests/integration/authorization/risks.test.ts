import { expect, test } from "vitest";
import { INVOICES, protectedClient, useAuthzRealm } from "../../support/authz.js";

const realm = useAuthzRealm();

test("a model's risks agree with who is then granted", async () => {
  const api = await protectedClient(realm);
  expect((await api.succeed(INVOICES)).risks).toEqual([]);
  expect(await api.who("invoice#approve")).toEqual(["mira"]);

  const looser = {
    policies: [{ name: "clerks", type: "role", roles: ["clerk", "customer", { name: "approver", client: "app" }] }],
  };
  const reason = "More people can get 'approve' on 'invoice'.";
  expect((await api.succeed(looser)).risks).toMatchObject([{ risk: "widens_access", kind: "permission", reason }]);
  expect(await api.who("invoice#approve")).toEqual(["mira", "omar"]);

  expect((await api.succeed(INVOICES)).risks).toMatchObject([{ risk: "locks_out" }]);
  expect(await api.who("invoice#approve")).toEqual(["mira"]);
});
