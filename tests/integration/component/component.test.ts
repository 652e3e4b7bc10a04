import { expect, test } from "vitest";
import { deadEnd } from "../../support/loopback.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { POLICIES, registersAnonymously } from "../../support/registration.js";

const realm = useRealm();
const components = moduleIn("component", realm);
const trustedHosts = { name: "Trusted Hosts", provider_type: POLICIES };
const risksOf = ({ risks }) => risks.map(({ risk }) => risk);

test("trusted hosts decide who registers clients, and removing the policy is warned of", async () => {
  expect(await registersAnonymously(realm)).toBe(false);
  const trusting = await components.succeed({ ...trustedHosts, config: { trusted_hosts: "127.0.0.2, 127.0.0.1" } });
  expect(trusting.msg).toBe("Component Trusted Hosts changed: config.trusted-hosts: [] -> ['127.0.0.1', '127.0.0.2']");
  expect([risksOf(trusting), await registersAnonymously(realm)]).toEqual([["widens_access"], true]);
  const closing = await components.succeed({ ...trustedHosts, config: { "trusted-hosts": [] } });
  expect([closing.risks, await registersAnonymously(realm)]).toEqual([[], false]);

  const removal = await components.succeed({ ...trustedHosts, state: "absent" });
  expect(removal).toMatchObject({
    msg: "Component Trusted Hosts deleted",
    warnings: [expect.stringContaining("Anyone can register")],
  });
  expect([risksOf(removal), await registersAnonymously(realm)]).toEqual([["widens_access"], true]);

  const idle = await components.succeed({ ...trustedHosts, provider_id: "trusted-hosts" });
  expect([idle.warnings, await registersAnonymously(realm)]).toEqual([
    [expect.stringContaining("applies to no request")],
    true,
  ]);
  await components.succeed({ ...trustedHosts, provider_id: "trusted-hosts", sub_type: "Anonymous" });
  expect(await registersAnonymously(realm)).toBe(false);
});

test("a name that repeats needs its sub-type, and mistakes name what was meant", async () => {
  const scopes = { name: "Allowed Client Scopes", provider_type: POLICIES };
  expect((await components.refuse(scopes)).msg).toContain("Give the sub_type of one: anonymous, authenticated");
  const config = { allow_default_scopes: "no", allowed_client_scopes: ["emial"] };
  const task = { ...scopes, sub_type: "authenticated", config };
  expect((await components.refuse(task, { check: false })).msg).toContain("Did you mean 'email'?");
  await components.succeed({ ...task, config: { ...config, allowed_client_scopes: ["email"] } });
  const stored = await realm.get(`/components?name=${encodeURIComponent(scopes.name)}`);
  expect(Object.fromEntries(stored.map(({ subType, config }) => [subType, config]))).toEqual({
    anonymous: { "allow-default-scopes": ["true"] },
    authenticated: { "allow-default-scopes": ["false"], "allowed-client-scopes": ["email"] },
  });
  const typo = await components.refuse({ ...scopes, provider_type: "ClientRegistrationPolicy", state: "absent" });
  expect(typo.msg).toContain(`Did you mean '${POLICIES}'?`);
});

test("any other component takes a parent, and its secret stays hidden and is not written again", async () => {
  const directory = { name: "people", provider_type: "org.keycloak.storage.UserStorageProvider" };
  const settings = { enabled: false, edit_mode: "READ_ONLY", connection_url: `ldap://127.0.0.1:${await deadEnd()}` };
  const task = (bind_credential) => ({
    ...directory,
    provider_id: "ldap",
    config: { ...settings, bind_credential },
    password_key: "s3cret-key-for-labels",
  });
  const results = [
    await components.succeed(task("s3cret-1")),
    await components.succeed(task("s3cret-1")),
    await components.succeed(task("s3cret-2")),
  ];
  expect(results.map(({ changed }) => changed)).toEqual([true, false, true]);
  expect(JSON.stringify(results)).not.toContain("s3cret");

  await components.succeed({
    name: "desk",
    parent: "people",
    provider_type: "org.keycloak.storage.ldap.mappers.LDAPStorageMapper",
    provider_id: "hardcoded-attribute-mapper",
    config: { "user.model.attribute": "firstName", "attribute.value": "4" },
  });
  expect(await realm.get(`/components?parent=${results[0].end_state.id}&name=desk`)).toHaveLength(1);
  const removal = await components.succeed({ ...directory, state: "absent" });
  expect([removal.diff.before, removal.warnings]).toEqual([
    expect.stringContaining("components: desk"),
    [expect.stringContaining("users that were imported")],
  ]);
});
