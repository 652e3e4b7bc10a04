// Users in the older forms that the server's own import still takes.
import { pbkdf2Sync } from "node:crypto";
import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { canLogIn, SHOP, storedUser, totp } from "../../support/users.js";

const salt = Buffer.from("sixteen-byte-slt");
const oldHash = {
  type: "password",
  hashedSaltedValue: pbkdf2Sync("old-password", salt, 27500, 64, "sha256").toString("base64"),
  salt: salt.toString("base64"),
  hashIterations: 27500,
  algorithm: "pbkdf2-sha256",
  counter: 0,
  digits: 0,
  period: 0,
  config: {},
};
const presentHash = {
  type: "password",
  secretData: JSON.stringify({ value: oldHash.hashedSaltedValue, salt: oldHash.salt }),
  credentialData: JSON.stringify({ algorithm: oldHash.algorithm, hashIterations: oldHash.hashIterations }),
};
const oldOtp = { hashedSaltedValue: "an-otp-secret", algorithm: "HmacSHA1", digits: 6, period: 30, counter: 0 };
const OLD_USERS = [
  { ...person("hashed"), credentials: [oldHash, { ...oldHash, type: "password-history" }] },
  { ...person("timed"), credentials: [oldHash, { ...oldOtp, type: "totp", device: "phone" }] },
  { ...person("untyped"), credentials: [{ value: "old-password" }] },
  { ...person("both"), credentials: [{ ...oldHash, hashedSaltedValue: "AAAA", value: "old-password" }] },
  { ...person("blank"), credentials: [{ ...presentHash, value: "" }] },
  {
    username: "linked",
    attributes: { firstName: ["Lin"] },
    requiredActions: ["update_password"],
    realmRoles: [" clerk "],
    applicationRoles: { billing: ["approver "] },
    socialLinks: [{ socialProvider: "github", socialUserId: "42", socialUsername: "lin" }],
    userProfileMetadata: { attributes: [] },
  },
];

const theirs = useRealm({ ...SHOP, users: OLD_USERS });
const ours = useRealm(SHOP);
const users = moduleIn("user", ours);

test("they log in, and hold what the server's own import gives them", async () => {
  const { warnings, ...result } = await users.converge({ users: OLD_USERS });
  expect(warnings).toEqual([expect.stringContaining("user 'both': has both a value and a hash")]);
  expect(JSON.stringify(result)).not.toContain(oldOtp.hashedSaltedValue);
  for (const realm of [theirs, ours]) {
    for (const username of ["hashed", "untyped", "both", "blank"])
      expect(await canLogIn(realm, username, "old-password"), username).toBe(true);
    expect(await canLogIn(realm, "timed", "old-password", { otp: totp(oldOtp.hashedSaltedValue) })).toBe(true);
    expect(await canLogIn(realm, "timed", "old-password")).toBe(false);
    expect(await storedUser(realm, "linked")).toMatchObject({
      firstName: "Lin",
      requiredActions: ["UPDATE_PASSWORD"],
      roles: expect.arrayContaining(["billing/approver", "clerk"]),
      links: ["github:42"],
    });
  }
});

test("an old counter-based secret keeps its kind and its counter", async () => {
  await users.converge({ username: "counted", credentials: [{ ...oldOtp, type: "hotp", counter: 7 }] });
  const [{ type, credentialData }] = (await storedUser(ours, "counted")).credentials;
  expect({ type, ...JSON.parse(credentialData) }).toMatchObject({ type: "otp", subType: "hotp", counter: 7 });
});

test("a present key wins over the older one", async () => {
  await users.converge({ username: "newer", clientRoles: { billing: ["payer"] }, applicationRoles: { gone: ["x"] } });
  expect((await storedUser(ours, "newer")).roles).toEqual(["billing/payer", "default-roles"]);
});

test("an old credential that could never be used is refused, in its own words", async () => {
  const credentials = [
    { ...oldHash, salt: undefined, hashIterations: undefined },
    { ...oldOtp, type: "totp", period: 0 },
    { state: "absent" },
  ];
  expect((await users.refuse({ username: "broken", credentials })).errors).toEqual([
    "credentials[0].salt: required.",
    "credentials[0].hash_iterations: required.",
    "credentials[1].period: required for totp.",
    "credentials[2].type: required.",
  ]);
});

test("a new user's listed actions are exact at once, and without a list the realm's default ones apply", async () => {
  const path = "/authentication/required-actions/TERMS_AND_CONDITIONS";
  const terms = await ours.get(path);
  await ours.put(path, { ...terms, enabled: true, defaultAction: true });
  await users.converge({ users: [{ ...person("exported"), requiredActions: [] }, person("joining")] });
  const logIn = async (name) => (await ours.logIn(name, `${name}-password`)).status;
  expect([await logIn("exported"), await logIn("joining")]).toEqual([200, 400]);
  await ours.put(path, terms);
});

test("an exported service account is found by its client, although it has the client's former name", async () => {
  const id = await ours.post("/clients", { clientId: "api", serviceAccountsEnabled: true });
  const row = { username: "service-account-old-api", serviceAccountClientId: "api", realmRoles: ["uma_authorization"] };
  await users.converge({ users: [row] });
  const account = await ours.get(`/clients/${id}/service-account-user`);
  expect(await ours.get(`/users/${account.id}/role-mappings/realm`)).toContainEqual(
    expect.objectContaining({ name: "uma_authorization" }),
  );
  expect(await ours.get(`/users?exact=true&username=${row.username}`)).toEqual([]);
});
