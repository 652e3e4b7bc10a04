import { beforeEach, describe, expect, test } from "vitest";
import { beyondNewProfile } from "../../../src/kinds/user-profile/kind.js";
import { Browser, browserLogin, webClient } from "../../support/browser.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { requestsOfUnchanged } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26, keycloak } from "../../support/server.js";

const realm = useRealm({
  ...QUICK_HASHING,
  registrationAllowed: true,
  clients: [webClient("web")],
  users: [
    { ...person("mira"), attributes: { team: ["sales"] } },
    { ...person("boss"), clientRoles: { "realm-management": ["realm-admin"] } },
  ],
});
const module = moduleIn("userprofile", realm);
const hasDefaultValues = await isAtLeast26(4);

const EVERYONE = { view: ["admin", "user"], edit: ["admin", "user"] };
const BUILT_IN_NAMES = ["username", "email", "firstName", "lastName"];
const one = (name, fields = {}) => ({ attributes: [{ name, ...fields }] });
const legacy = (profile) => ({ config: { kc_user_profile_config: [profile] } });
const listed = (...names) => names.map((name) => ({ name }));
const profile = () => realm.get("/users/profile");
const stored = async (name) => (await profile()).attributes.find((attribute) => attribute.name === name);
// Keycloak 26.0 shows hidden attributes in a search.
const mira = async () => realm.get(`/users/${(await realm.get("/users?username=mira"))[0].id}`);
const statusOf = (request) =>
  request.then(
    () => 200,
    ({ status }) => status,
  );
const editMira = async (fields) => {
  const user = await mira();
  return statusOf(realm.put(`/users/${user.id}`, { ...user, ...fields }));
};
const warningsOf = async (args) => (await module.succeed(args, { check: true })).warnings.join("\n");
const registrationFields = async () => {
  const { page } = await new Browser().open(realm, "web", "registrations");
  return Array.from(page.matchAll(/<(?:input|select|textarea)[^>]*\sname="(\w+)"/g), ([, name]) => name).filter(
    (name) => !name.startsWith("password"),
  );
};

beforeEach(() => realm.put("/users/profile"));

test("one attribute is declared, and the others stay", async () => {
  const before = await profile();
  const task = one("team", { permissions: { edit: "admin" }, validations: { options: { options: ["sales", "ops"] } } });
  const { changes, diff, end_state } = await module.converge(task);
  expect(changes).toEqual([{ action: "create", kind: "profile_attribute", name: "team" }]);
  expect(diff.after).toBe(
    "profile attribute team\n  permissions.edit: [admin]\n  permissions.view: [admin, user]\n  validations.options.options: [sales, ops]\n",
  );
  expect(end_state.config["kc.user.profile.config"]).toEqual([await profile()]);
  expect((await profile()).attributes.slice(0, 4)).toEqual(before.attributes);
  expect((await mira()).attributes).toEqual({ team: ["sales"] });
  expect(await editMira({ attributes: { team: ["legal"] } })).toBe(400);
  expect(await requestsOfUnchanged(module, task)).toHaveLength(1);
});

test("a task with only the policy erases no attribute, and DISABLED hides the unmanaged ones again", async () => {
  const { warnings } = await module.converge(legacy({ unmanagedAttributePolicy: "ENABLED" }));
  expect(warnings).toEqual([expect.stringContaining("users may then see and edit every attribute")]);
  expect(await mira()).toMatchObject({ firstName: "mira", attributes: { team: ["sales"] } });
  expect(await editMira({ email: "no address" })).toBe(400);

  await module.succeed(legacy({ attributes: listed(...BUILT_IN_NAMES), groups: [] }));
  expect((await mira()).attributes).toEqual({ team: ["sales"] });
  await module.converge({ unmanaged_attribute_policy: "disabled" });
  expect((await mira()).attributes).toBeUndefined();
});

test("a removed attribute's values are hidden, survive an edit, and return with it", async () => {
  const task = one("team", { permissions: EVERYONE });
  await module.succeed(task);
  const { warnings } = await module.converge(one("team", { state: "absent" }));
  expect(warnings).toEqual(["The users' values of 'team' are not deleted. They become hidden."]);
  expect((await mira()).attributes).toBeUndefined();
  expect(await editMira({ attributes: {} })).toBe(200);
  await module.succeed(task);
  expect((await mira()).attributes).toEqual({ team: ["sales"] });
  expect(await warningsOf({ ...one("team", { state: "absent" }), unmanaged_attribute_policy: "ENABLED" })).toContain(
    "users may then edit them",
  );
});

