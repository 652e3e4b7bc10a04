import { expect, test } from "vitest";
import { certificate } from "../../support/certificates.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { APP, canRefresh, isAccepted, KEYS, kidOf, logIn, newRsaKey, publishedKids } from "../../support/keys.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";

const realm = useRealm({ ...QUICK_HASHING, users: [person("mira")], clients: [APP] });
const keys = moduleIn("realm_key", realm);
const CHECK = { check: true };
const risksOf = ({ risks }) => risks.map(({ risk }) => risk);
const storedKeys = () => realm.get(`/components?type=${KEYS}`);

test("an imported key signs, is compared through its public half, and appears nowhere", async () => {
  const [first, second] = [newRsaKey("pkcs1"), newRsaKey()];
  const task = (private_key, more = {}) => ({
    realm: null,
    parent_id: realm.name,
    name: "company",
    config: { private_key, certificate: "", priority: 150, ...more },
  });
  const review = await keys.succeed(task(first.pem), CHECK);
  const created = await keys.succeed(task(first.pem.replaceAll("\n", "\\n")));
  expect([review.msg, created.msg]).toEqual(["Realm key company would be created", "Realm key company created"]);
  for (const result of [review, created])
    expect(result).toMatchObject({ kid: first.kid, public_key: first.publicKey, risks: [] });
  expect(created.end_state.config).toEqual({
    priority: ["150"],
    active: ["true"],
    enabled: ["true"],
    algorithm: ["RS256"],
  });
  const old = await logIn(realm);
  expect(kidOf(old.access_token)).toBe(first.kid);
  const again = await keys.succeed(task(first.pem));
  expect(again).toMatchObject({ changed: false, msg: "Realm key company was in sync", warnings: [], unverified: [] });

  const lowered = await keys.succeed(task(first.pem, { priority: 140 }));
  expect(lowered.msg).toBe("Realm key company changed: config.priority: ['150'] -> ['140']");
  const nonsense = await keys.succeed(task("s3cret nonsense", { priority: 140, certificate: "nonsense" }));
  expect(nonsense).toMatchObject({ changed: false, unverified: ["config.private_key"] });
  expect(await isAccepted(realm, old)).toBe(true);

  // The server's certificate for the first key would make it refuse the second.
  const replaced = await keys.succeed({ name: "company", config: { private_key: second.pem } });
  expect([replaced.kid, risksOf(replaced)]).toEqual([second.kid, ["loses_data", "locks_out"]]);
  expect([kidOf((await logIn(realm)).access_token), await isAccepted(realm, old)]).toEqual([second.kid, false]);

  const own = await certificate("company", { key: ["rsa:2048"] });
  const forced = await keys.succeed({ ...task(own.key, { priority: 140, certificate: own.cert }), force: true });
  expect(forced.msg).toBe("Realm key company was forcibly updated");
  expect(own.cert.replace(/\s/g, "")).toContain(forced.certificate);
  const gathering = await keys.succeed({ name: "company", state: "gathered" });
  expect(gathering.secrets).toEqual(["config.private_key"]);
  expect((await keys.succeed(gathering.gathered)).changed).toBe(false);

  const all = JSON.stringify([review, created, again, lowered, nonsense, replaced, forced, gathering]);
  for (const secret of ["s3cret", "PRIVATE KEY", first.secretPart, second.secretPart])
    expect(all).not.toContain(secret);
  expect((await keys.succeed({ name: "company", state: "absent" })).msg).toBe("Realm key company deleted");
});

