// Keys and other components in a definition. The tests build on each other.
import { afterAll, expect, test } from "vitest";
import { certificate } from "../../support/certificates.js";
import { exportOf, futureRealm } from "../../support/definitions.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { APP, canRefresh, isAccepted, KEYS, kidOf, logIn, newRsaKey } from "../../support/keys.js";
import { moduleIn } from "../../support/module.js";
import { person, TestRealm } from "../../support/realm.js";
import { POLICIES, registersAnonymously } from "../../support/registration.js";
import { asServerAdmin } from "../../support/server.js";

const CHECK = { check: true };
const MAPPERS = "org.keycloak.storage.ldap.mappers.LDAPStorageMapper";
const company = newRsaKey();
const realm = new TestRealm();
realm.connection = { ...asServerAdmin, realm: realm.name };
const config = moduleIn("realm_config", realm);
afterAll(realm.remove);

const people = { ...QUICK_HASHING, enabled: true, clients: [APP], users: [person("mira")] };
const imported = { name: "company", providerId: "rsa", config: { privateKey: [company.pem], priority: ["200"] } };
const definition = {
  ...people,
  components: {
    [KEYS]: [imported, { name: "curve", providerId: "ecdsa-generated", config: { ecdsaEllipticCurveKey: "P-384" } }],
    [POLICIES]: [
      {
        name: "Own hosts",
        providerId: "trusted-hosts",
        subType: "anonymous",
        config: { "trusted-hosts": ["127.0.0.1"] },
      },
      { name: "Limit", providerId: "max-clients", subType: "authenticated", config: { "max-clients": 50 } },
    ],
  },
};
const namesIn = (list) => list.map(({ kind, name }) => `${kind} ${name}`);
const named = async (name, where = realm) => (await where.get(`/components?name=${encodeURIComponent(name)}`))[0];
const edit = async (name, change) => {
  const stored = await named(name);
  await realm.put(`/components/${stored.id}`, { ...stored, ...change });
};

/** Without ids or order. */
async function records(where) {
  const plain = ({ name, providerId, subType, config }) =>
    JSON.stringify([
      name,
      providerId,
      subType,
      Object.entries(config)
        .map(([key, values]) => [key, values.sort()])
        .sort(),
    ]);
  return (await where.get("/components"))
    .filter(({ name }) => name)
    .map(plain)
    .sort();
}

test("a new realm gets the declared ones beside those that the server gives it", async () => {
  const review = await config.succeed({ definition }, CHECK);
  const result = await config.succeed({ definition });
  expect([result.changes, result.skipped]).toEqual([review.changes, []]);
  expect(JSON.stringify([review, result])).not.toContain(company.secretPart);
  expect([kidOf((await logIn(realm)).access_token), await registersAnonymously(realm)]).toEqual([company.kid, true]);
  // A policy is known by its provider and sub-type, so the built-in one was renamed.
  const kept = await Promise.all(["rsa-generated", "Consent Required", "Trusted Hosts"].map((name) => named(name)));
  expect(kept.map(Boolean)).toEqual([true, true, false]);
});

test("a playbook for 0.2.0 changes no key, removes nothing, and fails on no entry", async () => {
  const workflows = {
    "org.keycloak.models.workflow.WorkflowProvider": [{ providerId: "default", subComponents: {}, config: {} }],
  };
  const components = {
    [KEYS]: [
      { ...imported, config: { priority: 5 } },
      { name: "new", providerId: "aes-generated" },
      { name: "aes-generated" },
    ],
    [POLICIES]: [{ name: "Custom", providerId: "not-installed", subType: "anonymous" }, { providerId: "scope" }],
    ...workflows,
  };
  const { changes, skipped, warnings } = await config.succeed({ definition: { ...people, components }, prune: true });
  expect(changes).toEqual([]);
  expect(namesIn(skipped)).toEqual([
    "client registration policy Custom",
    `client registration policy components.${POLICIES}[1]`,
    "key company",
    "key new",
    "workflow (1 without a name)",
  ]);
  expect(warnings).toContainEqual(expect.stringContaining("Set exact: [keys] to apply it."));
  const exact = await config.refuse({ definition: { components }, exact: ["components"] });
  expect(exact.msg).toContain(`${POLICIES}[1].name: required`);
});

