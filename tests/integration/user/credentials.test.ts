import { pbkdf2Sync } from "node:crypto";
import { describe, expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { canLogIn, complete, KEY, otp, password, recordOf, storedUser, totp } from "../../support/users.js";

const onChange = { update_password: "on_change", password_key: KEY };

function hashOf(secret) {
  const salt = Buffer.from("sixteen byte salt");
  const value = pbkdf2Sync(secret, salt, 1000, 64, "sha512").toString("base64");
  return {
    type: "password",
    secretData: JSON.stringify({ value, salt: salt.toString("base64"), additionalParameters: {} }),
    credentialData: JSON.stringify({ hashIterations: 1000, algorithm: "pbkdf2-sha512", additionalParameters: {} }),
  };
}

async function resetBehindOurBack(realm, username, value) {
  await realm.put(`/users/${(await recordOf(realm, username)).id}/reset-password`, { type: "password", value });
}

describe("without rules", () => {
  const realm = useRealm();
  const users = moduleIn("user", realm);

  test("on_create sets a password only where there is none, and always sets it every time", async () => {
    await users.succeed(complete("first"));
    await users.converge({ username: "first", credentials: password(" spaced ü ") });
    const kept = await users.succeed({ username: "first", credentials: password("another") });
    expect(kept).toMatchObject({ changed: false, password_kept: true, msg: expect.stringContaining("was kept") });
    await users.succeed({ username: "first", credentials: [] });
    expect(await canLogIn(realm, "first", " spaced ü ")).toBe(true);

    const reset = {
      username: "first",
      update_password: "always",
      credentials: [...password("loser"), ...password("winner")],
    };
    await users.succeed(reset);
    const again = await users.succeed(reset);
    expect(again).toMatchObject({ changed: true, warnings: [expect.stringContaining("The last is used")] });
    expect(JSON.stringify(again)).not.toMatch(/winner|loser/);
    expect(await canLogIn(realm, "first", "winner")).toBe(true);
  });

  test("on_change follows the declared password and undoes drift, without a login", async () => {
    const proxy = await startProxy();
    const task = (value) => ({
      ...complete("robot", { credentials: password(value) }),
      ...onChange,
      auth_keycloak_url: proxy.url,
    });
    await users.converge(task("one"));
    await users.converge(task("two"));
    expect(await canLogIn(realm, "robot", "two")).toBe(true);
    await resetBehindOurBack(realm, "robot", "drifted");
    await users.converge(task("two"));
    expect(await canLogIn(realm, "robot", "two")).toBe(true);
    expect(proxy.requests.filter(({ body }) => body.includes("grant_type=password") || body.includes(KEY))).toEqual([]);
  });

  test("a temporary password and required actions settle, also after the user's own change", async () => {
    const task = complete("newbie", {
      credentials: password("for-now", { temporary: true }),
      required_actions: ["VERIFY_EMAIL"],
    });
    await users.converge(task);
    expect((await storedUser(realm, "newbie")).requiredActions).toEqual(["UPDATE_PASSWORD", "VERIFY_EMAIL"]);
    await users.converge({ ...task, required_actions: [] });
    expect((await realm.logIn("newbie", "for-now")).error_description).toBe("Account is not fully set up");
    await resetBehindOurBack(realm, "newbie", "my-own");
    expect((await users.succeed({ ...task, required_actions: [] })).changed).toBe(false);
    expect(await canLogIn(realm, "newbie", "my-own")).toBe(true);

    await users.converge({
      username: "newbie",
      ...onChange,
      credentials: password("x"),
      required_actions: ["UPDATE_PASSWORD"],
    });
    const { diff } = await users.converge({ username: "newbie", ...onChange, credentials: password("y") });
    expect(diff.before.newbie.required_actions).toEqual(["UPDATE_PASSWORD"]);
    expect(await canLogIn(realm, "newbie", "y")).toBe(true);
  });

  test("hashes and OTP secrets are imported once, work, and can be removed", async () => {
    // Argon2id of "imported-argon".
    const argon = {
      type: "password",
      secret_data: {
        value: "TKpn0/PoCh6Wm5qiZ6zJGGwf1aVuStFM6INP8Zns2qc=",
        salt: Buffer.from("sixteen byte salt").toString("base64"),
      },
      credential_data: {
        hashIterations: 2,
        algorithm: "argon2",
        additionalParameters: {
          hashLength: ["32"],
          memory: ["1024"],
          type: ["id"],
          version: ["1.3"],
          parallelism: ["1"],
        },
      },
    };
    await users.converge({ ...complete("moved", { credentials: [hashOf("imported")] }), ...onChange });
    expect(await canLogIn(realm, "moved", "imported")).toBe(true);
    await users.converge({
      username: "moved",
      ...onChange,
      credentials: [argon, otp("phone-secret", { user_label: "Phone" }), otp("spare-secret")],
    });
    expect(await canLogIn(realm, "moved", "imported-argon")).toBe(false);
    expect(await canLogIn(realm, "moved", "imported-argon", { totp: totp("phone-secret") })).toBe(true);
    expect(await storedUser(realm, "moved")).toMatchObject({ email: "moved@example.org", credentials: { length: 3 } });

    await users.converge({
      username: "moved",
      credentials: [otp("new-secret", { user_label: "tablet" }), { type: "otp", state: "absent" }],
    });
    expect(await canLogIn(realm, "moved", "imported-argon", { totp: totp("new-secret") })).toBe(true);
    await users.converge({ username: "moved", credentials: [{ type: "otp", state: "absent" }] });
    expect(await canLogIn(realm, "moved", "imported-argon")).toBe(true);
    await users.converge({ username: "moved", credentials: [{ type: "password", state: "absent" }] });
    expect(await canLogIn(realm, "moved", "imported-argon")).toBe(false);
  });

  test("what the server would store wrongly is refused", async () => {
    const md5 = { ...hashOf("x"), credentialData: '{"hashIterations":1,"algorithm":"md5"}' };
    const rows = [password("  "), [{ type: "otp", value: "123456" }], [md5], password("x", { temporary: true })];
    const { errors } = await users.refuse({
      ...onChange,
      users: rows.map((credentials, index) => ({ username: `bad${index}`, credentials })),
    });
    expect(errors.sort()).toEqual([
      expect.stringMatching(/^users\[0\].credentials\[0\].value: user 'bad0': the password is blank/),
      expect.stringMatching(/^users\[1\].credentials\[0\].value: .*store this as the password/),
      expect.stringMatching(/^users\[3\].credentials\[0\].temporary: .*undo the user's own choice/),
    ]);
    // The realm may name a custom algorithm, so this one takes the server to find.
    expect((await users.refuse({ users: [{ username: "bad", credentials: [md5] }] })).errors).toEqual([
      expect.stringMatching(/^users\[0\].credentials\[0\].credential_data: .*must be one of argon2/),
    ]);
    const both = await users.refuse({ username: "bad", auth_username: "a", auth_password: "b", password: "c" });
    expect(both.msg).toContain("credentials");
  });
});

describe("under password rules", () => {
  const realm = useRealm({
    passwordPolicy: "length(8) and digits(1) and notContainsUsername and passwordHistory(3) and regexPattern([^!]*)",
  });
  const users = moduleIn("user", realm);
  const task = (username, value, more = {}) => ({ ...complete(username, { credentials: password(value) }), ...more });

  test("every unmet rule is named before any write, and the password is not", async () => {
    for (const check of [true, false]) {
      const result = await users.refuse(task("weak", "xWEAK!"), { check });
      expect(result.msg).toMatch(
        /at least 8 characters.*at least 1 digit.*not contain the username.*match the pattern/,
      );
      expect(JSON.stringify(result)).not.toContain("xWEAK!");
    }
    const review = await users.succeed(task("weak", "schön-laut-1!"), { check: true });
    expect(review.warnings).toEqual([expect.stringContaining("[^!]*")]);
    expect((await users.refuse(task("weak", "schön-laut-1!"))).msg).toContain("invalidPasswordRegexPatternMessage");
    expect(await recordOf(realm, "weak")).toBeUndefined();
  });

  test("a repeated run succeeds under passwordHistory, and a real refusal names the way out", async () => {
    await users.converge(task("cycle", "password-1"));
    expect((await users.succeed(task("cycle", "password-1", { update_password: "always" }))).changed).toBe(false);
    await users.converge(task("cycle", "password-1", onChange));
    await users.converge(task("cycle", "password-2", onChange));
    expect((await users.succeed(task("cycle", "password-2", { ...onChange, update_password: "always" }))).changed).toBe(
      false,
    );
    expect((await users.refuse(task("cycle", "password-1", onChange))).msg).toMatch(/passwordHistory.*has not had/);
    expect(await canLogIn(realm, "cycle", "password-2")).toBe(true);
  });

  test("a reset to the current password still makes it temporary", async () => {
    await users.succeed(task("again", "password-1"));
    await users.succeed({
      username: "again",
      update_password: "always",
      credentials: password("password-1", { temporary: true }),
    });
    expect((await realm.logIn("again", "password-1")).error_description).toBe("Account is not fully set up");
  });
});