test("an attribute without permissions is hidden from admins, and one with only `view` is not for users to edit", async () => {
  expect((await module.succeed(one("team"))).warnings).toEqual([expect.stringContaining("hidden from everyone")]);
  expect((await mira()).attributes).toBeUndefined();
  const { warnings } = await module.succeed(one("team", { permissions: { view: ["admin", "user"] } }));
  expect(warnings).toEqual([expect.stringContaining("only admins may edit 'team'")]);
  expect((await mira()).attributes).toEqual({ team: ["sales"] });
  expect(await registrationFields()).not.toContain("team");
});

describe("the warning about password grants is true to the server", () => {
  const phone = (fields) => one("phone", { permissions: EVERYONE, required: true, ...fields });
  test.each([
    ["required of users", phone(), true],
    ["required of everyone", phone({ required: { roles: [] } }), true],
    ["required with a scope", phone({ required: { scopes: ["phone"] } }), true],
    ["required of admins with a scope", phone({ required: { roles: ["admin"], scopes: ["phone"] } }), true],
    ["required of admins", phone({ required: { roles: ["admin"] } }), false],
    ["required, but only admins edit it", phone({ permissions: { edit: ["admin"] } }), false],
    ["optional", phone({ required: false }), false],
    ["a stricter validator", one("firstName", { validations: { length: { min: 5 } } }), true],
    ["a validator less", one("firstName", { validations: { length: { max: 255 } } }), false],
    ...(hasDefaultValues ? [["required, with a default", phone({ default_value: "none" }), false]] : []),
  ])("%s", async (_, task, blocks) => {
    const { warnings } = await module.succeed(task);
    expect(warnings.some((warning) => warning.startsWith("Password grants then fail"))).toBe(blocks);
    expect((await realm.logIn("mira", "mira-password", { scope: "phone" })).status).toBe(blocks ? 400 : 200);
  });

  test("check mode counts the users, and a browser login asks for the value", async () => {
    expect(await warningsOf(phone())).toMatch(/users who lack 'phone'.* The realm stores 2 users\.$/);
    await module.succeed(phone());
    expect((await browserLogin(realm, "web", "mira")).page).toContain('name="phone"');
    expect(await warningsOf(phone({ display_name: "Phone" }))).toBe("");
    await module.succeed(phone({ required: false }));
    expect((await realm.logIn("mira", "mira-password")).status).toBe(200);
  });

  test("without VERIFY_PROFILE there is none", async ({ onTestFinished }) => {
    const path = "/authentication/required-actions/VERIFY_PROFILE";
    const action = await realm.get(path);
    onTestFinished(() => realm.put(path, action));
    await realm.put(path, { ...action, enabled: false });
    expect((await module.succeed(phone())).warnings).toEqual([]);
    expect((await realm.logIn("mira", "mira-password")).status).toBe(200);
  });

  test("it names the task's own account, also where the built-in profile is what requires more", async () => {
    await module.succeed(one("lastName", { required: false }));
    const login = { auth_username: "boss", auth_password: "boss-password" };
    const asBoss = moduleIn("userprofile", {
      connection: { auth_keycloak_url: keycloak.url, auth_realm: realm.name, realm: realm.name, ...login },
    });
    const { warnings } = await asBoss.succeed({ state: "absent" }, { check: true });
    expect(warnings).toEqual([expect.stringContaining("lack 'lastName'"), expect.stringContaining("include 'boss'")]);
  });

  test("an attribute that admins must give stops the creation of users", async () => {
    const { warnings } = await module.succeed(phone({ required: { roles: ["admin"] } }));
    expect(warnings).toEqual([expect.stringContaining("create no user without 'phone'")]);
    expect(await statusOf(realm.post("/users", person("newcomer")))).toBe(400);
  });
});

test("lists in `config` are exact and ordered, as are validations, while an entry's other keys stay", async () => {
  const before = await stored("email");
  const attributes = [...listed("email", "username"), { name: "lastName", validations: { length: { max: 9 } } }];
  const { diff } = await module.converge(legacy({ attributes, groups: [{ name: "work", displayHeader: "Work" }] }));
  expect(diff.after).toContain("order of the profile's attributes\n  email\n  username\n  lastName\n");
  expect(await registrationFields()).toEqual(["email", "username", "lastName"]);
  expect(await stored("email")).toEqual(before);
  expect(await stored("lastName")).toMatchObject({ displayName: `\${lastName}`, required: { roles: ["user"] } });
  expect((await stored("lastName")).validations).toEqual({ length: { max: 9 } });
  expect((await profile()).groups).toEqual([{ name: "work", displayHeader: "Work" }]);
  expect((await module.succeed({ attributes, groups: listed("work"), prune: true })).changed).toBe(false);
});

