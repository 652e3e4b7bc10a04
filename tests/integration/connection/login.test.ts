import { beforeAll, describe, expect, test } from "vitest";
import { certificate } from "../../support/certificates.js";
import { runModule } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { CLIENT_SECRET, person, useRealm } from "../../support/realm.js";
import { keycloak } from "../../support/server.js";

const PASSWORD = "s3cret ü&=+%";
const realm = useRealm({ users: [person("owner", PASSWORD)] });
const asOwner = { auth_username: "owner", auth_password: PASSWORD };
let ownerId;

beforeAll(async () => {
  [{ id: ownerId }] = await realm.get("/users?username=owner");
  await realm.grant(ownerId, ["view-realm"]);
});

const sessions = () => realm.get(`/users/${ownerId}/sessions`);
const gather = (connection, options = {}) =>
  runModule(
    "authentication_v2",
    {
      auth_keycloak_url: keycloak.url,
      auth_realm: realm.name,
      realm: realm.name,
      alias: "browser",
      state: "gathered",
      ...connection,
    },
    options,
  );
const grantsOf = (proxy) =>
  proxy.requests
    .filter(({ path }) => path.endsWith("/token"))
    .map(({ body }) => new URLSearchParams(body).get("grant_type"));
const GATHERED = { gathered: { alias: "browser" }, warnings: [] };

describe("a task logs in only once its options have passed", () => {
  const BAD_STEP = { authenticationExecutions: [{ requirement: "SOMETIMES" }] };
  const run = async (more) => {
    const proxy = await startProxy();
    const result = await gather({ ...asOwner, auth_keycloak_url: proxy.url, ...more });
    return { result, grants: grantsOf(proxy) };
  };

  test("a mistake in them causes no login", async () => {
    const { result, grants } = await run(BAD_STEP);
    expect(result.msg).toContain("authenticationExecutions[0].requirement");
    expect(grants).toEqual([]);
    expect(await sessions()).toEqual([]);
  });

  test("a refused login is reported", async () => {
    expect((await run({ auth_password: "wrong" })).result.msg).toContain("Cannot log in");
  });

  test.each([{ auth_relam: "other" }, { auth_realm: ["other"] }, { auth_username: null }])(
    "no login with %j, which could send the password astray",
    async (mistake) => {
      expect(await run(mistake)).toMatchObject({ result: { failed: true }, grants: [] });
    },
  );
});

describe("ways to log in", () => {
  test("an admin of one realm logs in once and leaves no session, after a failure too", async () => {
    const proxy = await startProxy();
    expect(
      await gather({
        url: `${proxy.url}/`,
        auth_keycloak_url: null,
        username: "owner",
        password: PASSWORD,
        http_agent: "tester",
      }),
    ).toMatchObject(GATHERED);
    expect(grantsOf(proxy)).toEqual(["password"]);
    expect(new Set(proxy.requests.map(({ headers }) => headers["user-agent"]))).toEqual(new Set(["tester"]));
    expect(await gather({ ...asOwner, state: "present", alias: "new" })).toMatchObject({ failed: true, status: 403 });
    expect(await sessions()).toEqual([]);
  });

  test("from the environment", async () => {
    const env = {
      KEYCLOAK_URL: keycloak.url,
      KEYCLOAK_AUTH_REALM: realm.name,
      KEYCLOAK_USER: "owner",
      KEYCLOAK_PASSWORD: PASSWORD,
    };
    expect(await gather({ auth_keycloak_url: null, auth_realm: null }, { env })).toMatchObject(GATHERED);
  });

  test.each([
    ["RSA, as a path", ["rsa:2048"], "keyPath"],
    ["RSA of 1024 bits", ["rsa:1024"], "key"],
    ["EC, as text", undefined, "key"],
  ])("a signed JWT: %s", async (name, key, form) => {
    const signer = await certificate("signer", { key });
    const attributes = { "jwt.credential.certificate": signer.cert.replace(/-----[^-]+-----|\s/g, "") };
    const account = await realm.serviceAccount(name, ["view-realm"], {
      clientAuthenticatorType: "client-jwt",
      attributes,
    });
    const withKey = (auth_client_key) => gather({ ...account, auth_client_secret: null, auth_client_key });
    expect(await withKey(signer[form])).toMatchObject(GATHERED);
    expect((await withKey((await certificate("stranger", { key })).key)).msg).toMatch(/Cannot log in.*secret or key/);
    expect((await withKey("-----BEGIN s3cret")).msg).toBe(
      "Cannot use auth_client_key: it is not an unencrypted PEM private key.",
    );
  });

  test("a token, renewed by the refresh token, then the password; the user's own session stays", async () => {
    const proxy = await startProxy();
    const { access_token, refresh_token } = await (
      await fetch(`${proxy.url}/realms/${realm.name}/protocol/openid-connect/token`, {
        method: "POST",
        body: new URLSearchParams({
          grant_type: "password",
          client_id: "admin-cli",
          username: "owner",
          password: PASSWORD,
        }),
      })
    ).json();
    for (const [credentials, grants] of [
      [{ token: access_token, ...asOwner }, []],
      [{ refresh_token }, ["refresh_token"]],
      [{ token: "expired", refresh_token, ...asOwner }, ["refresh_token"]],
      [{ token: "expired", refresh_token: "expired", ...asOwner }, ["refresh_token", "password"]],
      [{ token: "expired", ...realm.connection }, ["client_credentials"]],
    ]) {
      proxy.requests.length = 0;
      expect(await gather({ ...credentials, auth_keycloak_url: proxy.url })).toMatchObject(GATHERED);
      expect(grantsOf(proxy)).toEqual(grants);
    }
    expect(await sessions()).toHaveLength(1);
    await realm.post(`/users/${ownerId}/logout`);
  });
});

