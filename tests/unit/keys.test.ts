import { generateKeyPairSync, X509Certificate } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { run } from "../../build/setup/commands.js";
import { algorithmLeftWithoutKey, warnOfTie } from "../../src/kinds/key/checks.js";
import { desiredKey } from "../../src/kinds/key/desired.js";
import { checkCertificateIsValid, settleKeyPair } from "../../src/kinds/key/imported.js";
import { privateKeyIn } from "../../src/kinds/key/pem.js";
import { keyRisks } from "../../src/kinds/key/risks.js";
import { KEY_TYPE } from "../../src/lib/keycloak/components.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";
import { MASK } from "../../src/lib/util/masks.js";

const key = (type, config = {}) => ({ name: "a", type, providerType: KEY_TYPE, config });
const newReport = () => new Report(new Task(false));
const textsOf = (problems) => problems.map(({ path, text }) => `${path}: ${text}`);

function desire(before, config, { type = undefined, ...circumstances } = {}) {
  const report = newReport();
  const usual = { force: false, writesSecrets: "with changes", isNewRealm: false };
  const desired = desiredKey({ name: "a", type, config }, before, { ...usual, ...circumstances }, report);
  return { ...desired, mistakes: textsOf(report.mistakes.all), warnings: textsOf(report.task.warnings) };
}

describe("a generated key", () => {
  test.each([
    ["rsa-generated", {}, { keySize: "4096" }, true],
    ["rsa-generated", { keySize: "4096" }, { keySize: "" }, true],
    ["rsa-generated", { keySize: "2048" }, { keySize: "" }, false],
    ["rsa-generated", { keySize: "4096" }, { priority: "1", algorithm: "PS256", active: "false" }, false],
    ["hmac-generated", {}, { secretSize: "64" }, true],
    ["ecdsa-generated", {}, { algorithm: "ES384" }, true],
    ["ecdh-generated", {}, { ellipticCurve: "P-521" }, true],
    ["eddsa-generated", {}, { algorithm: "Ed448" }, true],
  ])("%s with %j is replaced by %j: %s", (type, stored, given, isReplaced) => {
    const { differs, replacement } = desire(key(type, stored), given);
    expect([differs, replacement?.isDeclared]).toEqual([true, isReplaced ? false : undefined]);
  });

  test("a default that is not stored is no change, and another provider is a new key with the same standing", () => {
    expect(desire(key("aes-generated"), { secretSize: "32", active: "true", algorithm: "AES" }).differs).toBe(false);
    const { after, isRecreated } = desire(
      key("rsa-generated", { active: "false", keySize: "4096" }),
      {},
      { type: "ecdsa-generated" },
    );
    expect([after.config, isRecreated]).toEqual([{ active: "false" }, true]);
  });

  test("an export's material is taken only whole, and only where no key is in use", () => {
    const [stored, material] = [key("hmac-generated"), { secret: "c2VjcmV0", kid: "k" }];
    expect(desire(stored, material)).toMatchObject({ differs: false, warnings: [expect.stringContaining("not used")] });
    expect(desire(stored, material, { isNewRealm: true })).toMatchObject({ isRecreated: true, material });
    expect(desire(stored, { ...material, secret: MASK }, { isNewRealm: true }).differs).toBe(false);
  });

  test("an algorithm that contradicts the curve or the provider is refused", () => {
    expect(desire(key("ecdsa-generated"), { algorithm: "ES256", ellipticCurve: "P-384" }).mistakes).toEqual([
      "config.algorithm: ES256 needs the curve P-256.",
    ]);
    expect(desire(key("aes-generated"), { algorithm: "RS256" }).mistakes).toEqual([
      "config.algorithm: must be AES for 'aes-generated'.",
    ]);
  });

  test("what a task has made of it, the same task leaves alone", () => {
    const values = {
      priority: ["0", "7"],
      active: ["true", "false"],
      enabled: ["true", "false"],
      keySize: ["2048", "4096"],
    };
    const configs = (...more) =>
      fc.record(
        Object.fromEntries(Object.entries(values).map(([name, all]) => [name, fc.constantFrom(...all, ...more)])),
        { requiredKeys: [] },
      );
    const law = fc.property(configs(), configs(""), (stored, given) => {
      const { after } = desire(key("rsa-generated", { ...stored }), given);
      expect(desire(after, given).differs).toBe(false);
    });
    fc.assert(law, { seed: 22, numRuns: 300 });
  });
});

test("a keystore's passwords are written with another change or on request, and never erased", () => {
  const stored = key("java-keystore", { keystore: "a.jks", keyAlias: "a", keystorePassword: MASK, keyPassword: MASK });
  const given = { keystorePassword: "s3cret" };
  expect(desire(stored, given)).toMatchObject({ differs: false, unverified: ["config.keystore_password"] });
  expect(desire(stored, { ...given, priority: "1" }).after.config).toMatchObject({ ...given, keyPassword: MASK });
  expect(desire(stored, { ...given, priority: "1" }, { writesSecrets: "never" }).after.config.keystorePassword).toBe(
    MASK,
  );
  expect(desire(stored, given, { writesSecrets: "always" }).differs).toBe(true);
  expect(desire(stored, { keyAlias: "b" }).replacement).toEqual({ path: "config.key_alias", isDeclared: true });
  expect(desire(undefined, given, { type: "java-keystore" }).after.config.keyPassword).toBe("s3cret");
});

