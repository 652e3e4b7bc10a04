import { expect } from "vitest";
import { extensionTest } from "../../support/extension.js";
import { moduleIn, runModule } from "../../support/module.js";
import { usePasswordRealm } from "../../support/password-realm.js";
import { startProxy } from "../../support/proxy.js";

const realm = usePasswordRealm();
const policy = moduleIn("password_policy", realm);
const ACTION = "groupExpirePassswordAction";
const attributesOf = async ({ id }) => (await realm.get(`/groups/${id}`)).attributes;

extensionTest("odd group names are found, and the rest of a group stays", async () => {
  const parent = await realm.addGroup();
  const groups = await Promise.all(
    ["a b;?#%2F", "x/y", ".", "..", "ä"].map((name) => realm.addGroup([], parent, name)),
  );
  await realm
    .put(`/groups/${groups[4].id}`, { name: "ä", description: "Kept", attributes: { team: ["a", "b"] } })
    .catch(
      // Older servers have no descriptions.
      () => realm.put(`/groups/${groups[4].id}`, { name: "ä", attributes: { team: ["a", "b"] } }),
    );
  const before = await realm.get(`/groups/${groups[4].id}`);
  await policy.converge({ groups: groups.map(({ path }, index) => ({ path, rules: { length: 10 + index } })) });
  for (const [index, group] of groups.entries())
    expect((await attributesOf(group)).passwordPolicy).toEqual([`length(${10 + index})`]);
  expect(await attributesOf(parent)).toEqual({});

  const { gathered } = await policy.succeed({ state: "gathered" });
  expect(gathered.groups).toHaveLength(5);
  expect((await policy.succeed(gathered)).changed).toBe(false);

  await policy.converge({ state: "absent", groups: [...groups, { path: "/gone" }].map(({ path }) => ({ path })) });
  expect(await realm.get(`/groups/${groups[4].id}`)).toEqual(before);
  expect((await realm.get()).passwordPolicy).toBeUndefined();
});

extensionTest("a policy longer than an attribute's value is enforced whole", async () => {
  const group = await realm.addGroup();
  const rules = { length: 5, regex_pattern: `(?!${"z".repeat(225)})[^!]*`, digits: 2 };
  await policy.converge({ groups: [{ path: group.path, rules }] });
  const user = await realm.addUser([group]);
  for (const password of ["a12", "abc12!", "abcde1"]) expect(await realm.reset(user, password)).not.toBe("accepted");
  expect(await realm.reset(user, "abc12")).toBe("accepted");
});

extensionTest("values that would refuse every password are not stored", async () => {
  const group = await realm.addGroup();
  const before = await realm.get();
  const { errors } = await policy.refuse({
    rules: { length: 21 },
    groups: [{ path: group.path, rules: { regex_pattern: [".*", "\\p{Nope}"], password_blacklist: "none.txt" } }],
  });
  expect(errors).toEqual([
    expect.stringMatching(/^groups\[0\].rules.regex_pattern: .*'\\p{Nope}'/),
    expect.stringMatching(/^groups\[0\].rules.password_blacklist: .*'none.txt'/),
  ]);
  expect(await realm.get()).toEqual(before);
  expect(await attributesOf(group)).toEqual({});
});

extensionTest("samples meet the rules of parent groups, also through a group that is yet to be created", async () => {
  const parent = await realm.addGroup("digits(2)");
  const path = `${parent.path}/new/team`;
  const args = {
    groups: [{ path, rules: { length: 9 } }],
    expect: [{ password: "short", groups: [path], accepted: false }],
  };
  const { verdicts, warnings, changed } = await policy.succeed(args, { check: true });
  expect(verdicts[0].unmet).toMatchObject([
    { rule: "length", group: path },
    { rule: "digits", group: parent.path },
  ]);
  expect({ changed, warnings: warnings.length }).toEqual({ changed: true, warnings: 2 });
  expect((await policy.refuse(args)).errors[0]).toBe(`groups[0].path: group '${path}' does not exist.`);
});

extensionTest("the expiry action goes right after Update Password, even without a free priority", async () => {
  const list = () => realm.get("/authentication/required-actions");
  const aliases = (await list()).map(({ alias }) => alias);
  const place = aliases.indexOf("UPDATE_PASSWORD") + 1;
  const [anchor, next] = (await list()).slice(place - 1);
  await realm.put(`/authentication/required-actions/${next.alias}`, { ...next, priority: anchor.priority + 1 });
  const group = await realm.addGroup();
  await policy.converge({ groups: [{ path: group.path, rules: { force_expired_password_change: 90 } }] });
  const after = await list();
  expect(after.map(({ alias }) => alias)).toEqual(aliases.toSpliced(place, 0, ACTION));
  expect(after[place]).toMatchObject({ enabled: true, defaultAction: false });
  expect(after[place + 1]).toEqual({ ...next, priority: anchor.priority + 2 });
});

extensionTest("a parent group's expiry gives a warning to the member who runs the task", async () => {
  const [parent, other] = [await realm.addGroup(), await realm.addGroup()];
  const password = "operator-password-77";
  const user = await realm.addUser([await realm.addGroup([], parent)], {
    credentials: [{ type: "password", value: password }],
  });
  await realm.grant(user.id, ["view-realm", "view-users"]);
  const { auth_keycloak_url, auth_realm } = realm.connection;
  const connection = { auth_keycloak_url, auth_realm, auth_username: user.username, auth_password: password };
  const warningsFor = async ({ path }) => {
    const args = { ...connection, realm: realm.name, groups: [{ path, policy: "forceExpiredPasswordChange(30)" }] };
    return (await runModule("password_policy", args, { check: true })).warnings;
  };
  expect(await warningsFor(parent)).toEqual([
    expect.stringContaining(`of group ${parent.path} reaches '${user.username}'`),
  ]);
  expect(await warningsFor(other)).toEqual([]);
});

extensionTest("the least roles for groups", async () => {
  const group = await realm.addGroup();
  const groups = [{ path: group.path, rules: { regex_pattern: ".*", force_expired_password_change: 9 } }];
  const account = (...roles) => realm.serviceAccount(roles.join("+"), roles);
  const viewer = await account("view-realm", "view-users");
  expect((await policy.succeed({ ...viewer, groups }, { check: true })).changed).toBe(true);
  await policy.converge({ ...(await account("manage-realm", "manage-users")), groups });
  const { gathered } = await policy.succeed({ ...viewer, state: "gathered" });
  expect(gathered.groups).toContainEqual({ ...groups[0], exclusive: true });
  const blind = await account("view-realm", "query-groups");
  expect((await policy.refuse({ ...blind, state: "gathered" })).msg).toContain("needs the role view-users");
});

extensionTest("a clearing run that fails at the realm tells what it wrote, and the next one finishes", async () => {
  const group = await realm.addGroup();
  await policy.succeed({ group_attribute: "rules", groups: [{ path: group.path, policy: "digits(3)" }] });
  const proxy = await startProxy({
    before: ({ isWrite, path }) => (isWrite && path.endsWith(realm.name) ? { status: 500, body: "" } : undefined),
  });
  const args = { state: "absent", groups: [{ path: group.path }] };
  expect(await policy.run({ ...args, auth_keycloak_url: proxy.url })).toMatchObject({
    failed: true,
    changed: true,
    msg: expect.stringMatching(/Cannot update .*realm.*500/),
    changes: [{ action: "delete", kind: "group_rule", name: `${group.path}: digits` }],
  });
  await policy.converge(args);
  expect(await attributesOf(group)).toEqual({});
});
