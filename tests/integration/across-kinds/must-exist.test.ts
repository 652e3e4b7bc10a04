import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";

const realm = useRealm({
  clients: [{ clientId: "billing", secret: "s3cret-of-billing" }],
  groups: [{ name: "staff", subGroups: [{ name: "finance" }] }],
});
const [client, group] = ["client", "group"].map((name) => moduleIn(name, realm));

test("a mistyped client is refused under every state, and check mode expects an earlier task to create it", async () => {
  const task = { client_id: "biling", must_exist: true, reveal_secret: true };
  const problem = "client_id: client 'biling' does not exist. Did you mean 'billing'?";
  for (const state of ["present", "absent", "gathered"])
    expect((await client.refuse({ ...task, state })).errors).toEqual([problem]);
  const review = await client.succeed(task, { check: true });
  expect(review.warnings).toEqual([expect.stringContaining(problem)]);
  expect(review.changes).toEqual([{ action: "update", kind: "client", name: "biling" }]);
  expect(await realm.client("biling")).toBeUndefined();
  expect(await client.succeed({ ...task, client_id: "billing" })).toMatchObject({ secret: "s3cret-of-billing" });
});

test("a mistyped group is refused, in a list too, unless its entry allows a new one", async () => {
  const groups = ["/staff/finanse", "/staf/finance", { path: "/guests", must_exist: false }];
  expect((await group.refuse({ groups, must_exist: true })).errors).toEqual([
    "groups[0].path: group '/staff/finanse' does not exist. Did you mean '/staff/finance'?",
    "groups[1].path: group '/staf/finance' does not exist. Did you mean '/staff/finance'?",
  ]);
  expect((await group.refuse({ name: "staf", must_exist: true, state: "absent" })).msg).toContain("mean '/staff'?");
  expect((await group.refuse({ id: "none", must_exist: true, state: "gathered" })).msg).toContain("no group has");
  const review = await group.succeed({ path: "/staf", must_exist: true }, { check: true });
  expect(review).toMatchObject({
    changes: [{ action: "update" }],
    warnings: [expect.stringContaining("earlier task")],
  });

  await group.succeed({ groups: ["/staff/finance", groups[2]], must_exist: true });
  expect((await realm.get("/groups")).map(({ name }) => name)).toEqual(["guests", "staff"]);
});
