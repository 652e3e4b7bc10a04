import { beforeAll, describe, expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { canLogIn, complete, password, recordOf, SHOP, setUserProfile, storedUser } from "../../support/users.js";

describe("in an ordinary realm", () => {
  const realm = useRealm({
    ...SHOP,
    bruteForceProtected: true,
    failureFactor: 2,
    users: [person("mira2"), person("locked"), person("banned")],
  });
  const users = moduleIn("user", realm);
  const editable = { view: ["admin"], edit: ["admin"] };
  beforeAll(() =>
    setUserProfile(realm, ({ attributes }) => ({
      attributes: [
        ...attributes,
        { name: "team", permissions: editable, multivalued: true },
        { name: "desk", permissions: editable },
        { name: "mood", permissions: { view: ["admin"], edit: ["user"] } },
      ],
    })),
  );

  test("a playbook for community.general gets its results", async () => {
    const task = {
      username: "Old+Style",
      firstName: "Old",
      emailVerified: true,
      attributes: [{ name: "team", values: ["b", "a"], state: "present" }],
      groups: [{ name: "staff" }, { name: "/staff/finance", state: "present" }],
      federatedIdentities: [],
      clientConsents: [],
      access: { view: true },
    };
    const created = await users.converge(task);
    const { id } = await recordOf(realm, "old+style");
    expect(created).toMatchObject({
      msg: `User old+style created in realm '${realm.name}'`,
      user_created: true,
      existing: {},
    });
    expect(created.end_state).toMatchObject({ id, enabled: false, groups: ["everyone", "finance", "staff"] });
    expect(created.proposed).toMatchObject({ firstName: "Old" });

    const updated = await users.converge({ username: "OLD+style", lastName: "Style" });
    expect(updated.diff).toEqual({
      before: { "old+style": {} },
      after: { "old+style": { last_name: "Style" } },
      before_header: `realm ${realm.name}`,
      after_header: `realm ${realm.name}`,
    });
    expect(updated).toMatchObject({ user_created: false, end_state: { id, firstName: "Old", emailVerified: true } });
    await users.converge({ username: "old+style", email_verified_behavior: "compatibility" });
    expect((await recordOf(realm, "old+style")).emailVerified).toBe(false);

    expect((await users.converge({ username: "old+style", state: "absent" })).end_state).toEqual({});
    expect(await recordOf(realm, "old+style")).toBeUndefined();
  });

  test("names match whole, and a taken email names its holder", async () => {
    const { msg } = await users.refuse({ username: "mira", email: "MIRA2@example.org" });
    expect(msg).toMatch(/^email: mira2@example.org belongs to user 'mira2'/);
    expect((await users.succeed({ username: "mira", state: "absent" })).changed).toBe(false);
    await users.converge({ username: "mira", email: "Ira2@Example.org" });
    expect((await recordOf(realm, "mira")).email).toBe("ira2@example.org");
    expect(await canLogIn(realm, "mira2", "mira2-password")).toBe(true);
  });

  test("an edit of attributes loses no other field", async () => {
    await users.succeed(
      complete("edited", { attributes: { team: "a, b", desk: 12 }, required_actions: "VERIFY_EMAIL" }),
    );
    const before = await recordOf(realm, "edited");
    expect(before.attributes).toEqual({ team: ["a, b"], desk: ["12"] });
    await users.converge({ username: "edited", attributes: { team: ["z", "", "y"] } });
    expect(await recordOf(realm, "edited")).toEqual({
      ...before,
      attributes: { team: expect.arrayContaining(["y", "z"]), desk: ["12"] },
    });
    await users.converge({ username: "edited", attributes: [{ name: "team", state: "absent" }], email: "" });
    expect(await recordOf(realm, "edited")).toEqual({ ...before, email: undefined, attributes: { desk: ["12"] } });
    await users.converge({ username: "edited", exclusive: "attributes", required_actions: [] });
    expect(await recordOf(realm, "edited")).toEqual({
      ...before,
      email: undefined,
      attributes: undefined,
      requiredActions: [],
    });
  });

  test("what the user profile would drop is a warning and no change", async () => {
    const { changed, warnings } = await users.succeed({
      username: "mira2",
      attributes: { shoe: 42, mood: "x", locale: "de" },
    });
    expect(changed).toBe(false);
    expect(warnings).toEqual([
      expect.stringMatching(/'shoe'.*unmanagedAttributePolicy/),
      expect.stringMatching(/'mood'.*permissions.edit/),
      expect.stringMatching(/'locale'.*internationalizationEnabled/),
    ]);
  });

  test("id finds a user to rename, where the realm allows it", async () => {
    const { id } = (await users.succeed(complete("maiden", { credentials: password("same-as-ever") }))).end_state;
    expect((await users.refuse({ id, username: "married" })).msg).toContain("editUsernameAllowed");
    await realm.put("", { editUsernameAllowed: true });
    expect((await users.refuse({ id, username: "mira2" })).msg).toContain("belongs to user 'mira2'");
    expect((await users.refuse({ id, username: "mira2", state: "absent" })).msg).toContain("the id of 'maiden'");
    expect((await users.refuse({ id: "nobody", enabled: true })).msg).toBe("id: no user has the id 'nobody'.");
    await users.converge({ id, username: "Married" });
    expect(await canLogIn(realm, "married", "same-as-ever")).toBe(true);
  });

  test("an edit lifts no lockout", async () => {
    const lockOut = async (username) => {
      const { id } = await recordOf(realm, username);
      await expect
        .poll(
          async () => {
            await realm.logIn(username, "wrong");
            return (
              (await realm.get(`/attack-detection/brute-force/users/${id}`)).disabled ||
              !(await recordOf(realm, username)).enabled
            );
          },
          { timeout: 30_000 },
        )
        .toBe(true);
    };
    await lockOut("locked");
    await users.converge({ username: "locked", enabled: true, attributes: { desk: "1" } });
    expect(await canLogIn(realm, "locked", "locked-password")).toBe(false);

    await realm.put("", { permanentLockout: true, quickLoginCheckMilliSeconds: 0 });
    await lockOut("banned");
    const { warnings } = await users.converge({
      username: "banned",
      enabled: true,
      attributes: { desk: "1" },
      exclusive: "attributes",
    });
    expect(warnings).toEqual([expect.stringContaining("locked out")]);
    expect((await users.succeed({ username: "banned", enabled: true })).changed).toBe(false);
    expect(await canLogIn(realm, "banned", "banned-password")).toBe(false);
  });

  test("force recreates the user with its profile, but not if the server refuses that", async () => {
    const { id } = (await users.succeed(complete("forced", { groups: "admins", credentials: password("gone") })))
      .end_state;
    expect((await users.refuse({ username: "forced", force: true, email: "no address" })).msg).toContain(
      "user profile",
    );
    expect((await recordOf(realm, "forced")).id).toBe(id);
    const { diff, end_state } = await users.succeed({ username: "forced", force: true, realm_roles: "clerk" });
    expect(diff.before.forced).toMatchObject({ id, groups: ["/admins", "/everyone"], credentials: ["password"] });
    expect(end_state.id).not.toBe(id);
    expect(await storedUser(realm, "forced")).toMatchObject({
      id: end_state.id,
      email: "forced@example.org",
      groups: ["/everyone"],
      roles: ["clerk", "default-roles"],
      credentials: [],
    });
  });

  test("an unchanged task reads little and writes nothing", async () => {
    const task = complete("steady", { groups: "staff", realm_roles: "clerk", credentials: password("steady-on") });
    await users.succeed(task);
    const proxy = await startProxy();
    await users.succeed({ ...task, auth_keycloak_url: proxy.url });
    expect(proxy.writes()).toEqual([]);
    expect(proxy.requests.length).toBeLessThanOrEqual(7);
  });
});

describe("where the email is the username", () => {
  const realm = useRealm({ users: [person("veteran")] });
  const users = moduleIn("user", realm);
  beforeAll(() => realm.put("", { registrationEmailAsUsername: true }));

  test("either option names the user, and a new email renames it", async () => {
    await users.converge(complete("short", { credentials: password("by-email") }));
    expect((await users.succeed({ email: "SHORT@example.org", first_name: "A" })).changed).toBe(false);
    await users.converge({ username: "short@example.org", email: "long@example.org" });
    expect(await canLogIn(realm, "long@example.org", "by-email")).toBe(true);
    await users.converge({ username: "Bare@example.org" });
    expect((await recordOf(realm, "bare@example.org")).email).toBe("bare@example.org");
    expect((await users.refuse({ username: "nameless" })).msg).toMatch(/^email: required/);
  });

  test("a user from before the setting is found, not made again", async () => {
    const { id } = await recordOf(realm, "veteran");
    const result = await users.converge({ username: "veteran", email: "veteran@example.org", last_name: "New" });
    expect(result.end_state).toMatchObject({ id, username: "veteran@example.org" });
  });
});
