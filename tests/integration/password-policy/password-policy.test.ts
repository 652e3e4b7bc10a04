import { describe, expect, test } from "vitest";
import { moduleIn, runModule } from "../../support/module.js";
import { usePasswordRealm } from "../../support/password-realm.js";
import { startProxy } from "../../support/proxy.js";
import { person } from "../../support/realm.js";
import { asServerAdmin } from "../../support/server.js";

const realm = usePasswordRealm({
  users: [person("operator")],
  groups: [{ name: "admins" }],
  bruteForceProtected: true,
  webAuthnPolicyRpEntityName: "Shop",
  webAuthnPolicySignatureAlgorithms: ["RS512"],
  webAuthnPolicyAcceptableAaguids: ["00000000-0000-0000-0000-000000000001"],
  webAuthnPolicyPasswordlessRpId: "example.org",
  webAuthnPolicyPasswordlessExtraOrigins: ["https://app.example.org"],
  otpPolicyType: "totp",
  otpPolicyDigits: 8,
  eventsEnabled: true,
  smtpServer: { host: "127.0.0.1", from: "shop@example.org" },
  browserSecurityHeaders: { xFrameOptions: "DENY", referrerPolicy: "" },
  clientProfiles: { profiles: [{ name: "strict", executors: [] }] },
  clientPolicies: { policies: [{ name: "all", enabled: false, conditions: [], profiles: ["strict"] }] },
  internationalizationEnabled: true,
  supportedLocales: ["en", "de"],
  defaultLocale: "en",
  accessTokenLifespan: 432,
  actionTokenGeneratedByUserLifespan: 543,
  displayName: "Shop {{ name }}",
  oauth2DeviceCodeLifespan: 321,
  oauth2DevicePollingInterval: 7,
  attributes: { cibaExpiresIn: "222", parRequestUriLifespan: "77", team: "identity" },
});
const policy = moduleIn("password_policy", realm);
const store = (passwordPolicy) => realm.put("", { passwordPolicy });
const stored = async () => (await realm.get()).passwordPolicy;

const STRICT =
  "length(12) and upperCase(1) and lowerCase(1) and digits(1) and specialChars(1) and notUsername and passwordHistory(5)";

