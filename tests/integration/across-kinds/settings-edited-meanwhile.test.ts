// Another admin edits a record after a run has read it, and before the run writes it.
import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";

const FEDERATION = "org.keycloak.storage.UserStorageProvider";
const mapper = { name: "team", identityProviderAlias: "hub", identityProviderMapper: "hardcoded-attribute-idp-mapper" };
const realm = useRealm({
  passwordPolicy: "length(8)",
  smtpServer: { from: "shop@example.org", host: "127.0.0.1" },
  clientPolicies: { policies: [{ name: "strict", enabled: true }] },
  identityProviders: [{ alias: "hub", providerId: "github", config: { clientId: "shop", clientSecret: "s3cret" } }],
  identityProviderMappers: [{ ...mapper, config: { attribute: "team", "attribute.value": "a" } }],
  users: [{ username: "mira", firstName: "Mira", attributes: { team: ["a"] } }],
});

/** Runs the task, and calls `edit` once the server has answered its first request that matches `read`. */
async function runWhile(module, task, read, edit) {
  let edited;
  const proxy = await startProxy({
    async after({ path }) {
      if (!read.test(path)) return;
      edited ??= edit();
      await edited;
    },
  });
  const { changed } = await moduleIn(module, realm).succeed({ ...task, auth_keycloak_url: proxy.url });
  expect([changed, edited !== undefined]).toEqual([true, true]);
}

const change = async (path, edit) => realm.put(path, edit(await realm.get(path)));
const withConfig = (config) => (record) => ({ ...record, config: { ...record.config, ...config } });
const REALM = new RegExp(`/admin/realms/${realm.name}/?$|partial-export`);

test.each([
  ["realm", "one", (settings) => settings],
  ["realm_config", "two", (settings) => ({ definition: settings })],
])("%s keeps their attribute, header, mail setting and disabled policy", async (module, word, asTask) => {
  await realm.put("/client-policies/policies", { policies: [{ name: "strict", enabled: true }] });
  const ours = {
    attributes: { ours: word },
    smtpServer: { fromDisplayName: word },
    clientPolicies: { policies: [{ name: "strict", description: word }] },
  };
  await runWhile(module, asTask(ours), REALM, () =>
    change("", ({ attributes, smtpServer }) => ({
      attributes: { ...attributes, theirs: word },
      browserSecurityHeaders: { xRobotsTag: word },
      smtpServer: { ...smtpServer, replyToDisplayName: word },
      clientPolicies: { policies: [{ name: "strict", enabled: false }, { name: word }] },
    })),
  );
  expect(await realm.get()).toMatchObject({
    attributes: { ours: word, theirs: word },
    browserSecurityHeaders: { xRobotsTag: word },
    smtpServer: { fromDisplayName: word, replyToDisplayName: word },
    clientPolicies: { policies: [{ name: "strict", description: word, enabled: false }, { name: word }] },
  });
});

test("password_policy keeps their rule", async () => {
  await runWhile("password_policy", { rules: { length: 12 } }, REALM, () =>
    realm.put("", { passwordPolicy: "length(8) and digits(2)" }),
  );
  expect((await realm.get()).passwordPolicy.split(" and ").sort()).toEqual(["digits(2)", "length(12)"]);
});

test("a disabled provider stays disabled, and its mapper keeps their setting", async () => {
  const path = "/identity-provider/instances/hub";
  const mapperPath = `${path}/mappers/${(await realm.get(`${path}/mappers`))[0].id}`;
  const task = { alias: "hub", display_name: "Hub", mappers: [{ name: "team", config: { "attribute.value": "b" } }] };
  await runWhile("identity_provider", task, /mappers$/, async () => {
    await change(path, (provider) => ({ ...withConfig({ guiOrder: "3" })(provider), enabled: false }));
    await change(mapperPath, withConfig({ attribute: "unit" }));
  });
  expect(await realm.get(path)).toMatchObject({ displayName: "Hub", enabled: false, config: { guiOrder: "3" } });
  expect((await realm.get(mapperPath)).config).toMatchObject({ attribute: "unit", "attribute.value": "b" });
});

test("a federation and its mapper keep their settings", async () => {
  const config = { editMode: ["READ_ONLY"], enabled: ["false"], priority: ["1"], usersDn: ["ou=a"] };
  const id = await realm.post("/components", { name: "ldap", providerId: "ldap", providerType: FEDERATION, config });
  const [email] = await realm.get(`/components?parent=${id}&name=email`);
  const mappers = [{ name: "email", config: { "is.mandatory.in.ldap": true } }];
  const task = { name: "ldap", config: { priority: 2 }, mappers, remove_unspecified_mappers: false };
  await runWhile("user_federation", task, /parent=/, async () => {
    await change(`/components/${id}`, withConfig({ usersDn: ["ou=b"] }));
    await change(`/components/${email.id}`, withConfig({ "ldap.attribute": ["mailbox"] }));
  });
  expect((await realm.get(`/components/${id}`)).config).toMatchObject({ priority: ["2"], usersDn: ["ou=b"] });
  expect((await realm.get(`/components/${email.id}`)).config).toMatchObject({
    "is.mandatory.in.ldap": ["true"],
    "ldap.attribute": ["mailbox"],
  });
  await realm.delete(`/components/${id}`);
});

test("a disabled required action stays disabled", async () => {
  const path = "/authentication/required-actions/VERIFY_EMAIL";
  const task = { required_actions: [{ alias: "VERIFY_EMAIL", name: "Confirm" }] };
  await runWhile("authentication_required_actions", task, /required-actions$/, () =>
    change(path, (action) => ({ ...action, enabled: false })),
  );
  expect(await realm.get(path)).toMatchObject({ name: "Confirm", enabled: false });
});

test("the user profile keeps their attribute, and a user their name and attribute", async () => {
  await runWhile("userprofile", { attributes: [{ name: "ours" }] }, /users\/profile$/, () =>
    change("/users/profile", (profile) => ({
      ...profile,
      attributes: [...profile.attributes, { name: "theirs" }],
      unmanagedAttributePolicy: "ENABLED",
    })),
  );
  const { attributes } = await realm.get("/users/profile");
  expect(attributes.slice(-2).map(({ name }) => name)).toEqual(["ours", "theirs"]);

  const path = `/users/${(await realm.get("/users?username=mira"))[0].id}`;
  await runWhile("user", { username: "mira", attributes: { team: "b" } }, /username=mira/, () =>
    change(path, (user) => ({ ...user, firstName: "Miriam", attributes: { ...user.attributes, room: ["7"] } })),
  );
  expect(await realm.get(path)).toMatchObject({ firstName: "Miriam", attributes: { team: ["b"], room: ["7"] } });
});