describe("an imported key", async () => {
  const request = ["req", "-x509", "-nodes", "-newkey", "rsa:1024", "-subj", "/CN=a", "-keyout", "-", "-days", "2"];
  const [own, other] = await Promise.all([run("openssl", request), run("openssl", request)]);
  const stored = { privateKey: MASK, certificate: new X509Certificate(own).raw.toString("base64") };
  const settle = (given, now = new Date()) => {
    const report = newReport();
    const { config } = settleKeyPair(given, stored, false, report, now);
    checkCertificateIsValid({ ...stored, ...config }, report, now);
    return { config, mistakes: textsOf(report.mistakes.all), warnings: textsOf(report.task.warnings) };
  };

  test("is the same in every spelling", () => {
    const spellings = ["pkcs1", "pkcs8"].flatMap((type) => {
      const pem = privateKeyIn(own).export({ type, format: "pem" });
      return [pem, pem.replaceAll("\n", "\\n"), pem.replaceAll("\n", " "), pem.replace(/-----[A-Z ]+-----|\n/g, "")];
    });
    for (const privateKey of spellings)
      expect(settle({ privateKey, certificate: own })).toEqual({ config: {}, mistakes: [], warnings: [] });
  });

  test("is neither encrypted nor on a curve", () => {
    const encrypted = privateKeyIn(own).export({
      type: "pkcs8",
      format: "pem",
      cipher: "aes-128-cbc",
      passphrase: "a",
    });
    const onCurve = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({
      type: "pkcs8",
      format: "pem",
    });
    expect([privateKeyIn(encrypted), privateKeyIn(onCurve)]).toEqual([undefined, undefined]);
  });

  test("takes no certificate of another key", () => {
    expect(settle({ privateKey: own, certificate: other }).mistakes).toEqual([
      expect.stringContaining("another private key"),
    ]);
    expect(settle({ privateKey: MASK, certificate: other })).toEqual({
      config: {},
      mistakes: [],
      warnings: [expect.stringContaining("stored one stays")],
    });
  });

  test("with an expired certificate cannot be written, until the server may sign a new one", () => {
    const later = new Date(Date.now() + 3 * 86_400_000);
    expect(settle({}, later).mistakes).toEqual([expect.stringContaining("the certificate expired on")]);
    expect(settle({ certificate: "" }, later)).toMatchObject({ config: { certificate: "" }, mistakes: [] });
    expect(settle({ certificate: "" }).config).toEqual({});
  });
});

const [active, passive, disabled] = [{}, { active: "false" }, { enabled: "false" }].map((config) =>
  key("rsa-generated", config),
);

test.each([
  ["deleting one", active, undefined, false, ["loses_data", "locks_out"]],
  ["deleting a disabled one", disabled, undefined, false, ["loses_data"]],
  ["deleting a keystore's", key("java-keystore"), undefined, false, ["locks_out"]],
  ["replacing one", active, active, true, ["loses_data", "locks_out"]],
  ["disabling a passive one", passive, disabled, false, ["locks_out"]],
  ["another algorithm", active, key("rsa-generated", { algorithm: "PS256" }), false, ["locks_out"]],
  ["making one passive", active, passive, false, []],
  ["enabling one", disabled, active, false, []],
  ["another priority", active, key("rsa-generated", { priority: "9" }), false, []],
])("the risks of %s", (_name, before, after, isReplaced, expected) => {
  expect(keyRisks({ kind: "key", name: "a" }, { before, after, isReplaced }).map(({ risk }) => risk)).toEqual(expected);
});

test("a realm needs an active key for its own algorithm and for HS512, and for no other", async () => {
  const lost = (before, others, defaultSignatureAlgorithm = "RS256") =>
    algorithmLeftWithoutKey(
      { settings: { afterRun: async () => ({ defaultSignatureAlgorithm }) } },
      before,
      undefined,
      others,
    );
  const [curve, hmac] = [key("ecdsa-generated"), key("hmac-generated", { algorithm: "HS512" })];
  expect(await lost(active, [passive, disabled, key("rsa-enc-generated")])).toBe("RS256");
  expect([await lost(active, [key("rsa")]), await lost(curve, []), await lost(passive, [])]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect([await lost(curve, [active], "ES256"), await lost(hmac, [key("hmac-generated")])]).toEqual(["ES256", "HS512"]);
});

test("a new tie for the highest priority is warned of", () => {
  const warns = (before, others) => {
    const report = newReport();
    warnOfTie(before, active, others, report);
    return report.task.warnings.length > 0;
  };
  expect([warns(passive, [active]), warns(active, [active]), warns(undefined, [passive])]).toEqual([
    true,
    false,
    false,
  ]);
});
