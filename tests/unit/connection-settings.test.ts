import { generateKeyPairSync } from "node:crypto";
import { describe, expect, test } from "vitest";
import { proxyFor } from "../../src/lib/connection/proxy.js";
import { allPages } from "../../src/lib/keycloak/paging.js";
import { concurrently } from "../../src/lib/util/concurrently.js";
import { connectionSettings } from "../../src/modules/common/connection-settings.js";
import { textsOf } from "../support/options.js";

const defaults = { realm: "shop", validate_certs: true, connection_timeout: 10, http_agent: "Ansible" };
const settings = (options, environment = {}) => connectionSettings({ ...defaults, ...options }, environment);
const environment = {
  KEYCLOAK_URL: "https://id.example.org/auth/",
  KEYCLOAK_AUTH_REALM: "ops",
  KEYCLOAK_USER: "env-user",
  KEYCLOAK_PASSWORD: "env-password",
  KEYCLOAK_CLIENT_ID: "env-client",
  KEYCLOAK_CLIENT_SECRET: "env-secret",
};

describe("the environment", () => {
  test("fills in what the task omits", () => {
    expect(settings({}, environment)).toMatchObject({
      transport: { url: "https://id.example.org/auth" },
      credentials: {
        realm: "ops",
        username: "env-user",
        password: "env-password",
        clientId: "env-client",
        clientSecret: "env-secret",
      },
    });
  });

  test.each([
    [{ token: "t" }, { realm: "ops", clientId: "env-client", token: "t" }],
    [
      { auth_client_id: "c", auth_client_secret: "s" },
      { realm: "ops", clientId: "c", clientSecret: "s" },
    ],
    [
      { auth_client_id: "c", auth_username: "u" },
      { realm: "ops", clientId: "c", username: "u", password: "env-password" },
    ],
  ])("does not change who logs in: %j", (options, credentials) => {
    expect(settings(options, environment).credentials).toEqual(credentials);
  });
});

test.each([
  [{ auth_keycloak_url: undefined }, "auth_keycloak_url: required"],
  [{ auth_keycloak_url: "id.example.org:8443" }, "must be a URL"],
  [{ auth_keycloak_url: "https://a:b@id.example.org" }, "must not hold credentials"],
  [{ token: undefined }, "No way to log in"],
  [{ auth_username: "u" }, "auth_password: required"],
  [{ token: "Bearer x" }, "access token alone"],
  [{ client_key: "k" }, "needs client_cert"],
  [{ auth_client_key_id: "k" }, "auth_client_key_id: needs auth_client_key"],
  [{ realm: ".." }, "not a realm's name"],
  [{ http_agent: "a\nb" }, "one line"],
])("%j is refused", (options, message) => {
  expect(() => settings({ auth_keycloak_url: "https://id.example.org", token: "t", ...options })).toThrow(message);
});

test.each([
  ["", true],
  ["example.org", false],
  [".example.org", false],
  ["other.org, ID.example.org", false],
  ["id.example.org:443", false],
  ["id.example.org:8443", true],
  ["ample.org", true],
  ["*", false],
])("with no_proxy=%s, the proxy is used: %s", (no_proxy, used) => {
  const proxy = proxyFor(new URL("https://id.example.org"), { HTTPS_PROXY: "proxy.example:3128", no_proxy });
  expect(proxy?.url.href).toBe(used ? "http://proxy.example:3128/" : undefined);
});

test.each([
  ["http://CORP\\me:pw@proxy.example:3128", "CORP\\me:pw"],
  ["http://me:a#b?c@proxy.example:3128/", "me:a#b?c"],
  ["http://me:a/b@proxy.example:3128/", "me:a/b"],
  ["me:a/b@proxy.example:3128", "me:a/b"],
  ["HTTP://me@corp:a@b:c@proxy.example:3128", "me@corp:a@b:c"],
  ["http://me:%C3%BC%2fü %+@proxy.example:3128", "me:ü/ü %+"],
  ["http://me@proxy.example:3128", "me:"],
])("the proxy %s is given the account %s", (https_proxy, account) => {
  const { url, headers } = proxyFor(new URL("https://id.example.org"), { https_proxy });
  expect(url.href).toBe("http://proxy.example:3128/");
  expect(headers).toEqual({ "proxy-authorization": `Basic ${Buffer.from(account).toString("base64")}` });
});

describe("files and the proxy", () => {
  const files = { ca_path: "no.pem", client_cert: "no.pem", client_key: "no.pem" };
  const mistakesOf = (options, variables = {}) => {
    try {
      settings({ auth_keycloak_url: "https://id.example.org", token: "t", ...options }, variables);
      return [];
    } catch (failure) {
      return textsOf(failure.mistakes);
    }
  };

  test("are reported together with the other mistakes", () => {
    const options = { ...files, auth_client_key: "no.pem", auth_username: "u" };
    const unreadable = (option) =>
      `Cannot read ${option}: ENOENT. It must be a PEM file on the host that runs the task.`;
    expect(mistakesOf(options, { https_proxy: "socks5://me:s3cret@proxy.example" })).toEqual([
      "auth_password: required with auth_username.",
      "Cannot use https_proxy: it is not an http:// or https:// URL.",
      ...["auth_client_key", "ca_path", "client_cert", "client_key"].map(unreadable),
    ]);
  });

  test("need not be right where they go unused", () => {
    expect(mistakesOf({ ...files, auth_keycloak_url: "http://id.example.org" }, { https_proxy: "?" })).toEqual([]);
    expect(mistakesOf({ ca_path: "no.pem", validate_certs: false })).toEqual([]);
  });

  const keyOf = (type, options) =>
    generateKeyPairSync(type, options).privateKey.export({ type: "pkcs8", format: "pem" });
  test.each([
    ["holds no PEM certificate", { ca_path: "package.json" }],
    ["not an RSA, NIST curve or Ed25519 key", { auth_client_key: keyOf("x25519") }],
  ])("must hold the right thing: %s", (message, options) => {
    expect(mistakesOf(options)).toEqual([expect.stringContaining(message)]);
  });
});

test.each([0, 99, 100, 101, 500, 1234])("a list of %i is read whole", async (length) => {
  const list = Array.from({ length }, (_, index) => index);
  expect(await allPages(async ({ first, max }) => list.slice(first, first + max))).toEqual(list);
});

test("after an error, concurrent work starts nothing new and waits for what is under way", async () => {
  const finished = [];
  const work = async (item) => {
    if (item === 1) throw new Error("refused");
    await new Promise((resolve) => setImmediate(resolve));
    finished.push(item);
  };
  await expect(concurrently([0, 1, 2, 3], work, 2)).rejects.toThrow("refused");
  expect(finished).toEqual([0]);
});