test("`after` places an attribute on forms", async () => {
  await module.converge(one("team", { permissions: EVERYONE, after: "email" }));
  expect(await registrationFields()).toEqual(["username", "email", "team", "firstName", "lastName"]);
  const circle = [
    { name: "team", after: "email" },
    { name: "email", after: "team" },
  ];
  expect((await module.refuse({ attributes: circle })).msg).toContain("in a circle");
});

test("annotations merge and keep their spelling, and every key can be removed", async () => {
  const annotations = { input_type: "textarea", help_page: "a", other: 1 };
  const fields = { display_name: "Team", group: "user-metadata", required: true, selector: { scopes: ["email"] } };
  await module.succeed(one("team", { ...fields, permissions: EVERYONE, annotations, validations: { iso_date: {} } }));
  expect((await new Browser().open(realm, "web", "registrations")).page).toMatch(/<textarea[^>]*name="team"/);
  const removals = { display_name: "", group: "", required: false, selector: { scopes: [] }, validations: {} };
  await module.converge(one("team", { ...removals, annotations: { other: null, inputType: "" } }));
  expect(await stored("team")).toEqual({
    name: "team",
    permissions: EVERYONE,
    multivalued: false,
    annotations: { help_page: "a" },
    selector: { scopes: [] },
    validations: {},
  });
});

test("numbers as text, the order of roles and empty maps are no change", async () => {
  const team = { name: "team", validations: { length: { max: "9" }, email: {} }, permissions: EVERYONE };
  await realm.put("/users/profile", { attributes: [...listed("username", "email"), { ...team, annotations: {} }] });
  const same = { validations: { email: {}, length: { max: 9 } }, permissions: { view: ["user", "admin", "user"] } };
  expect((await module.succeed(one("team", { ...same, multivalued: "no" }))).changed).toBe(false);
});

test("validators are refused exactly where the server refuses them, all at once", async () => {
  const candidates = [
    ...[
      {},
      { min: 2 },
      { min: "2", max: "2" },
      { min: 3, max: 2 },
      { max: "many" },
      { max: "" },
      { max: " 5" },
      { max: 1.5 },
    ].flatMap((bounds) => ["length", "multivalued", "integer", "double"].map((id) => ({ [id]: bounds }))),
    ...[{}, { pattern: "a+" }, { pattern: "(a" }, { pattern: "*" }, { pattern: 5 }].map((pattern) => ({ pattern })),
    ...[{}, { options: [] }, { options: "a,b" }].map((options) => ({ options })),
    ...[0, 64, "x"].map((length) => ({ email: { "max-local-length": length } })),
  ];
  const attributes = candidates.map((validations, index) => ({ name: `a${index}`, validations }));
  const { errors } = await module.refuse({ attributes });
  const refused = attributes.filter((_, index) => errors.some((line) => line.startsWith(`attributes[${index}].`)));
  const rejected = [];
  for (const attribute of attributes) {
    const status = await statusOf(
      realm.put("/users/profile", { attributes: [...listed("username", "email"), attribute] }),
    );
    if (status !== 200) rejected.push(attribute);
  }
  expect(refused).toEqual(rejected);
});

test("what is valid but has no effect gets a warning", async () => {
  const validations = { length: { max: 9, mni: 1 }, options: { options: [1, 2] } };
  const { warnings } = await module.succeed(one("floor", { permissions: EVERYONE, validations }));
  expect(warnings).toEqual([expect.stringContaining("Did you mean 'min'?"), expect.stringContaining("in quotes")]);
  expect(await editMira({ attributes: { team: ["sales"], floor: ["1"] } })).toBe(400);
});

test.each([
  [legacy({ attributes: listed("username", "team") }), "the server needs 'email'"],
  [one("username", { state: "absent" }), "does not let 'username' be removed"],
  [one("two words"), "only ASCII letters"],
  [one("team", { permissions: { edit: ["boss"] } }), "must be one of admin, user"],
  [one("team", { annotations: { inputOptions: "a" } }), "must be a list"],
  [one("team", { default_value: "c", validations: { options: { options: ["a"] } } }), "is not among"],
  [{ ...one("team"), state: "absent" }, "would reset the whole profile"],
  [{ ...one("team"), profile: {} }, "in one way"],
])("%j is refused", async (task, message) => {
  expect((await module.refuse(task, { check: true })).errors).toEqual([expect.stringContaining(message)]);
});

