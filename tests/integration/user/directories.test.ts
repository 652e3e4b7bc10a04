// People in a real OpenLDAP, judged by its entries and by logins.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { addDirectory, attributeMapper, groupMapper, roleMapper } from "../../support/directory.js";
import { hasExtension } from "../../support/extension.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";
import { groupEntry, PEOPLE, personEntry, ROLES, Slapd } from "../../support/slapd.js";
import { canLogIn, complete, KEY, password, recordOf, storedUser } from "../../support/users.js";

const realm = useRealm({
  ...QUICK_HASHING,
  users: [person("local")],
  groups: ["engineers", "staff", "visitors"].map((name) => ({ name })),
  roles: { realm: ["clerk", "developer", "employee"].map((name) => ({ name })) },
  clients: [{ clientId: "api", serviceAccountsEnabled: true, authorizationServicesEnabled: true }],
});
const users = moduleIn("user", realm);
const FIVE = ["ann", "bob", "cyd", "dan", "eve"];
const CHECK = { check: true };

let manager;
beforeAll(async () => {
  manager = await realm.serviceAccount("manager", ["manage-users"]);
});

/** A directory of its own for the enclosing `describe`. */
function useDirectory(config, mappers = {}, others = ["fay", "gus", "hal"]) {
  const slapd = Object.assign(new Slapd(), { id: "" });
  beforeAll(async () => {
    const people = [...FIVE, ...others].map((uid) => personEntry(uid, { givenName: uid, ou: "sales", title: "Dr" }));
    await slapd.create([...people, groupEntry("engineers", FIVE), groupEntry("developer", FIVE, ROLES)]);
    slapd.id = await addDirectory(realm.post, slapd.config(config), mappers);
  });
  afterAll(async () => {
    await realm.delete(`/components/${slapd.id}`);
    await slapd.remove();
  });
  return slapd;
}

const logsIn = (username, secret = `${username}-password`) => canLogIn(realm, username, secret);
const storedCount = () => realm.get("/users/count");

/** A refusal of the plan, and so of check mode too, that names the directory. */
async function refusal(task) {
  const { msg, errors } = await users.refuse(task);
  expect(errors, msg).toContainEqual(expect.stringContaining("directory 'corp'"));
  return msg;
}

