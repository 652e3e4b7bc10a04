// Protocol mappers, and the settings that the server reads as true or false.
import { expect, test } from "vitest";
import { claimsOf, hardcodedClaim, service } from "../../support/clients.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";

const realm = useRealm();
const [clients, scopes, definitions] = ["client", "clientscope", "realm_config"].map((name) => moduleIn(name, realm));
const ownToken = (client_id) => claimsOf(realm, { client_id, client_secret: "s3cret" });
const scopeNamed = async (name) => (await realm.get("/client-scopes")).find((scope) => scope.name === name);

test("a token changes neither what a task finds, nor what is gathered", async () => {
  const groups = (name, config = {}) => ({
    name,
    protocol_mapper: "oidc-group-membership-mapper",
    config: { "claim.name": name, "access.token.claim": true, ...config },
  });
  const client = service("grouped", { protocol_mappers: [groups("omitted"), groups("off", { multivalued: false })] });
  const gather = async () => (await clients.succeed({ client_id: "grouped", state: "gathered" })).gathered;
  await clients.succeed(client);
  const gathered = await gather();
  await ownToken("grouped");
  expect((await clients.succeed(client)).changes).toEqual([]);
  expect(await gather()).toEqual(gathered);
});

test("a scope's mapper with its id and a new name is renamed, and keeps its id and its config", async () => {
  const { end_state } = await scopes.succeed({ name: "renaming", protocol_mappers: [hardcodedClaim("old", "kept")] });
  const [mapper] = end_state.protocolMappers;
  await clients.succeed(service("renaming", { default_client_scopes: ["renaming"] }));
  const { changes } = await scopes.converge({ name: "renaming", protocol_mappers: [{ id: mapper.id, name: "new" }] });
  expect(changes).toEqual([{ action: "update", kind: "mapper", name: "renaming: new" }]);
  expect((await scopeNamed("renaming")).protocolMappers).toEqual([{ ...mapper, name: "new" }]);
  expect(await ownToken("renaming")).toMatchObject({ old: "kept" });
});

test("a client's mapper is renamed too, but an id takes no mapper that another entry names", async () => {
  const { end_state } = await clients.succeed(
    service("ids", { protocol_mappers: [hardcodedClaim("a", "1"), hardcodedClaim("b", "2")] }),
  );
  const idOf = (name) => end_state.protocolMappers.find((mapper) => mapper.name === name).id;
  const protocol_mappers = [
    { ...hardcodedClaim("c", "3"), id: idOf("a") },
    { name: "a", id: "of-another-realm" },
    { name: "renamed", id: idOf("b") },
  ];
  const { changes } = await clients.converge({ client_id: "ids", protocol_mappers });
  expect(changes.map(({ action, name }) => `${action} ${name}`)).toEqual(["create ids: c", "update ids: renamed"]);
  expect(await ownToken("ids")).toMatchObject({ a: "1", b: "2", c: "3" });
});

test("yes, on and off in a definition's text are stored as the server reads them", async () => {
  await definitions.converge({
    definition: `
clientScopes:
  - name: hidden
    attributes: { include.in.token.scope: on, display.on.consent.screen: No }
    protocolMappers:
      - { name: org, protocolMapper: oidc-organization-membership-mapper, config: { addOrganizationId: yes } }
clients:
  - clientId: pushed
    redirectUris: [http://127.0.0.1/]
    attributes: { require.pushed.authorization.requests: yes, use.refresh.tokens: off, motto: yes }
`,
  });
  expect((await realm.client("pushed")).attributes).toMatchObject({
    "require.pushed.authorization.requests": "true",
    "use.refresh.tokens": "false",
    motto: "yes",
  });
  expect(await scopeNamed("hidden")).toMatchObject({
    attributes: { "include.in.token.scope": "true", "display.on.consent.screen": "false" },
    protocolMappers: [{ config: { addOrganizationId: "true" } }],
  });
});

test("a flag that is neither true nor false gets a warning, and one that is stored stays", async () => {
  await realm.post("/clients", { clientId: "odd", attributes: { "use.refresh.tokens": "yes" } });
  const { warnings } = await clients.converge({
    client_id: "odd",
    attributes: { "use.refresh.tokens": "yes", "saml.encrypt": "maybe", "request.object.required": "request only" },
    protocol_mappers: [hardcodedClaim("odd", "1", { "id.token.claim": "ture" })],
  });
  expect(warnings.map((warning) => warning.split(":")[0]).sort()).toEqual([
    "attributes.saml.encrypt",
    "attributes.use.refresh.tokens",
    "protocol_mappers[0].config.id.token.claim",
  ]);
  expect((await realm.client("odd")).attributes["use.refresh.tokens"]).toBe("yes");
});