test("a gathered definition arrives whole, and one exact run undoes any drift without harm to a token", async () => {
  await realm.delete(`/components/${(await named("rsa-enc-generated")).id}`);
  await realm.post("/components", {
    name: "curve",
    providerId: "ecdsa-generated",
    providerType: KEYS,
    config: { priority: ["7"] },
  });
  const { gathered, secrets, skipped } = await config.succeed({ state: "gathered" });
  expect([secrets, skipped]).toEqual([["keys[company].config.privateKey"], []]);
  const whole = gathered.definition;
  whole.components[KEYS].find(({ name }) => name === "company").config.privateKey = company.pem;
  const [before, tokens] = [await records(realm), await logIn(realm)];

  const copy = futureRealm();
  expect((await copy.config.succeed({ definition: whole })).skipped).toEqual([]);
  expect(await records(copy.realm)).toEqual(before);

  await edit("aes-generated", { config: { priority: ["1"], active: ["false"] } });
  await edit("hmac-generated-hs512", { name: "renamed" });
  await edit("Own hosts", { config: { "trusted-hosts": ["127.0.0.2"], "client-uris-must-match": ["false"] } });
  await edit("Max Clients Limit", { name: "No limit", config: { "max-clients": ["9999"] } });
  for (const name of ["company", "Limit", "Full Scope Disabled"])
    await realm.delete(`/components/${(await named(name)).id}`);
  await realm.post("/components", { name: "stray", providerId: "hmac-generated", providerType: KEYS, config: {} });
  await realm.post("/components", {
    name: "Off",
    providerId: "client-disabled",
    providerType: POLICIES,
    subType: "anonymous",
  });
  const mapper = { name: "stray", providerId: "msad-user-account-control-mapper", providerType: MAPPERS };
  const parentId = await realm.post("/components", mapper);
  await realm.post("/components", { ...mapper, name: "beneath", parentId });

  await config.converge({ definition: whole, exact: true, prune: true });
  expect(await records(realm)).toEqual(before);
  expect([await isAccepted(realm, tokens), await canRefresh(realm, tokens)]).toEqual([true, true]);
});

test("components beneath a declared one are created, gathered and pruned", async () => {
  const mapper = (name, beneath = []) => ({
    name,
    providerId: "msad-user-account-control-mapper",
    ...(beneath.length > 0 && { subComponents: { [MAPPERS]: beneath } }),
  });
  const tree = [mapper("top", [mapper("left", [mapper("leaf")]), mapper("right")])];
  await config.succeed({ definition: { components: { [MAPPERS]: tree } } });
  expect((await named("leaf")).parentId).toBe((await named("left")).id);
  const { definition: whole } = (await config.succeed({ state: "gathered" })).gathered;
  expect(whole.components[MAPPERS]).toEqual(tree);
  whole.components[MAPPERS] = [mapper("top", [mapper("right")])];
  const { changes } = await config.succeed({ definition: whole, prune: ["components"] });
  expect([namesIn(changes), await named("leaf")]).toEqual([["federation mapper top: left"], undefined]);
});

test("a full export's generated key arrives in a new realm, and replaces none in a realm that exists", async () => {
  const other = await certificate("elsewhere", { key: ["rsa:2048"] });
  const bare = (pem) => pem.replace(/-----[A-Z ]+-----|\s/g, "");
  const { keycloakVersion, components } = await exportOf(realm);
  const material = { privateKey: [bare(other.key)], certificate: [bare(other.cert)], keyUse: ["SIG"] };
  Object.assign(components[KEYS].find(({ name }) => name === "rsa-generated").config, material);
  const exported = { ...people, keycloakVersion, components: { [KEYS]: components[KEYS] } };

  const here = await config.succeed({
    definition: { keycloakVersion, components },
    exact: ["keys", "components"],
    prune: ["keys", "components"],
  });
  expect([here.changes, here.skipped]).toEqual([[], []]);

  const copy = futureRealm();
  const there = await copy.config.succeed({ definition: exported });
  // The export masks this one.
  expect(namesIn(there.skipped)).toEqual(["key company"]);
  expect(JSON.stringify([here, there])).not.toContain(material.privateKey[0].slice(700, 760));
  const signing = (await copy.realm.get("/keys")).keys.filter(({ algorithm }) => algorithm === "RS256");
  expect(signing.map((key) => key.certificate)).toEqual(material.certificate);
});

test("a definition neither regenerates a key unasked, nor leaves none to sign with", async () => {
  const withKeys = (...keys) => ({ definition: { components: { [KEYS]: keys } }, exact: ["keys"] });
  const passive = (name) => ({ name, config: { active: false } });
  const { errors } = await config.refuse(
    withKeys(passive("company"), passive("rsa-generated"), { name: "aes-generated", config: { secretSize: 16 } }),
  );
  expect(errors.join("\n")).toMatch(/\[0\].config: this leaves the realm no active key for RS256/);
  expect(errors.join("\n")).toMatch(/\[2\].config.secretSize: this change replaces the key/);

  await edit("rsa-generated", { config: { active: ["false"] } });
  const { changes, skipped } = await config.succeed({ ...withKeys(), prune: ["keys"] });
  expect([namesIn(changes), namesIn(skipped)]).toEqual([["key curve", "key curve"], ["key company"]]);
  expect(kidOf((await logIn(realm)).access_token)).toBe(company.kid);
});