describe.each([
  ["READ_ONLY", true],
  ["UNSYNCED", true],
  ["WRITABLE", true],
  ["READ_ONLY", false],
  ["WRITABLE", false],
])("%s, with importEnabled %s", (editMode, importEnabled) => {
  const writes = editMode === "WRITABLE";
  const slapd = useDirectory(
    { editMode, importEnabled },
    {
      department: attributeMapper("department", "ou", { "read.only": !writes }),
      title: attributeMapper("title", "title", { "read.only": true, "always.read.value.from.ldap": true }),
      groups: groupMapper("READ_ONLY"),
      roles: roleMapper(writes ? "LDAP_ONLY" : "READ_ONLY"),
      // An LDAP_ONLY mapper may hide the roles that another mapper gives.
      ...(!writes && { "all-employees": { providerId: "hardcoded-ldap-role-mapper", role: "employee" } }),
      "all-staff": { providerId: "hardcoded-ldap-group-mapper", group: "/staff" },
    },
  );

  test("a list sees what mappers give, and imports only those that it names", async () => {
    const held = { groups: ["/engineers", "/staff"], realm_roles: writes ? ["developer"] : ["developer", "employee"] };
    const rows = FIVE.map((username) => ({ username, ...held, attributes: { department: "sales" } }));
    expect(await users.succeed({ users: rows }, CHECK)).toMatchObject({ changed: false, warnings: [] });
    const plain = rows.map(({ realm_roles, ...row }) => row);
    expect(await users.succeed({ ...manager, users: plain })).toMatchObject({ changed: false, warnings: [] });
    const { gathered } = await users.succeed({ users: FIVE.map((username) => ({ username })), state: "gathered" });
    expect((await users.succeed({ ...gathered, prune: true })).changes).toEqual([]);
    expect(await storedCount()).toBe(importEnabled ? 6 : 1);
  });

  test("what would lose the person, or not hold, is refused before any write", async () => {
    const { id } = await recordOf(realm, "local");
    const msg = await refusal({
      users: [
        { username: "ann", force: true },
        { username: "local", federation_link: slapd.id },
        { username: "stranger", federation_link: slapd.id },
        { username: "bob", credentials: [{ type: "password", state: "absent" }] },
        { username: "cyd", attributes: { title: "Prof" } },
        { username: "dan", realm_roles: [{ name: "employee", state: "absent" }] },
        { username: "eve", groups: [{ name: "staff", state: "absent" }] },
      ],
    });
    expect(msg.match(/(?<=^- )[^:]+/gm).sort()).toEqual([
      "users[0].force",
      "users[1].federation_link",
      "users[2].federation_link",
      "users[3].credentials",
      "users[4].attributes.title",
      ...(writes ? [] : ["users[5].realm_roles[0]"]),
      "users[6].groups[0]",
    ]);
    expect([await logsIn("ann"), (await recordOf(realm, "local")).id]).toEqual([true, id]);
  });

  test("a mapped attribute is stored or refused, with or without view-realm", async () => {
    const task = { username: "ann", attributes: { department: "legal" }, last_name: "Married" };
    if (editMode === "READ_ONLY") {
      expect(await refusal(task)).toMatch(/last_name: .*read-only.*\n.*attributes.department: .*read-only/);
      expect((await users.refuse({ ...manager, ...task })).msg).toMatch(
        /department: the directory 'corp' is read-only/,
      );
      return;
    }
    expect((await users.converge({ ...manager, ...task })).warnings).toEqual([]);
    await users.converge({ username: "ann", attributes: { department: "audit" }, prune: ["attributes"] });
    expect((await recordOf(realm, "ann")).attributes).toMatchObject({ department: ["audit"], title: ["Dr"] });
    expect(await slapd.search("(uid=ann)")).toContain(writes ? "ou: audit" : "ou: sales");
    const ignored = await users.run({ ...manager, username: "ann", attributes: { title: "Prof" } });
    expect(ignored).toMatchObject({ failed: true, msg: expect.stringContaining("directory 'corp'") });
  });

  test("a password is set where it can be, and on_change answers at once", async () => {
    const task = { username: "bob", credentials: password("changed"), password_key: KEY };
    if (editMode === "UNSYNCED") await users.converge({ ...task, update_password: "on_change" });
    else await refusal({ ...task, update_password: "on_change" });
    if (writes) await users.succeed({ ...task, update_password: "always" });
    expect([await logsIn("bob", "changed"), await logsIn("bob")]).toEqual(
      editMode === "READ_ONLY" ? [false, true] : [true, false],
    );
  });

  test("a role from a mapper goes, or the task fails", async () => {
    const task = {
      users: FIVE.map((username) => ({ username, realm_roles: [{ name: "developer", state: "absent" }] })),
    };
    if (writes) {
      expect((await users.converge(task)).warnings).toEqual([expect.stringContaining("written to the directory")]);
      expect(await slapd.search("(cn=developer)")).not.toContain("uid=ann");
    } else {
      expect((await users.refuse(task)).msg).toContain("directory 'corp'");
    }
    expect((await storedUser(realm, "ann")).roles.includes("developer")).toBe(!writes);
  });

  test("a leaver is disabled and regrouped, where Keycloak can store that", async () => {
    const task = { username: "cyd", enabled: false, groups: ["visitors"], end_sessions: true };
    if (importEnabled) await users.converge(task);
    else expect(await refusal(task)).toMatch(/enabled: .*importEnabled.*\n.*groups\[0\]: .*importEnabled/);
    expect(await logsIn("cyd")).toBe(!importEnabled);
  });

  if (importEnabled && !writes)
    test("a leaver loses all but what the directory gives", async () => {
      await users.succeed({ username: "bob", groups: ["visitors"], realm_roles: ["clerk"] });
      const task = { username: "bob", prune: ["groups", "realm_roles"] };
      expect(await users.run(task)).toMatchObject({ failed: true, changed: true });
      const { groups, roles } = await storedUser(realm, "bob");
      expect([groups, roles.includes("clerk")]).toEqual([["/engineers", "/staff"], false]);
    });

  if (writes)
    test("a value that the directory refuses is not kept, so the next run tells of it again", async () => {
      const task = { username: "gus", email: "güs@example.org", ...(importEnabled && { enabled: false }) };
      for (const _ of [1, 2])
        expect(await users.run(task)).toMatchObject({
          failed: true,
          changes: [],
          msg: expect.stringContaining("may have refused a value"),
        });
      expect(await recordOf(realm, "gus")).toMatchObject({ email: "gus@example.org", enabled: true });
    });

  test("a deletion tells that the entry goes, or points to enabled: false", async () => {
    const task = { username: "dan", state: "absent" };
    expect((await users.refuse({ ...manager, ...task })).msg).toContain("enabled: false");
    if (writes) {
      const { changes, diff, warnings } = await users.converge(task);
      expect(changes).toContainEqual({ action: "delete", kind: "directory_entry", name: "dan: corp" });
      expect(diff.before.dan.directory_entry).toBe(`uid=dan,${PEOPLE} in 'corp'`);
      expect(warnings).toEqual([expect.stringContaining("deleted too")]);
    } else {
      expect(await refusal(task)).toContain("enabled: false");
    }
    expect([await logsIn("dan"), (await slapd.search("(uid=dan)")) !== ""]).toEqual([!writes, !writes]);
  });

  test("someone who has left the directory can be deleted, although the server's cache still has them", async () => {
    await users.succeed({ username: "hal", first_name: "hal" }, CHECK);
    await slapd.delete(`uid=hal,${PEOPLE}`);
    await users.succeed({ username: "hal", state: "absent" });
    expect(await recordOf(realm, "hal")).toBeUndefined();
  });

  test("an outage is a failure that names the directory, and leaves local users alone", async () => {
    await slapd.stop();
    onTestFinished(() => slapd.start());
    const tasks = [
      complete("fay"),
      { username: "fay", state: "absent" },
      { username: "eve", enabled: true, groups: ["engineers"], credentials: password("any") },
      { users: FIVE.map((username) => ({ username })) },
      { state: "gathered" },
    ];
    const namesIt = async (task) =>
      expect((await users.refuse(task)).msg).toMatch(/^Cannot reach the directory 'corp'/);
    for (const task of tasks) await namesIt(task);
    // On an older server, every search for users fails meanwhile.
    if (!(await isAtLeast26(4))) return;
    if (importEnabled) await namesIt({ ...manager, ...complete("fay") });
    await users.succeed({ username: "local", last_name: `${editMode} ${importEnabled}` });
    const { warnings } = await users.run({ ...manager, username: "fay", state: "absent" });
    expect(warnings).toEqual(importEnabled ? [] : [expect.stringContaining("Cannot tell whether a directory is down")]);
  });

  test("after it, the person who was named logs in", async () => {
    expect(await logsIn("fay")).toBe(true);
  });
});

