import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { adopt } from "../../../src/definition/adopt/adopt.js";
import { safeNames } from "../../../src/definition/adopt/safe-names.js";
import { loadDefinition } from "../../../src/definition/files/load.js";
import { canonical } from "../../../src/lib/export/records.js";
import { Report } from "../../../src/lib/task/report.js";
import { Task } from "../../../src/lib/task/task.js";
import { readFileList } from "../../../src/lib/util/file-lists.js";
import { folderWith } from "../../support/files.js";

const released = (name) =>
  parse(readFileSync(new URL(`../../releases/0.2.0/definitions/${name}.yml`, import.meta.url), "utf8")).definition;
const adoptInto = (dest, definition, { secrets = [], check = false } = {}) =>
  adopt(definition, secrets, { dest, secret_variables: secrets.length > 0 }, new Report(new Task(check)));
const oddText = fc.string({
  unit: fc.constantFrom(
    ..."aA/.\\ \n\r\t\0:#'\"-é\u0301\u0085\u2028\uFEFF界",
    "$(",
    ")",
    "con",
    "no",
    "1",
    "<<",
    "---",
  ),
  minLength: 1,
});

async function readBack(folder, variables = undefined) {
  const { definition, problems } = await loadDefinition({ files: readFileList([folder]), variables });
  expect(problems).toEqual([]);
  return definition;
}

test.each(["shop", "odd", "bare"])("the folder of %s merges into the gathered definition", async (name) => {
  const folder = folderWith();
  await adoptInto(folder, released(name));
  expect(canonical(await readBack(folder))).toEqual(canonical(released(name)));
});

test("any name and any text comes back, with or without variables", async () => {
  const folder = folderWith();
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(oddText, { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      async (names, hasVariables) => {
        const clients = [...names, "constructor"].map((clientId) => ({
          clientId,
          attributes: { [clientId]: clientId },
        }));
        const definition = {
          clients,
          roles: { client: Object.fromEntries(clients.map(({ clientId }) => [clientId, [{ name: "r" }]])) },
        };
        await adoptInto(folder, definition);
        expect(readdirSync(join(folder, "clients"))).toHaveLength(clients.length);
        expect(canonical(await readBack(folder, hasVariables ? {} : undefined))).toEqual(canonical(definition));
      },
    ),
    { seed: 24, numRuns: 60 },
  );
});

test("names are safe on every file system, and distinct", () => {
  const names = ["Shop Browser", "Café", "a", "A", "../..", "CON", "界", "x".repeat(255), "https://wiki/saml"];
  const safe = names.map(safeNames(names, "-"));
  expect([safe[0], safe[1], safe.at(-1)]).toEqual(["shop-browser", "cafe", "https-wiki-saml"]);
  for (const name of safe) expect(name).toMatch(/^(?!con$)[a-z\d][a-z\d-]{0,99}$/);
  expect(new Set(safe).size).toBe(names.length);
});

test("each secret gets a variable of its own", async () => {
  const [folder, type] = [folderWith(), "org.keycloak.storage.UserStorageProvider"];
  const realm = (value) => ({
    smtpServer: { host: "mail", password: value },
    clients: [
      { clientId: "a].b", secret: value },
      { clientId: "a-b", secret: value, attributes: { "saml.signing.private.key": value } },
    ],
    identityProviderMappers: [{ identityProviderAlias: "p", name: "m", config: { token: value } }],
    workflows: [{ name: "w", steps: [{ uses: "a" }, { uses: "b", with: { token: value } }] }],
    components: {
      other: [{ name: "c", subComponents: { inner: [{ name: "c", config: { password: value } }] } }],
      [type]: [{ name: "people", config: { bindCredential: value } }],
    },
  });
  const secrets = [
    "smtpServer.password",
    "clients[a].b].secret",
    "clients[a-b].secret",
    "clients[a-b].attributes.saml.signing.private.key",
    "identityProviderMappers[p: m].config.token",
    "federations[people].config.bindCredential",
    "workflows[w].steps[1].with.token",
    "components[c].subComponents[c].config.password",
  ];
  const { variables } = await adoptInto(folder, JSON.parse(JSON.stringify(realm(undefined))), { secrets });
  expect(Object.values(variables)).toEqual(secrets);
  expect(variables).toMatchObject({
    smtp_server_password: secrets[0],
    federations_people_config_bind_credential: secrets[5],
  });
  const values = Object.fromEntries(Object.keys(variables).map((name) => [name, "s3cret"]));
  expect(canonical(await readBack(folder, values))).toEqual(canonical(realm("s3cret")));
});

test("adopting again changes only its own files, and only those that differ", async () => {
  const folder = folderWith({ "clients/mine.yml": "clients: [{clientId: mine}]" });
  const realm = (...ids) => ({ realm: "shop", clients: ids.map((clientId) => ({ clientId })) });
  const changesOf = async (definition, options) =>
    (await adoptInto(folder, definition, options)).changes.map(
      ({ action, name }) => `${action} ${relative(folder, name)}`,
    );
  expect(await changesOf(realm("a", "b"))).toEqual([
    "create clients/a.yml",
    "create clients/b.yml",
    "create realm.yml",
  ]);
  const settings = join(folder, "realm.yml");
  writeFileSync(settings, readFileSync(settings, "utf8").replaceAll("\n", "\r\n"));

  for (const check of [true, false])
    expect(await changesOf(realm("a", "c"), { check })).toEqual(["delete clients/b.yml", "create clients/c.yml"]);
  await expect(changesOf(realm("mine"))).rejects.toThrow("mine.yml would be replaced, but no adoption wrote it");
  expect(readdirSync(join(folder, "clients"))).toEqual(["a.yml", "c.yml", "mine.yml"]);
});