test("an attribute that the task does not list can stand in its way", async () => {
  const scope = await realm.post("/client-scopes", { name: "gone", protocol: "openid-connect" });
  await module.succeed(one("team", { group: "user-metadata", selector: { scopes: ["gone"] } }));
  await realm.delete(`/client-scopes/${scope}`);
  expect((await module.succeed(one("email"))).changed).toBe(false);
  expect((await module.refuse({ groups: [{ name: "user-metadata", state: "absent" }] })).errors).toEqual([
    expect.stringContaining("the realm's attribute team.group: the task removes the group"),
    expect.stringContaining("the realm's attribute team.selector.scopes: client scope 'gone' does not exist"),
  ]);
});

test("a profile that was erased is told of, and can be restored", async () => {
  await realm.put("/users/profile", { unmanagedAttributePolicy: "ADMIN_VIEW" });
  expect(await warningsOf({ unmanaged_attribute_policy: "ADMIN_VIEW" })).toContain("The profile has no attributes");
  expect((await module.refuse(one("team"))).msg).toContain("has lost 'username'");
  expect(beyondNewProfile(await profile())).not.toEqual({});
  await module.converge({ state: "absent" });
  expect(beyondNewProfile(await profile())).toEqual({});
  expect((await mira()).firstName).toBe("mira");
});

test("`profile` makes the realm's profile what the server's JSON says, and so does what is gathered", async () => {
  const whole = {
    attributes: [
      { name: "email", required: {}, multivalued: false },
      { name: "username", multivalued: false },
      { name: "team", permissions: { view: ["admin"], edit: [] }, annotations: { input_type: "" }, multivalued: true },
    ],
    groups: [],
  };
  await module.succeed({ unmanaged_attribute_policy: "ADMIN_EDIT" });
  await module.converge({ profile: JSON.stringify(whole) });
  expect(await profile()).toEqual(whole);
  const { gathered } = await module.succeed({ state: "gathered" });
  await realm.put("/users/profile");
  await module.succeed(gathered);
  expect(await profile()).toEqual(whole);
});

test("`msg` and `end_state` are those that playbooks for community.general read", async () => {
  const { realm: parent_id, ...connection } = realm.connection;
  const byParent = moduleIn("userprofile", { connection: { ...connection, parent_id } });
  const policy = (unmanaged_attribute_policy) => legacy({ unmanaged_attribute_policy });
  const absent = { ...policy("ENABLED"), state: "absent" };
  const summary = "user profile updated";
  for (const [task, check, ending] of [
    [policy("ENABLED"), true, "would be created"],
    [policy("ENABLED"), false, "created"],
    [policy("ENABLED"), false, "was in sync"],
    [policy("ADMIN_VIEW"), true, `would be changed: ${summary}`],
    [policy("ADMIN_VIEW"), false, `changed: ${summary}`],
    [absent, false, "deleted"],
    [absent, false, "not present"],
  ]) {
    const { msg, end_state } = await byParent.succeed(task, { check });
    expect(msg).toBe(`Userprofile declarative-user-profile ${ending}`);
    expect([end_state.providerId, end_state.providerType]).toEqual(
      task === absent
        ? [undefined, undefined]
        : ["declarative-user-profile", "org.keycloak.userprofile.UserProfileProvider"],
    );
  }
});

test("view-realm is enough to review, and manage-realm to apply", async () => {
  const task = one("phone", {
    permissions: EVERYONE,
    required: { scopes: ["phone"] },
    validations: { "not-blank": {} },
  });
  const viewer = await realm.serviceAccount("viewer", ["view-realm"]);
  expect(await warningsOf({ ...viewer, ...task })).toMatch(/without view-clients.*\n.*in a browser login\.$/);
  expect((await module.refuse({ ...viewer, ...task })).msg).toContain("needs the role manage-realm");
  const manager = await realm.serviceAccount("manager", ["manage-realm"]);
  expect((await module.succeed({ ...manager, ...task })).changed).toBe(true);
  expect((await module.succeed({ ...manager, state: "absent" })).changed).toBe(true);
});