describe("realm rules", () => {
  test("every built-in rule is stored, and the rest of the realm stays identical", async () => {
    const before = await realm.get();
    const { rules, requirements } = await policy.converge({
      rules: {
        length: "12",
        maxLength: 64,
        digits: 1,
        upper_case: 2,
        lowerCase: 3,
        special_chars: 1,
        not_username: "yes",
        notEmail: true,
        not_contains_username: true,
        regex_pattern: "[a-z]{1,3}.*",
        password_history: 5,
        password_age: 30,
        force_expired_password_change: 90,
        max_auth_age: 0,
        hash_algorithm: "PBKDF2-sha512",
        hash_iterations: -1,
      },
    });
    const { passwordPolicy, ...rest } = await realm.get();
    expect(passwordPolicy).toBe(
      "length(12) and maxLength(64) and digits(1) and upperCase(2) and lowerCase(3) and specialChars(1) and notUsername" +
        " and notEmail and notContainsUsername and regexPattern([a-z]{1,3}.*) and passwordHistory(5) and passwordAge(30)" +
        " and forceExpiredPasswordChange(90) and maxAuthAge(0) and hashAlgorithm(pbkdf2-sha512) and hashIterations(-1)",
    );
    expect(rest).toEqual(before);
    expect(rules).toMatchObject({ length: 12, max_length: 64, not_email: true, hash_algorithm: "pbkdf2-sha512" });
    expect(requirements).toHaveLength(13);
    expect(requirements).toContain("The password must have at least 2 upper-case letters.");
  });

  test("rules merge, false removes one, exclusive the unlisted ones, and absent all", async () => {
    await store("length(8) and notUsername(undefined) and digits(2)");
    const merged = await policy.converge({ rules: { length: 12, digits: false, not_email: true } });
    expect(await stored()).toBe("length(12) and notUsername(undefined) and notEmail");
    expect(merged.policy).toBe(await stored());
    expect(merged.changes).toEqual([
      { action: "update", kind: "rule", name: "length" },
      { action: "delete", kind: "rule", name: "digits" },
      { action: "create", kind: "rule", name: "not_email" },
    ]);
    expect(merged.diff).toEqual({
      before: `realm ${realm.name}\n  length: 8\n  digits: 2\n`,
      after: `realm ${realm.name}\n  length: 12\n  not_email: true\n`,
    });
    await policy.converge({ rules: { length: 12 }, exclusive: true });
    expect(await stored()).toBe("length(12)");
    await policy.converge({ state: "absent" });
    expect(await stored()).toBeUndefined();
  });

  test.each([true, false])("groups beside state: absent is a warning (check mode: %s)", async (check) => {
    await store("length(8)");
    const group = { path: "/admins" };
    expect((await policy.succeed({ groups: [{ ...group, state: "absent" }] }, { check })).warnings).toEqual([]);
    expect(await stored()).toBe("length(8)");

    const { warnings } = await policy.succeed({ state: "absent", groups: [group] }, { check });
    expect(warnings).toEqual([expect.stringMatching(/^groups: .*realm's own rules too.*each group state: absent/)]);
    expect(await stored()).toBe(check ? "length(8)" : undefined);
    expect((await policy.succeed({ state: "absent" }, { check })).warnings).toEqual([]);
  });

  test("another spelling of the policy is no change, and costs one read", async () => {
    await store("length and notUsername(undefined) and hashAlgorithm(argon2)");
    const proxy = await startProxy();
    const result = await policy.succeed({
      auth_keycloak_url: proxy.url,
      policy: "  HashAlgorithm( Argon2 )\n  AND notusername()\r\nand\tLENGTH (8)\n",
    });
    expect(result.changed).toBe(false);
    const requests = proxy.requests.filter(({ path }) => path.startsWith("/admin"));
    expect(requests.map(({ method, path }) => `${method} ${path}`)).toEqual([`GET /admin/realms/${realm.name}`]);
  });

  test("what is gathered changes nothing, even values that a task could not set", async () => {
    await store("length(-3) and maxAuthAge and passwordBlacklist and regexPattern(\\Qa) and notEmail(1)");
    const { gathered } = await policy.succeed({ state: "gathered" });
    expect(gathered.rules).toEqual({
      length: -3,
      max_auth_age: -1,
      password_blacklist: true,
      regex_pattern: "\\Qa",
      not_email: true,
    });
    expect((await policy.succeed(gathered)).changed).toBe(false);
  });

  test("a missing realm is an error, but in check mode a warning and a change", async () => {
    const args = { ...asServerAdmin, realm: `${realm.name}-none`, rules: { length: 9 } };
    expect((await runModule("password_policy", args)).msg).toContain("does not exist");
    const review = await runModule("password_policy", args, { check: true });
    expect(review).toMatchObject({ changed: true, policy: "length(9)", warnings: [expect.stringContaining("realm:")] });
  });
});

describe("refusals", () => {
  test("all mistakes come at once, with no write", async () => {
    await store("length(8)");
    const proxy = await startProxy();
    const rules = { lenght: 9, digits: -1, hash_algorithm: "argon", hash_iterations: 0, max_length: 4 };
    const { errors } = await policy.refuse({ auth_keycloak_url: proxy.url, rules });
    expect(errors).toEqual([
      "rules.lenght: the server has no rule 'lenght'. Did you mean 'length'?",
      "rules.digits: the rule 'digits' must not be negative.",
      expect.stringMatching(/^rules.hash_algorithm: .* must be one of argon2, .* Did you mean 'argon2'\?$/),
      "rules.hash_iterations: the rule 'hash_iterations' must be 1 or more, or -1 for the algorithm's default.",
      "rules: no password can be set: length 8 is above max_length 4.",
    ]);
    expect(proxy.writes()).toEqual([]);
  });

  test.each([
    [{ policy: "length(12" }, "policy: the rule 'length' lacks its closing parenthesis."],
    [{ rules: { length: "" } }, "rules.length: must be a whole number."],
    [
      { rules: { password_blacklist: "none.txt" } },
      /^rules.password_blacklist: .*'none.txt'.*data\/password-blacklists/,
    ],
    [
      { rules: { regex_pattern: [".*", "\\p{Nope}"] } },
      /^rules.regex_pattern: .* not a valid Java pattern: '\\p{Nope}'/,
    ],
  ])("%j", async (args, message) => {
    await store("length(8)");
    expect((await policy.refuse(args)).msg).toMatch(message);
    expect(await stored()).toBe("length(8)");
  });

  test("a task that fails does not warn of what it would have done", async () => {
    const { msg, warnings } = await policy.refuse({ policy: "hashIterations(27500) and length(-1)" });
    expect(msg).toContain("the rule 'length' must not be negative");
    expect(warnings).toEqual([]);
  });

  test("group rules on a server without the provider", async () => {
    const proxy = await startProxy({
      after({ path }, answer) {
        if (!path.endsWith("/serverinfo")) return undefined;
        const info = JSON.parse(answer.body);
        info.passwordPolicies = info.passwordPolicies.filter(({ id }) => id !== "groupPasswordPolicy");
        return { status: 200, headers: { "content-type": "application/json" }, body: JSON.stringify(info) };
      },
    });
    const args = {
      auth_keycloak_url: proxy.url,
      rules: { length: 9 },
      groups: [{ path: "/admins", policy: "digits" }],
    };
    for (const check of [true, false]) {
      const { msg } = await policy.refuse(args, { check });
      expect(msg).toMatch(/^groups: the server lacks the provider groupPasswordPolicy.*realmkit.keycloak.extension/);
    }
    expect(proxy.writes()).toEqual([]);
  });
});

describe("samples", () => {
  const SAMPLES = {
    "AdminP@ssword123": [],
    "ComplexP@ss123": [],
    "Admin123!": ["length"],
    "adminpassword123!": ["upper_case"],
    "ADMINPASSWORD123!": ["lower_case"],
    "AdminPassword!": ["digits"],
    AdminPassword123: ["special_chars"],
    admin: ["length", "upper_case", "digits", "special_chars", "not_username"],
  };

  test("verdicts list every unmet rule, agree with the server, and hold no sample", async () => {
    const proxy = await startProxy();
    const samples = Object.entries(SAMPLES).map(([password, unmet]) => ({ password, accepted: unmet.length === 0 }));
    const result = await policy.succeed({
      auth_keycloak_url: proxy.url,
      policy: STRICT,
      expect: samples.map((sample) => ({ ...sample, username: "Admin" })),
    });
    expect(result.verdicts.map(({ unmet }) => unmet.map(({ rule }) => rule))).toEqual(Object.values(SAMPLES));
    expect(result.warnings).toEqual([]);
    const user = await realm.addUser();
    for (const { password, accepted } of samples.slice(0, -1)) {
      expect((await realm.reset(user, password)) === "accepted").toBe(accepted);
      expect(JSON.stringify([result, proxy.requests])).not.toContain(password);
    }
  });

  test.each([true, false])("a wrong expectation fails before any write (check mode: %s)", async (check) => {
    await store("length(8)");
    const samples = [
      { password: "short-one", accepted: true },
      { password: "long-enough-7", accepted: false },
      { password: " ".repeat(12), accepted: false },
    ];
    const result = await policy.refuse({ rules: { length: 12, digits: 1 }, expect: samples }, { check });
    expect(result.errors).toEqual([
      "expect[0]: expected to be accepted, but the policy refuses it. The password must have at least 12 characters. The password must have at least 1 digit.",
      "expect[1]: expected to be refused, but it meets every rule.",
    ]);
    expect(result.verdicts[2].unmet.map(({ rule }) => rule)).toEqual(["not_blank", "digits"]);
    expect(JSON.stringify(result)).not.toMatch(/short-one|long-enough/);
    expect(await stored()).toBe("length(8)");
  });

  test("a verdict on the username in another letter case is the server's, or unchecked", async () => {
    const user = await realm.addUser();
    const sample = { password: user.username.toUpperCase(), username: user.username, accepted: false };
    const { verdicts } = await policy.succeed({ policy: "notUsername", expect: [sample] });
    expect(verdicts[0].accepted).toBe((await realm.reset(user, sample.password)) === "accepted" ? null : false);
  });

  test("an expectation that depends on a pattern that only Java can read is a warning", async () => {
    const samples = ["short", "long-enough"].map((password) => ({ password, accepted: false }));
    const args = { policy: "length(8) and regexPattern(\\p{Nd}+)", expect: samples };
    const { verdicts, warnings } = await policy.succeed(args, { check: true });
    expect(verdicts).toMatchObject([{ accepted: false }, { accepted: null, unchecked: [{ rule: "regex_pattern" }] }]);
    expect(warnings).toEqual([expect.stringMatching(/^expect\[1\]: not proven.*regex_pattern/)]);
  });

  test.each([true, false])("a portable pattern decides an expectation first (check mode: %s)", async (check) => {
    await store("length(8)");
    const judged = (regex_pattern, accepted) => ({
      rules: { regex_pattern },
      expect: [{ password: "Password-123", accepted }],
    });
    expect((await policy.refuse(judged("[A-Z]", true), { check })).msg).toMatch(
      /^expect\[0\]: expected to be accepted.* pattern '\[A-Z\]'.* must match the whole password/,
    );
    expect((await policy.refuse(judged(["\\p{L}.*", "\\d+"], true), { check })).msg).toContain("the policy refuses it");
    expect((await policy.refuse(judged(".*[A-Z].*", false), { check })).msg).toContain("meets every rule");
    expect(await stored()).toBe("length(8)");

    const { verdicts, warnings } = await policy.succeed(judged(".*[A-Z].*", true), { check });
    expect([verdicts, warnings]).toEqual([[{ sample: 0, accepted: true, unmet: [], unchecked: [] }], []]);
  });

  test("a pattern that backtracks without end is left to the server", async () => {
    const args = { policy: "regexPattern((a+)+b)", expect: [{ password: "a".repeat(60), accepted: false }] };
    expect((await policy.succeed(args, { check: true })).verdicts).toMatchObject([{ accepted: null }]);
  });
});

describe("the task's own account", () => {
  test("expiry gives a warning to a person of the realm, and to nobody else", async () => {
    await store("");
    const [operator] = await realm.get("/users?username=operator");
    await realm.grant(operator.id, ["view-realm"]);
    const { auth_keycloak_url, auth_realm } = realm.connection;
    const asPerson = { auth_keycloak_url, auth_realm, auth_username: "operator", auth_password: "operator-password" };
    const warningsFor = async (connection) => {
      const args = { ...connection, realm: realm.name, rules: { force_expired_password_change: 90 } };
      const result = await runModule("password_policy", args, { check: true });
      expect(result.changed, result.msg).toBe(true);
      return result.warnings;
    };
    expect(await warningsFor(asPerson)).toEqual([expect.stringMatching(/reaches 'operator'.*90 days/)]);
    expect(await warningsFor(realm.connection)).toEqual([]);
    expect(await warningsFor(asServerAdmin)).toEqual([]);
  });

  test("view-realm reviews, manage-realm applies, and other roles are not shown an empty policy", async () => {
    await store("length(8)");
    const [viewer, manager, other] = await Promise.all(
      ["view-realm", "manage-realm", "view-users"].map((role) => realm.serviceAccount(role, [role])),
    );
    const rules = { digits: 2 };
    expect((await policy.succeed({ ...viewer, rules }, { check: true })).policy).toBe("length(8) and digits(2)");
    expect((await policy.succeed({ ...viewer, state: "gathered" })).policy).toBe("length(8)");
    expect((await policy.refuse({ ...viewer, rules })).msg).toContain("needs the role manage-realm");
    expect((await policy.refuse({ ...other, state: "absent" })).msg).toContain("needs the role view-realm");
    await policy.converge({ ...manager, rules });
  });
});

test.each(["['.*[A-Z].*', '.*[0-9].*']", '[".*\\d.*"]'])(
  "the text %s is not stored as a character class",
  async (text) => {
    const { msg } = await policy.refuse({ rules: { regex_pattern: text } });
    expect(msg).toContain("looks like a list");
  },
);