test("a generated key is replaced only with force, also where its size is only removed", async () => {
  const key = { name: "own", provider_id: "rsa-generated" };
  const { kid } = await keys.succeed({ ...key, config: { key_size: 1024, priority: 300 } });
  const old = await logIn(realm);
  expect(kidOf(old.access_token)).toBe(kid);
  expect((await keys.refuse({ ...key, config: { key_size: "" } })).msg).toMatch(
    /^config.key_size: this change replaces/,
  );

  const disabled = await keys.succeed({ ...key, config: { enabled: "no" } });
  expect([risksOf(disabled), await isAccepted(realm, old)]).toEqual([["locks_out"], false]);
  expect(await publishedKids(realm)).not.toContain(kid);
  await keys.succeed({ ...key, config: { enabled: true } });
  expect(await isAccepted(realm, old)).toBe(true);

  const forced = { ...key, config: { key_size: 2048 }, force: true };
  expect(await keys.succeed(forced, CHECK)).toMatchObject({ changed: true, kid: null });
  expect(await isAccepted(realm, old)).toBe(true);
  const replaced = await keys.succeed(forced);
  expect(replaced.warnings).toEqual([expect.stringContaining("tokens that this key has signed are refused")]);
  expect([kidOf((await logIn(realm)).access_token), await isAccepted(realm, old)]).toEqual([replaced.kid, false]);
  expect((await keys.succeed(forced)).changed).toBe(false);
  await realm.delete(`/components/${replaced.end_state.id}`);
});

test("the last key to sign with goes only with force, and refresh tokens go with the HMAC key", async () => {
  const old = await logIn(realm);
  expect((await keys.refuse({ name: "rsa-generated", config: { active: false } })).msg).toContain(
    "no active key for RS256",
  );
  const removal = { name: "hmac-generated-hs512", state: "absent" };
  expect((await keys.refuse(removal, CHECK)).msg).toContain("no active key for HS512");
  expect(await canRefresh(realm, old)).toBe(true);

  const { risks, warnings } = await keys.succeed({ ...removal, force: true });
  expect(risks).toContainEqual(
    expect.objectContaining({ risk: "locks_out", reason: expect.stringContaining("refresh tokens") }),
  );
  expect(warnings).toContainEqual(expect.stringContaining("'fallback-HS512'"));
  expect([await canRefresh(realm, old), (await logIn(realm)).status]).toEqual([false, 200]);
  expect((await storedKeys()).map(({ name }) => name)).toContain("fallback-HS512");
});

test("curves and algorithms reach the keys that the server reads", async () => {
  const config = { elliptic_curve: "P-384", algorithm: "ECDH_ES_A128KW" };
  const ecdh = await keys.succeed({ name: "twin", provider_id: "ecdh-generated", config });
  const eddsa = await keys.succeed({
    name: "edwards",
    provider_id: "eddsa-generated",
    config: { elliptic_curve: "ed448" },
  });
  const loaded = (await realm.get("/keys")).keys;
  expect(loaded.find(({ kid }) => kid === ecdh.kid)).toMatchObject({
    algorithm: "ECDH-ES+A128KW",
    publicKey: ecdh.public_key,
  });
  expect([ecdh.end_state.config.ecdhEllipticCurveKey, eddsa.end_state.config.eddsaEllipticCurveKey]).toEqual([
    ["P-384"],
    ["Ed448"],
  ]);

  await realm.post("/components", {
    name: "twin",
    providerId: "ecdh-generated",
    providerType: KEYS,
    config: { ecdhAlgorithm: ["ECDH-ES"] },
  });
  expect((await keys.refuse({ name: "twin", state: "absent" })).msg).toContain("2 have this name. Give the id of one");
});

test("what the server would refuse, or store unseen, is refused first", async () => {
  const before = await storedKeys();
  const { errors } = await keys.refuse({
    name: "bad",
    config: { private_key: "s3cret", algorithm: "HS256", priorty: 1 },
  });
  expect(errors).toEqual([
    expect.stringMatching(/^config.private_key: this is not/),
    expect.stringMatching(/^config.algorithm: must be one of RS256/),
    expect.stringMatching(/^config.priorty: .* Did you mean 'priority'/),
  ]);
  expect((await keys.refuse({ name: "bad", config: { private_key: "**********" } })).msg).toMatch(
    /^config.private_key: required/,
  );

  const config = { keystore: "none.jks", key_alias: "a", keystore_password: "s3cret-of-the-store" };
  const keystore = await keys.refuse({ name: "bad", provider_id: "java-keystore", config });
  expect([keystore.status, JSON.stringify(keystore).includes("s3cret")]).toEqual([400, false]);
  expect(await storedKeys()).toEqual(before);
});
