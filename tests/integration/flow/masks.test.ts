import { expect, test } from "vitest";
import { configured, step, subFlow } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";

const MASK = "**********";
const realm = useRealm();
const flows = moduleIn("authentication_v2", realm);

function declare(alias, secret, requirement = "REQUIRED") {
  const captcha = configured("registration-recaptcha-action", `${alias} captcha`, {
    "site.key": "public-site",
    "secret.key": secret,
  });
  const form = subFlow(`${alias} form`, "REQUIRED", [step("registration-user-creation", requirement), captcha], {
    subFlowType: "form-flow",
  });
  return { alias, authenticationExecutions: [form] };
}

/** A proxy that shows secret.key as `shown`, so that both newer servers, which mask it, and older ones are covered on any. */
async function serverShowing(shown) {
  const proxy = await startProxy({
    after(request, answer) {
      if (request.method !== "GET" || !request.path.includes("/authentication/config/")) return undefined;
      const record = JSON.parse(answer.body);
      const body = JSON.stringify({ ...record, config: { ...record.config, "secret.key": shown } });
      return { status: 200, headers: { "content-type": "application/json" }, body };
    },
  });
  const writtenSecrets = () =>
    proxy.writes().flatMap(({ body }) => JSON.parse(body || "{}").config?.["secret.key"] ?? []);
  return { connection: { auth_keycloak_url: proxy.url }, writtenSecrets, proxy };
}

test("a secret is in no result, and settles, on this server as it is", async () => {
  const results = [
    await flows.converge(declare("real", "first-secret")),
    await flows.converge(declare("real", "second-secret", "DISABLED")),
    await flows.succeed({ alias: "real", state: "gathered" }),
  ];
  expect((await flows.succeed(results[2].gathered)).changed).toBe(false);
  results.push(await flows.converge({ alias: "real", state: "absent" }));
  expect(results[0].diff.after).toContain('secret.key: (hidden)\n        site.key: "public-site"');
  expect(JSON.stringify(results)).not.toMatch(/first-secret|second-secret/);
});

test("a masked value causes no swap and is listed; rewrite_masked writes it", async () => {
  const { connection, writtenSecrets, proxy } = await serverShowing(MASK);
  await flows.succeed(declare("masked", "first-secret"));
  const unchanged = await flows.succeed({ ...connection, ...declare("masked", "second-secret") });
  expect(unchanged).toMatchObject({ changed: false, unverified: [{ config: "masked captcha", key: "secret.key" }] });
  expect(proxy.writes()).toEqual([]);

  const rewritten = await flows.succeed({ ...connection, ...declare("masked", "second-secret"), rewrite_masked: true });
  expect(rewritten).toMatchObject({ changed: true, unverified: [] });
  expect(rewritten.diff.after).toContain("secret.key: (hidden, written again)");
  expect(new Set(writtenSecrets())).toEqual(new Set(["second-secret"]));
});

test("a declared mask is never written", async () => {
  const { connection, proxy } = await serverShowing(MASK);
  await flows.succeed(declare("adopted", "first-secret"));
  expect((await flows.succeed({ ...connection, ...declare("adopted", MASK), rewrite_masked: true })).changed).toBe(
    false,
  );
  for (const args of [declare("adopted", MASK, "DISABLED"), declare("new", MASK)]) {
    expect((await flows.refuse({ ...connection, ...args })).msg).toMatch(/config\.secret\.key: .*Declare the real one/);
  }
  expect(proxy.writes()).toEqual([]);
});

test("where the server shows a secret, it is compared and carried over, but not printed", async () => {
  const { connection, writtenSecrets } = await serverShowing("first-secret");
  await flows.succeed(declare("plain", "first-secret"));
  const changed = await flows.succeed({ ...connection, ...declare("plain", "second-secret") }, { check: true });
  expect(changed.diff.after).toContain("secret.key: (hidden, changed)");
  const gathered = await flows.succeed({ ...connection, alias: "plain", state: "gathered" });
  const carried = await flows.succeed({ ...connection, ...declare("plain", MASK, "DISABLED") });
  expect(new Set(writtenSecrets())).toEqual(new Set(["first-secret"]));
  expect(JSON.stringify([changed, gathered, carried])).not.toMatch(/first-secret|second-secret/);
});

test("keys that no provider declares settle too, and removing one is a change", async () => {
  const withConfig = (config) => ({
    alias: "amr",
    authenticationExecutions: [configured("auth-otp-form", "amr config", config)],
  });
  await flows.converge(withConfig({ "default.reference.value": "otp", "default.reference.maxAge": 60 }));
  await flows.converge(withConfig({ "default.reference.value": "otp" }));
  const [{ authenticationConfig }] = await realm.get("/authentication/flows/amr/executions");
  expect(Object.keys((await realm.get(`/authentication/config/${authenticationConfig}`)).config)).toEqual([
    "default.reference.value",
  ]);
});
