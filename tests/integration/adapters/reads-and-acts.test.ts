import { describe, expect, test } from "vitest";
import { Browser, REDIRECT_URI, webClient } from "../../support/browser.js";
import { claimsOf } from "../../support/clients.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { KEYS, kidOf } from "../../support/keys.js";
import { startMailServer } from "../../support/mail.js";
import { moduleIn, runModule } from "../../support/module.js";
import { reviewWithoutWrites, startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { keycloak } from "../../support/server.js";

const realm = useRealm({
  ...QUICK_HASHING,
  groups: [{ name: "staff" }],
  clients: [{ clientId: "billing", secret: "the-first-secret", serviceAccountsEnabled: true }, webClient("web")],
  users: [person("mira"), ...Array.from({ length: 105 }, (_, number) => ({ username: `guest-${number}` }))],
});
const inRealm = (module) => moduleIn(module, realm);

const losingAnswers = () => startProxy({ after: ({ isWrite }) => (isWrite ? "drop" : undefined) });

describe("reading", () => {
  test("realm_info needs no login, and tells an unknown realm from a wrong URL", async () => {
    const proxy = await startProxy();
    const { realm_info } = await runModule("realm_info", { url: proxy.url, realm: realm.name });
    expect(realm_info).toEqual(await (await fetch(`${proxy.url}/realms/${realm.name}`)).json());
    expect(proxy.requests.map(({ path }) => path)).toEqual([`/realms/${realm.name}`, `/realms/${realm.name}`]);
    expect((await inRealm("realm_info").succeed({ realm: `${realm.name}-not` })).realm_info).toBeNull();
    const { msg } = await inRealm("realm_info").refuse({ auth_keycloak_url: `${keycloak.url}/auth` });
    expect(msg).toContain("/auth is extra");
  });

  test("realm_keys_metadata_info names the key that signs", async () => {
    const keys = inRealm("realm_keys_metadata_info");
    const { keys_metadata } = await keys.succeed({});
    const kid = kidOf((await realm.logIn("mira", "mira-password")).access_token);
    expect(keys_metadata.active.RS256).toBe(kid);
    expect(keys_metadata.keys).toContainEqual(expect.objectContaining({ kid, status: "ACTIVE" }));
    expect((await keys.succeed({ realm: `${realm.name}-not` })).keys_metadata).toBeNull();
  });

  test("realm_users_info lists everyone, and a new user as its own task returned it", async () => {
    const users = inRealm("user");
    const task = { username: "zoe", email: "zoe@example.org", first_name: "Zoe", groups: ["staff"] };
    const { end_state } = await users.succeed(task);
    const listed = (await inRealm("realm_users_info").succeed({})).users;
    expect(listed).toHaveLength(107);
    expect({ ...listed.find(({ username }) => username === "zoe"), groups: ["staff"] }).toEqual(end_state);
    expect(end_state).toMatchObject({ createdTimestamp: expect.any(Number), access: { manage: true } });
    expect((await users.succeed(task)).end_state).toEqual(end_state);
  });

  test("component_info filters by type, name and parent, and shows no private key", async () => {
    const components = async (filter) => (await inRealm("component_info").succeed(filter)).components;
    const keys = await components({ provider_type: KEYS });
    expect(keys.map(({ name }) => name)).toContain("rsa-generated");
    expect(keys).toEqual(await realm.get(`/components?type=${KEYS}`));
    expect(JSON.stringify(keys)).not.toMatch(/[\w+/-]{60}/);

    const config = { enabled: ["false"], editMode: ["READ_ONLY"], vendor: ["other"] };
    const providerType = "org.keycloak.storage.UserStorageProvider";
    const id = await realm.post("/components", { name: "corporate", providerId: "ldap", providerType, config });
    try {
      expect(await components({ name: "corporate" })).toMatchObject([{ id, providerType }]);
      expect(await components({ name: "email" })).toEqual([]);
      expect(await components({ name: "email", parent_id: id })).toMatchObject([{ parentId: id }]);
    } finally {
      await realm.delete(`/components/${id}`);
    }
  });
});

describe("a client's secret", () => {
  const [info, regenerate] = [inRealm("clientsecret_info"), inRealm("clientsecret_regenerate")];
  const works = async (client_secret) => Boolean(await claimsOf(realm, { client_id: "billing", client_secret }));

  test("is read, and replaced on every run, and shown under one key only", async () => {
    const { clientsecret_info, ...restOfInfo } = await info.succeed({ clientId: "billing" });
    expect(clientsecret_info).toEqual({ type: "secret", value: "the-first-secret" });

    const task = { id: (await realm.client("billing")).id };
    const planned = await reviewWithoutWrites(regenerate, task);
    expect(planned.end_state).toEqual({ type: "secret", value: "X".repeat(32) });
    expect(planned.risks.map(({ risk }) => risk)).toEqual(["loses_data", "locks_out"]);
    await regenerate.refuse({ ...task, refuse_risks: ["locks_out"] });
    expect(await works("the-first-secret")).toBe(true);

    const { end_state, ...rest } = await regenerate.succeed(task);
    expect(rest).toMatchObject({ changed: true, changes: planned.changes, diff: planned.diff });
    expect([await works("the-first-secret"), await works(end_state.value)]).toEqual([false, true]);
    for (const secret of ["the-first-secret", end_state.value])
      expect(JSON.stringify([restOfInfo, planned, rest])).not.toContain(secret);
  });

  test("is not generated twice after a lost answer", async () => {
    const proxy = await losingAnswers();
    const { end_state } = await regenerate.succeed({ client_id: "billing", auth_keycloak_url: proxy.url });
    expect([proxy.writes().length, await works(end_state.value)]).toEqual([1, true]);
  });

  test("that the task logs in with gets a warning", async () => {
    const { warnings } = await regenerate.succeed({ client_id: "ansible" }, { check: true });
    expect(warnings).toEqual([expect.stringContaining("the task logs in through client 'ansible'")]);
  });

  test("of a public client is missing, until one is generated", async () => {
    expect((await info.succeed({ client_id: "web" })).clientsecret_info).toEqual({ type: "secret" });
    const { end_state, warnings } = await regenerate.succeed({ client_id: "web" });
    expect(warnings).toEqual(["Client 'web' does not log in with a secret."]);
    expect(await realm.get(`/clients/${(await realm.client("web")).id}/client-secret`)).toEqual(end_state);
  });

  test("of a mistyped client is refused, and no client is created", async () => {
    for (const module of [info, regenerate])
      expect((await module.refuse({ client_id: "biling" })).msg).toContain("Did you mean 'billing'?");
    expect(await realm.client("biling")).toBeUndefined();
  });
});

describe("an email with actions", () => {
  const email = inRealm("user_execute_actions_email");

  async function useMailServer() {
    const { letters, settings } = await startMailServer({ authOptional: true });
    await realm.put("", { smtpServer: { ...settings, from: "shop@example.org" } });
    return letters;
  }

  test("is refused with all that the server would object to", async () => {
    const { errors } = await email.refuse({ username: "guest-1", actions: ["UPDATE_PASWORD"], client_id: "wep" });
    expect(errors.sort()).toEqual([
      "The realm has no mail server in smtp_server.",
      "User 'guest-1' has no email.",
      "User 'guest-1' is disabled.",
      expect.stringMatching(/^actions: .*Did you mean 'UPDATE_PASSWORD'\?/),
      expect.stringMatching(/^client_id: client 'wep' does not exist/),
    ]);
    expect((await email.refuse({ id: "17", username: "mira", redirectUri: REDIRECT_URI })).errors).toHaveLength(2);
  });

  test("has a link that works, and is not sent in check mode", async () => {
    const letters = await useMailServer();
    const task = { username: "mira", clientId: "web", redirectUri: REDIRECT_URI, lifespan: 600 };
    const planned = await reviewWithoutWrites(email, task);
    const [{ id }] = await realm.get("/users?username=mira");
    expect(await email.succeed(task)).toMatchObject({
      changes: planned.changes,
      changed: true,
      user_id: id,
      actions: ["UPDATE_PASSWORD"],
    });
    expect(letters.map(({ to }) => to)).toEqual(["mira@example.org"]);
    const [link, token] = /http\S+action-token\?key=([\w.-]+)/.exec(letters[0].text);
    const claims = JSON.parse(Buffer.from(token.split(".")[1], "base64url").toString());
    expect(claims).toMatchObject({ azp: "web", reduri: REDIRECT_URI, rqac: ["UPDATE_PASSWORD"] });
    expect(claims.exp - claims.iat).toBeCloseTo(600, -1);
    expect((await new Browser().visit(link)).page).toContain("Update Password");
  });

  test("is not sent twice after a lost answer", async () => {
    const [letters, proxy] = [await useMailServer(), await losingAnswers()];
    const [{ id }] = await realm.get("/users?username=mira");
    expect(await email.run({ id, auth_keycloak_url: proxy.url })).toMatchObject({
      failed: true,
      changed: true,
      msg: expect.stringContaining("Check whether the email arrived"),
    });
    expect(letters).toHaveLength(1);
  });
});

test("realm_localization sets and removes a locale's texts, and with force the unlisted ones", async () => {
  const texts = inRealm("realm_localization");
  const task = (overrides, more = {}) => ({
    realm: undefined,
    parent_id: realm.name,
    locale: "en",
    overrides,
    ...more,
  });
  const stored = () => realm.get("/localization/en");
  await realm.post("/localization/de", { title: "Laden" });

  const first = task([{ key: "title", value: "{{ shop }}" }, { key: "a/b", value: "Bye" }, { key: "hint" }]);
  const planned = await reviewWithoutWrites(texts, first);
  expect(planned.end_state.overrides.map(({ key }) => key)).toEqual(["a/b", "hint", "title"]);
  expect((await texts.succeed(first)).end_state).toEqual(planned.end_state);
  expect((await texts.succeed(first)).changed).toBe(false);
  expect(await texts.succeed(task(undefined, { force: true }))).toMatchObject({
    changed: false,
    warnings: [expect.stringContaining("force: nothing is removed")],
  });
  expect(await stored()).toEqual({ title: "{{ shop }}", "a/b": "Bye", hint: "" });

  await texts.succeed(task([{ key: "a/b" }, { key: "unknown" }], { state: "absent" }));
  expect(await stored()).toEqual({ title: "{{ shop }}", hint: "" });
  await texts.succeed(task([{ key: "title", value: "Shop" }], { force: true }));
  expect(await stored()).toEqual({ title: "Shop" });
  const emptied = await texts.succeed(task(undefined, { state: "absent", force: true }));
  expect([emptied.end_state, await stored()]).toEqual([{ locale: "en", overrides: [] }, {}]);
  expect(await realm.get("/localization/de")).toEqual({ title: "Laden" });

  expect((await texts.refuse({ ...first, parent_id: `${realm.name}-not` })).msg).toMatch(
    /^parent_id: realm .* not exist/,
  );
});
