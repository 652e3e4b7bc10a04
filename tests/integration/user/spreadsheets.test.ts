import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../../support/ansible.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { allowAnyAttribute, canLogIn, recordOf, SHOP, storedUser } from "../../support/users.js";

const realm = useRealm({ ...SHOP, passwordPolicy: `${QUICK_HASHING.passwordPolicy} and length(6)` });
const users = moduleIn("user", realm);
beforeAll(() => allowAnyAttribute(realm));

function sheet(lines, encoding: BufferEncoding = "utf8") {
  const file = join(scratchFolder(), "staff.csv");
  writeFileSync(file, lines.join("\r\n"), encoding);
  return file;
}

const withoutFolder = (messages) => messages.map((message) => message.replace(/^\/.*?staff\.csv/, "staff.csv"));

test("Excel's CSV gives people who can log in, and each cell wins over its default", async () => {
  const lines = [
    "sep=;",
    "New staff, March;;;",
    "User Name;E-Mail;First Name;Last Name;Active;Group;Group;attributes.number;client_roles.billing;Password;Temporary",
    "00123;a@example.org;Inês;Müller;;/staff;/admins;007;payer, approver;0012345;no",
    ";;;",
    "paused;b@example.org;B;B;no;;;;;pässwort;no",
    "newcomer;c@example.org;C;C;;;;;;first-day;",
  ];
  const result = await users.converge({
    users_file: sheet(lines, "latin1"),
    users_defaults: {
      enabled: true,
      groups: ["/staff/finance"],
      attributes: { number: "none", site: "Bonn" },
      credentials: [{ temporary: true }],
    },
  });
  expect(result.warnings).toEqual([]);
  expect(JSON.stringify(result)).not.toMatch(/0012345|pässwort|first-day/);
  expect(await storedUser(realm, "00123")).toMatchObject({
    firstName: "Inês",
    attributes: { number: ["007"], site: ["Bonn"] },
    groups: ["/admins", "/everyone", "/staff"],
    roles: ["billing/approver", "billing/payer", "default-roles"],
  });
  expect((await storedUser(realm, "paused")).groups).toEqual(["/everyone", "/staff/finance"]);
  expect(await canLogIn(realm, "00123", "0012345")).toBe(true);
  expect((await realm.logIn("paused", "pässwort")).error_description).toBe("Account disabled");
  expect((await realm.logIn("newcomer", "first-day")).error_description).toBe("Account is not fully set up");
});

test("users_defaults fills the rows of users", async () => {
  await users.converge({
    users: [{ username: "filled" }, { username: "own", lastName: "Own", enabled: "no" }],
    users_defaults: { last_name: "Usual", enabled: "yes" },
  });
  expect(await recordOf(realm, "filled")).toMatchObject({ lastName: "Usual", enabled: true });
  expect(await recordOf(realm, "own")).toMatchObject({ lastName: "Own", enabled: false });
});

test("a cell that asks for a new password, in a row that sets none, gets a warning", async () => {
  const task = { users_file: sheet(["Username,Must change password", "one,yes", "two,no"]) };
  const warningsOf = async (more) => (await users.succeed({ ...task, ...more }, { check: true })).warnings;
  expect(withoutFolder(await warningsOf())).toEqual([
    expect.stringMatching(/^staff.csv, line 2, column 'Must change password': has no effect.*UPDATE_PASSWORD/),
  ]);
  expect(await warningsOf({ users_defaults: { credentials: [{ value: "first-day" }] } })).toEqual([]);
});

test("defaults that a deletion would pass over get the same warning as a row's own options", async () => {
  const task = { users: [{ username: "old" }], users_defaults: { state: "absent", groups: ["/staff"] } };
  expect((await users.succeed(task, { check: true })).warnings).toEqual([
    expect.stringMatching(/^users_defaults.groups: state: absent deletes the whole user/),
  ]);
});

const many = (row) => Array.from({ length: 200 }, (_, index) => row(index));

test("all mistakes that need no server come at once, each with its lines, and a repeat once", async () => {
  const lines = ["Staff", "Login,Dept,Enabled", ...many((index) => `p${index},Sales,perhaps`), "", "P7,,yes"];
  const { errors } = await users.refuse({ users_file: sheet(lines), users_defaults: { email_verified: "maybe" } });
  expect(withoutFolder(errors).sort()).toEqual([
    expect.stringMatching(/^staff.csv, line 2, column 'Dept': unknown column/),
    "staff.csv, line 204, column 'Login': user 'p7': the same username as line 10 ('p7').",
    "staff.csv, lines 3-202, column 'Enabled': must be true or false.",
    "users_defaults.email_verified: must be true or false.",
  ]);
});

test("a long list of users says a repeated mistake once too", async () => {
  const { errors } = await users.refuse({ users: many((index) => ({ username: `p${index}`, Dept: "Sales" })) });
  expect(errors).toEqual([expect.stringMatching(/^users\[0-199\]\.Dept: unknown option/)]);
});

test("what the realm refuses names the line, the column or the default", async () => {
  const lines = ["username,Group 1,Group 2,Password", "ann,/staff,/stuff,", "bob,,,tiny", "cyd,/admins,/stuff,"];
  const task = { users_file: sheet(lines), users_defaults: { realm_roles: ["clerck"] } };
  const { errors } = await users.refuse(task);
  expect(withoutFolder(errors)).toEqual([
    expect.stringMatching(/^staff.csv, lines 2, 4, column 'Group 2': .*'\/stuff'/),
    expect.stringMatching(/^staff.csv, lines 2-4: users_defaults.realm_roles\[0\]: .*Did you mean 'clerk'/),
    expect.stringMatching(/^staff.csv, line 3, column 'Password': user 'bob': /),
  ]);
  const { warnings } = await users.refuse(task, { check: true });
  expect(withoutFolder(warnings)).toContainEqual(expect.stringMatching(/^staff.csv, line 2, column 'Group 2': /));
});

test("a write that the server refuses names the line, and not the password", async () => {
  const body = JSON.stringify({ errorMessage: "Nobody may use hunter2-hunter2" });
  const refusal = { status: 400, headers: { "content-type": "application/json" }, body };
  const proxy = await startProxy({ before: (request) => (request.body.includes("hunter2") ? refusal : undefined) });
  const users_file = sheet(["username,password", "lucky,", "", "unlucky,hunter2-hunter2"]);
  const result = await users.run({ users_file, auth_keycloak_url: proxy.url });
  expect(result.msg).toMatch(/staff.csv, line 4: Cannot create user 'unlucky'.*Nobody may use \*{8}/);
  expect(result.users[1].msg).toContain("line 4");
});

test.each([
  [{ users_file: "nowhere.csv" }, "nowhere.csv: there is no such file."],
  [{ users_file: "examples/new-staff.csv", users: [] }, "users_file: give it or users, not both."],
  [{ users_file: "examples/new-staff.csv", enabled: true }, "Give it in a column, or in users_defaults."],
  [{ username: "alone", users_defaults: { enabled: true } }, "users_defaults: needs users or users_file."],
])("%j is refused", async (task, message) => {
  expect((await users.refuse(task)).errors).toEqual([expect.stringContaining(message)]);
});
