// The server answers a text that its column cannot hold with a bare 500, which could come in the middle of a run.
import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";

const realm = useRealm();
const keyOf = (length) => ({ ["k".repeat(length)]: "value" });
const mapper = (config) => ({ name: "audience", protocol_mapper: "oidc-audience-mapper", config });
const github = { alias: "github", provider_id: "github" };
const redirector = (config) => ({
  providerId: "identity-provider-redirector",
  requirement: "ALTERNATIVE",
  authenticationConfig: { alias: "long", config },
});

test.each([
  ["realm", "a key of attributes", 255, (length) => ({ attributes: keyOf(length) })],
  ["client", "a key of attributes", 255, (length) => ({ client_id: "a", attributes: keyOf(length) })],
  ["client", "a key of a mapper", 255, (length) => ({ client_id: "b", protocol_mappers: [mapper(keyOf(length))] })],
  ["clientscope", "a key of attributes", 255, (length) => ({ name: "a", attributes: keyOf(length) })],
  ["clientscope", "an attribute", 2048, (length) => ({ name: "b", attributes: { note: "v".repeat(length) } })],
  ["identity_provider", "a key of config", 255, (length) => ({ ...github, config: keyOf(length) })],
  [
    "authentication_v2",
    "a key of a config",
    255,
    (length) => ({ alias: "long", authenticationExecutions: [redirector(keyOf(length))] }),
  ],
])("%s takes %s of %i characters, and refuses a longer one first", async (name, _what, limit, task) => {
  const module = moduleIn(name, realm);
  const { errors } = await module.refuse(task(limit + 1), { check: true });
  expect(errors).toEqual([expect.stringContaining(`must have ${limit} characters or fewer`)]);
  await module.converge(task(limit));
});
