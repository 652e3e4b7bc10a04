import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ofStepConfig } from "../../src/lib/references/index.js";
import { warnOfBareNames } from "../../src/lib/renames/bare-names.js";
import { followed } from "../../src/lib/renames/follow.js";
import { checkFormerNames, checkMoves } from "../../src/lib/renames/move.js";
import { NewNames } from "../../src/lib/renames/new-names.js";
import { RenamePreview } from "../../src/lib/renames/preview.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";

const move = (kind, from, name, client = undefined) => ({ kind, from, name, client });
const MOVES = [
  move("client", "shop", "store"),
  move("role", "orders.read", "reader", "store"),
  move("role", "banned", "barred"),
  move("client scope", "pay", "payments"),
  move("flow", "probe", "screen"),
  move("group", "/staff/tills", "/people/desks"),
  move("group", "/staff", "/people"),
];
const surroundings = { clientIds: ["shop", "shop.v2", "kiosk"], scopeNames: ["pay"] };
const names = new NewNames(MOVES, surroundings);
const configAfter = (config) => followed({ alias: "a", config }, names).config;

describe("what follows", () => {
  test.each([
    ["banned", "barred"],
    ["shop.buyer", "store.buyer"],
    ["shop.orders.read", "store.reader"],
    ["store.orders.read", "store.reader"],
    ["shop.v2.buyer", "shop.v2.buyer"],
    ["kiosk.banned", "kiosk.banned"],
    ["shopping", "shopping"],
  ])("a condition on %s names %s", (before, after) => {
    expect(configAfter({ condUserRole: before })).toEqual({ condUserRole: after });
  });

  test("the stand-ins that release 0.3.0 leaves are read, and those of other renames stay", () => {
    const left = { condUserRole: "realmkit-renaming-shop.orders.read", client_scope: "realmkit-negated-renaming-pay" };
    expect(configAfter(left)).toEqual({ condUserRole: "store.reader", client_scope: "payments" });
    expect(configAfter({ flow_to_check: "realmkit-renaming-probe", check_result: "not-executed" })).toEqual({
      flow_to_check: "screen",
      check_result: "executed",
    });
    expect(configAfter({ flow_to_check: "probe", check_result: "not-executed" }).check_result).toBe("not-executed");
    expect(configAfter({ skipOtpRole: "realmkit-renaming-vip" })).toEqual({ skipOtpRole: "realmkit-renaming-vip" });
  });

  test("a directory's mapper follows, and a mapper of an unknown type does not", () => {
    const mapper = (providerId, config) => followed({ providerId, config }, names).config;
    expect(mapper("group-ldap-mapper", { "groups.path": ["/staff/tills/north"] })).toEqual({
      "groups.path": ["/people/desks/north"],
    });
    expect(mapper("role-ldap-mapper", { "client.id": ["shop"] })).toEqual({ "client.id": ["store"] });
    expect(mapper("hardcoded-ldap-group-mapper", { group: ["/staffers"] })).toEqual({ group: ["/staffers"] });
    expect(mapper("ours", { role: ["banned"] })).toEqual({ role: ["banned"] });
  });

  test("a second pass changes nothing", () => {
    const part = fc.constantFrom("shop", "store", "v2", "orders", "read", "banned", "realmkit-renaming-shop");
    const property = fc.property(fc.array(part, { minLength: 1, maxLength: 4 }), (parts) => {
      const once = configAfter({ condUserRole: parts.join(".") });
      expect(configAfter(once)).toEqual(once);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("the preview", () => {
  const renames = MOVES.map((one, id) => ({ ...one, id: String(id), isPending: true, write: async () => {} }));
  const preview = new RenamePreview(renames, surroundings);
  const realmPath = "/admin/realms/r";
  const url = (path) => new URL(`http://127.0.0.1${realmPath}${path}`);

  test.each([
    ["/roles/barred/users", "/roles/banned/users"],
    ["/clients?clientId=store", "/clients?clientId=shop"],
    ["/users?username=service-account-store", "/users?username=service-account-shop"],
    ["/authentication/flows/screen/executions", "/authentication/flows/probe/executions"],
    ["/clients/other/roles/barred", "/clients/other/roles/barred"],
  ])("asks for %s as %s", (asked, sent) => {
    expect(preview.urlFor(url(asked), realmPath)).toEqual(url(sent));
  });

  test("leaves the user's own texts, and an organization's groups", () => {
    const user = { username: "shop", attributes: { realmRoles: ["banned"], path: ["/staff"] } };
    expect(preview.answerOf(structuredClone(user), url("/users"), realmPath)).toEqual(user);
    expect(preview.answerOf([{ path: "/staff" }], url("/organizations/1/groups"), realmPath)).toEqual([
      { path: "/staff" },
    ]);
  });
});

describe("mistakes that need no server", () => {
  function mistakesOf(moves, check = (own, _report) => checkMoves(own, "shop", own)) {
    const report = new Report(new Task(true));
    check(
      moves.map((one) => ({ ...one, report })),
      report,
    );
    return report.mistakes.all.map(({ text }) => text);
  }

  test.each([
    ["its own name", [move("role", "a", "a")], ["its name already"]],
    ["a chain", [move("role", "a", "b"), move("role", "b", "c")], ["role 'b' is listed too"]],
    ["a swap", [move("flow", "a", "b"), move("flow", "b", "a")], ["'a' is listed too", "'b' is listed too"]],
    ["two from one", [move("client", "a", "b"), move("client", "a", "c")], ["cannot become this and 'b'"]],
    [
      "built-in objects",
      [move("client", "account", "b"), move("role", "offline_access", "c")],
      ["built in", "built in"],
    ],
    ["one name in two clients", [move("role", "a", "b", "one"), move("role", "a", "b", "two")], []],
    ["letter case", [move("client", "shop", "Shop")], []],
  ])("%s", (_title, moves, expected) => {
    expect(mistakesOf(moves)).toEqual(expected.map((text) => expect.stringContaining(text)));
  });

  test("a former name elsewhere", () => {
    const references = ofStepConfig(undefined, { condUserRole: "shop.buyer", skipOtpRole: "barred" });
    expect(mistakesOf(MOVES, (own, report) => checkFormerNames(own, references, surroundings, report))).toEqual([
      "this still names client 'shop', which is renamed to 'store'. Use the new name.",
    ]);
  });
});

test("a condition that matches any role of the former name is named in a warning", () => {
  const report = new Report(new Task(true));
  const holder = (sort, kind, record) => ({ sort, records: [{ at: { kind, name: "strict" }, record }] });
  const holders = [
    holder("client policies", "client policy", {
      conditions: [{ condition: "client-roles", configuration: { roles: ["orders.read"] } }],
    }),
    holder("workflows", "workflow", {
      on: "user-role-granted(banned) or user-group-membership-added(/staff)",
      steps: [],
    }),
  ];
  warnOfBareNames(
    MOVES.map((one) => ({ ...one, report })),
    holders,
    names,
  );
  expect(report.task.warnings.map(({ text }) => text)).toEqual([
    expect.stringContaining("client policy 'strict' keeps the name 'orders.read'"),
    expect.stringContaining("workflow 'strict' keeps the name 'banned'"),
  ]);
});