describe("a directory that takes new users", () => {
  const slapd = useDirectory(
    { editMode: "WRITABLE", syncRegistrations: true },
    { department: attributeMapper("department", "ou"), phone: attributeMapper("phone", "telephoneNumber") },
  );

  test.each([
    ["jan", { attributes: { phone: "#5" } }, true],
    ["kim", { email: "kïm@example.org" }, false],
  ])("a value of %s that it refuses fails every run, until it is corrected", async (username, values, isCreated) => {
    for (const _ of [1, 2]) expect((await users.run(complete(username, values))).msg).toContain("may have refused");
    expect((await slapd.search(`(uid=${username})`)) !== "").toBe(isCreated);
    await users.converge(complete(username, { attributes: { phone: "5" } }));
    const entry = await slapd.search(`(uid=${username})`);
    for (const line of [`mail: ${username}@example.org`, "sn: B", "telephoneNumber: 5"]) expect(entry).toContain(line);
  });

  test("a refused first email is taken back, or named as kept", async () => {
    await users.succeed({ username: "lou", last_name: "B" });
    const { msg } = await users.run({ username: "lou", email: "löu@example.org" });
    // An older server lets the task take it back.
    const { email } = await recordOf(realm, "lou");
    expect(msg).toContain(email ? "keeps its own copy of email" : "may have refused");
    await users.converge({ username: "lou", email: "lou@example.org" });
    expect(await slapd.search("(uid=lou)")).toContain("mail: lou@example.org");
  });

  test("gets the entry, with its mapped attributes and password", async () => {
    const task = complete("ivy", { attributes: { department: "legal" }, credentials: password("ivy-password") });
    expect(await refusal({ ...task, update_password: "on_change", password_key: KEY })).toContain("on_change");
    const { changes, warnings } = await users.converge({ ...task, federation_link: slapd.id });
    expect([changes.map(({ kind }) => kind), warnings]).toEqual([["user", "directory_entry"], []]);
    expect(await slapd.search("(uid=ivy)")).toMatch(/^ou: legal/m);
    expect(await logsIn("ivy")).toBe(true);
  });

  test("once disabled, is not taken for one whose people are", async () => {
    const path = `/components/${slapd.id}`;
    const component = await realm.get(path);
    await realm.put(path, { ...component, config: { ...component.config, enabled: ["false"] } });
    expect(await refusal({ username: "ivy", enabled: false })).toContain("is disabled");
    const { warnings } = await users.succeed({ username: "ann", state: "absent" });
    expect(warnings).toEqual([expect.stringContaining("'corp' is disabled")]);
  });
});