describe("failures name their cause", () => {
  test.each([
    [{ ...asOwner, auth_password: "s3cret-wrong" }, /Invalid user credentials\. Check auth_username, auth_password/],
    [
      { auth_client_id: "ansible", auth_client_secret: "s3cret-wrong" },
      /log in to realm .* with client 'ansible': HTTP Error 401: Unauthorized: .*client credentials/,
    ],
    [{ ...asOwner, auth_realm: "nowhere" }, /Realm does not exist\. Check auth_realm/],
    [{ token: "s3cret-expired" }, /HTTP Error 401: Unauthorized\. .*Give a new one/],
    [{ ...asOwner, realm: "master" }, /403.*needs the role view-realm/],
    [{ ...asOwner, auth_keycloak_url: `${keycloak.url}/auth` }, /\/auth is extra\. Use http/],
    [{ token: "any", auth_keycloak_url: `${keycloak.url}/auth` }, /\/auth is extra\. Use http/],
    [
      { ...asOwner, auth_keycloak_url: `${keycloak.url}/admin/master/console` },
      /base path of auth_keycloak_url is wrong/,
    ],
  ])("%#", async (connection, message) => {
    const result = await gather(connection);
    expect(result).toMatchObject({
      failed: true,
      changed: false,
      msg: expect.stringMatching(message),
      operation: expect.any(String),
    });
    expect(JSON.stringify(result)).not.toContain("s3cret");
  });

  test("a missing /auth", async () => {
    const proxy = await startProxy({
      before(request) {
        if (!request.path.startsWith("/auth/")) return { status: 404, body: "<html><h1>Not Found</h1></html>" };
        request.path = request.path.slice("/auth".length);
        return undefined;
      },
    });
    expect((await gather({ ...asOwner, auth_keycloak_url: proxy.url })).msg).toContain(
      `/auth is missing. Use ${proxy.url}/auth.`,
    );
    expect(await gather({ ...asOwner, auth_keycloak_url: `${proxy.url}/auth/` })).toMatchObject(GATHERED);
  });

  test("a secret that the server repeats is scrubbed, and our own words are not", async () => {
    const echo = ({ body, headers }) => ({ status: 400, body: `Refused: ${body} ${headers.authorization ?? ""}` });
    const proxy = await startProxy({ before: echo });
    const login = { auth_keycloak_url: proxy.url, auth_username: "owner", auth_client_secret: CLIENT_SECRET };
    const withPlainWord = await gather({ ...login, auth_password: "realm" });
    expect(withPlainWord.msg).toMatch(/^Cannot log in to realm .*HTTP 400: \(not shown/);
    expect(withPlainWord.msg).not.toMatch(/password=|s3cret/);
    const { msg } = await gather({ ...login, auth_password: "realm-2" });
    expect(msg).toMatch(/^Cannot log in to realm .*password=\*{8}&.*client_secret=\*{8}/);
    proxy.before = (request) => (request.path.includes("/admin/") ? echo(request) : undefined);
    expect((await gather({ ...realm.connection, auth_keycloak_url: proxy.url })).msg).toContain("Bearer ********");
  });
});
