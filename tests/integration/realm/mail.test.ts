// The mail password, which the server masks, judged by the login that a mail server then sees.
import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { startMailServer } from "../../support/mail.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const realm = useRealm({ users: [{ username: "mira", email: "mira@example.org", enabled: true }] });
const module = moduleIn("realm", realm);
const KEY = "s3cret-key-for-labels";

/** Starts from mail settings with the password `s3cret-1`. */
async function setUp(more = {}) {
  const server = await startMailServer();
  const smtp = { ...server.settings, from: "shop@example.org", auth: true, user: "shop", password: "s3cret-1" };
  await realm.put("", { smtpServer: {} });
  await module.converge({ smtp_server: smtp, ...more });
  const [{ id }] = await realm.get("/users?username=mira");
  const nextMail = async () => {
    await realm.put(`/users/${id}/execute-actions-email`, ["UPDATE_PASSWORD"]);
    return server.received.at(-1);
  };
  return { smtp, nextMail };
}

test("other changes keep the password, and so does the mask of a result", async () => {
  const { nextMail } = await setUp();
  await module.converge({ display_name: "Shop" });
  const { end_state } = await module.converge({ smtp_server: { from: "new@example.org" } });
  expect((await module.succeed({ smtp_server: end_state.smtpServer })).changes).toEqual([]);
  expect(await nextMail()).toEqual({ username: "shop", password: "s3cret-1", from: "new@example.org" });
});

test("a new password alone is unverified, until rewrite_masked or another change writes it", async () => {
  const { smtp, nextMail } = await setUp();
  const withPassword = (password) => ({ smtp_server: { ...smtp, password } });
  expect(await module.succeed(withPassword("s3cret-2"))).toMatchObject({
    changed: false,
    unverified: ["smtp_server.password"],
    warnings: [expect.stringContaining("would go unnoticed")],
  });
  expect((await nextMail()).password).toBe("s3cret-1");

  expect((await module.succeed({ ...withPassword("s3cret-2"), rewrite_masked: true })).changed).toBe(true);
  expect((await nextMail()).password).toBe("s3cret-2");

  const result = await module.converge({ ...withPassword("s3cret-3"), display_name: "Other" });
  expect(JSON.stringify(result.diff)).toContain("(hidden, written again)");
  expect(JSON.stringify(result)).not.toContain("s3cret");
  expect((await nextMail()).password).toBe("s3cret-3");
});

test("with password_key, a new password is noticed by a fingerprint in the documented format", async () => {
  const { smtp, nextMail } = await setUp({ password_key: KEY });
  const quiet = await module.succeed({ smtp_server: smtp, password_key: KEY });
  expect(quiet).toMatchObject({ changed: false, unverified: [], warnings: [] });
  await module.converge({ smtp_server: { password: "s3cret-2" }, password_key: KEY });
  expect((await nextMail()).password).toBe("s3cret-2");
  const digest = createHmac("sha256", KEY).update(`${realm.name}/smtp_server.password\0s3cret-2`).digest("hex");
  expect((await realm.get()).smtpServer["realmkit.fingerprint.password"]).toBe(`realmkit:v1:${digest}`);
  expect(JSON.stringify((await module.succeed({ state: "gathered" })).gathered)).not.toMatch(/fingerprint|\*\*\*/);
});

test("a password written without the key leaves no fingerprint of the old one", async () => {
  const { nextMail } = await setUp({ password_key: KEY });
  await module.succeed({ smtp_server: { password: "s3cret-2" }, rewrite_masked: true });
  await module.converge({ smtp_server: { password: "s3cret-1" }, password_key: KEY });
  expect((await nextMail()).password).toBe("s3cret-1");
});

test("a vault reference is compared as written", async () => {
  await setUp();
  const smtp_server = { password: "$" + "{vault.mail}" };
  await module.converge({ smtp_server });
  expect(await module.succeed({ smtp_server })).toMatchObject({ unverified: [], warnings: [] });
});

test("a login that the server would drop is warned of, and a missing sender is refused", async () => {
  const { smtp } = await setUp();
  const { warnings } = await module.converge({ smtp_server: { ...smtp, auth: false } });
  expect(warnings).toEqual(["user", "password"].map((key) => expect.stringContaining(`${key}: not stored`)));
  expect((await module.refuse({ smtp_server: { from: "" } })).msg).toContain("smtp_server.from: required");
});

test("yes is true, and so keeps the login; a key in snake_case and a sender that is no address are named", async () => {
  const { nextMail } = await setUp();
  const { warnings } = await module.converge({ smtp_server: { auth: "yes", reply_to: "help@example.org" } });
  expect(warnings).toEqual([expect.stringMatching(/^smtp_server.reply_to: .*'replyTo'/)]);
  expect(await nextMail()).toMatchObject({ username: "shop", password: "s3cret-1" });
  expect((await module.refuse({ smtp_server: { from: "the shop" } }, { check: true })).msg).toContain("email address");
});

test("a login without its secret gets a warning, also behind a mask", async () => {
  await realm.put("", { smtpServer: { from: "shop@example.org" } });
  const warningsOf = async (smtp_server) => (await module.succeed({ smtp_server })).warnings ?? [];
  const naming = (key) => [expect.stringContaining(`smtp_server.${key}: `)];
  expect(await warningsOf({ auth: true, user: "shop" })).toEqual(naming("password"));
  expect(await warningsOf({ fromDisplayName: "Shop" })).toEqual([]);
  expect(await warningsOf({ password: "**********" })).toEqual(naming("password"));
  expect(await warningsOf({ authType: "token" })).toEqual(naming("authTokenClientSecret"));
});

test.skipIf(!(await isAtLeast26(4)))("every address that the server would refuse is refused first", async () => {
  const smtp_server = { from: "Shop <shop@example.org>", replyTo: "hélp@example.org", envelopeFrom: "bounces@" };
  const { msg } = await module.refuse({ smtp_server }, { check: true });
  expect(msg.match(/smtp_server\.\w+:/g)).toEqual(Object.keys(smtp_server).map((key) => `smtp_server.${key}:`));
  await module.succeed({ smtp_server: { from: "shop@bücher.example", replyTo: "hélp@example.org", allowutf8: true } });
});