describe("a directory that takes new users, with importEnabled off", () => {
  useDirectory({ editMode: "WRITABLE", syncRegistrations: true, importEnabled: false });

  test("says that a new user can log in, although the task does not enable it", async () => {
    const { enabled, ...task } = complete("ivy", { credentials: password("ivy-password") });
    const { end_state, warnings } = await users.converge(task);
    expect([end_state.enabled, await logsIn("ivy")]).toEqual([true, true]);
    expect(warnings).toEqual([expect.stringContaining("can log in")]);
  });
});

describe.each(["READ_ONLY", "IMPORT"])(
  "with %s mappers, whose groups and roles the server has yet to create",
  (mode) => {
    const slapd = useDirectory({}, { groups: groupMapper(mode), roles: roleMapper(mode) });

    test("people who are read side by side are all found", async () => {
      const everyone = [...FIVE, "fay", "gus", "hal"];
      const names = [1, 2, 3].map((number) => `${mode}-${number}`);
      await slapd.add(...names.flatMap((name) => [groupEntry(name, everyone), groupEntry(name, everyone, ROLES)]));
      const rows = everyone.map((username) => ({ username, groups: names, realm_roles: names }));
      expect((await users.succeed({ users: rows, concurrency: 8 }, CHECK)).msg).toContain("8 unchanged");

      const later = ["ivy", "jon", "kim", "lea"];
      await slapd.add(...later.map((uid) => personEntry(uid)), groupEntry(`${mode}-later`, later));
      const policies = [{ name: "later", type: "user", users: later }];
      expect((await moduleIn("client_authz", realm).succeed({ client_id: "api", policies }, CHECK)).warnings).toEqual(
        [],
      );
    });
  },
);

describe("a directory of several pages", () => {
  const others = Array.from({ length: 125 }, (_, index) => `p${String(index).padStart(3, "0")}`);
  const slapd = useDirectory({}, { groups: groupMapper("READ_ONLY") }, others);

  test("client_authz and password_policy import nobody whom the task does not name", async () => {
    const authz = moduleIn("client_authz", realm);
    const policy = (...names) => ({ client_id: "api", policies: [{ name: "few", type: "user", users: names }] });
    await authz.converge(policy("ann", "bob", "cyd", "dan", "eve", "p001"));
    expect((await authz.refuse(policy("p0002"))).msg).toContain("user 'p0002' does not exist");
    await authz.succeed({ client_id: "api", state: "gathered" });
    const passwords = moduleIn("password_policy", realm);
    if (hasExtension) await passwords.converge({ groups: [{ path: "/engineers", rules: { length: 12 } }] });
    await passwords.succeed({ state: "gathered" });
    expect(await storedCount()).toBe(7);
  });

  test("everyone is gathered once, also after some have left, a whole page of them included", async () => {
    const gatherAll = async () =>
      (await users.succeed({ state: "gathered" })).gathered.users.map(({ username }) => username).sort();
    expect(await gatherAll()).toEqual([...FIVE, "local", ...others]);
    await slapd.delete(`uid=p124,${PEOPLE}`);
    expect(await gatherAll()).toEqual(expect.arrayContaining([...FIVE, "local", ...others.slice(0, 124)]));
    for (const uid of [...FIVE, ...others.slice(0, 120)]) await slapd.delete(`uid=${uid},${PEOPLE}`);
    const staying = ["local", ...others.slice(120, 124)];
    await realm.post("/clear-user-cache");
    expect(await gatherAll()).toEqual(staying);
  });
});
