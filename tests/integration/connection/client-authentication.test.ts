import { createPublicKey } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { certificate } from "../../support/certificates.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const RSA = { key: ["rsa:2048"] };
const canDemandBasic = await isAtLeast26(7);
const realm = useRealm({ users: [person("owner")], bruteForceProtected: true, quickLoginCheckMilliSeconds: 0 });
const flows = moduleIn("authentication_v2", realm);
const asOwner = { auth_username: "owner", auth_password: "owner-password" };
let signer;
let other;
let ownerId;
let clients = 0;

beforeAll(async () => {
  [signer, other] = await Promise.all([certificate("signer", RSA), certificate("other", RSA)]);
  [{ id: ownerId }] = await realm.get("/users?username=owner");
  await realm.grant(ownerId, ["view-realm"]);
});

/** A task that logs in through a new client. `logins()` lists the method of each request for a token. */
async function throughClient(fields, options, inRealm = realm) {
  const proxy = await startProxy();
  const client = { directAccessGrantsEnabled: true, ...fields };
  const account = await inRealm.serviceAccount(`client: ${++clients}`, ["view-realm"], client);
  return {
    task: { ...account, auth_keycloak_url: proxy.url, alias: "browser", state: "gathered", ...options },
    logins: () => proxy.requests.filter(({ path }) => path.endsWith("/token")).map(methodOf),
  };
}

function methodOf({ headers, body }) {
  const assertion = new URLSearchParams(body).get("client_assertion");
  if (assertion) return JSON.parse(Buffer.from(assertion.split(".")[0], "base64url")).alg;
  return headers.authorization ? "basic" : "post";
}

const withKey = ({ key }, attributes, inRealm = realm) =>
  throughClient(
    { clientAuthenticatorType: "client-jwt", attributes },
    { auth_client_secret: null, auth_client_key: key },
    inRealm,
  );
const listing = ({ cert }) => ({ "jwt.credential.certificate": cert.replace(/-----[^-]+-----|\s/g, "") });
const demanding = (alg) => ({ ...listing(signer), "token.endpoint.auth.signing.alg": alg });
const jwk = ({ key }, kid, alg) => ({ ...createPublicKey(key).export({ format: "jwk" }), use: "sig", kid, alg });
const keySet = (...keys) => ({ "use.jwks.string": "true", "jwks.string": JSON.stringify({ keys }) });

/** The right password leaves no failure and no session, and a wrong one counts once. */
async function expectSafePasswordLogins(task) {
  const record = `/attack-detection/brute-force/users/${ownerId}`;
  const failures = async () => (await realm.get(record)).numFailures;
  await realm.delete(record);
  expect((await flows.succeed({ ...task, ...asOwner })).warnings).toEqual([]);
  expect(await realm.get(`/users/${ownerId}/sessions`)).toEqual([]);
  expect(await failures()).toBe(0);
  expect((await flows.refuse({ ...task, ...asOwner, auth_password: "wrong" })).msg).toContain(
    "Invalid user credentials",
  );
  await expect.poll(failures, { timeout: 60_000 }).toBe(1);
}

describe("a signed JWT", () => {
  test.each([
    ["RS256", ["RS256"]],
    ["PS256", ["RS256", "PS256"]],
    ["PS512", ["RS256", "PS256", "RS384", "PS384", "RS512", "PS512"]],
  ])("for a client that demands %s", async (alg, tried) => {
    const { task, logins } = await withKey(signer, demanding(alg));
    await flows.succeed(task);
    expect(logins()).toEqual(tried);
  });

  test("finding the algorithm costs a user no failed login", async () => {
    await expectSafePasswordLogins((await withKey(signer, demanding("PS256"))).task);
  });

  test("a wrong key is reported as that, and not as a wrong algorithm", async () => {
    const { task } = await withKey(other, demanding("PS256"));
    expect((await flows.refuse(task)).msg).toContain("Signature on JWT token failed validation");
  });

  test.each([
    ["ES384", ["ec", "-pkeyopt", "ec_paramgen_curve:secp384r1"]],
    ["ES512", ["ec", "-pkeyopt", "ec_paramgen_curve:secp521r1"]],
    ["EdDSA", ["ed25519"]],
  ])("with a key for %s", async (alg, key) => {
    const pair = await certificate(alg, { key });
    const { task, logins } = await withKey(pair, keySet(jwk(pair, "only", alg)));
    await flows.succeed(task);
    expect(logins()).toEqual([alg]);
  });

  test.each(["RS256", "PS256"])("for a client with several %s keys", async (alg) => {
    const { task } = await withKey(signer, keySet(jwk(other, "old", alg), jwk(signer, "new", alg)));
    expect((await flows.refuse(task)).msg).toContain("several keys needs auth_client_key_id");
    await flows.succeed({ ...task, auth_client_key_id: "new" });
    expect((await flows.refuse({ ...task, auth_client_key_id: "none" })).msg).toContain("Unable to load public key");
  });

  describe("under a client policy that forbids RS256", () => {
    const strict = useRealm();

    test("it is signed with PS256", async () => {
      const { task, logins } = await withKey(signer, listing(signer), strict);
      const executors = [{ executor: "secure-signature-algorithm-signed-jwt", configuration: {} }];
      await strict.put("/client-policies/profiles", { profiles: [{ name: "strict", executors }] });
      const conditions = [{ condition: "any-client", configuration: {} }];
      await strict.put("/client-policies/policies", {
        policies: [{ name: "all", enabled: true, conditions, profiles: ["strict"] }],
      });
      await flows.succeed(task);
      expect(logins()).toEqual(["RS256", "PS256"]);
    });
  });
});

describe.runIf(canDemandBasic)("a secret", () => {
  const secret = "s3cret +%:&ü";
  const withSecret = (method) =>
    throughClient(
      { secret, attributes: { "client.secret.authentication.allowed.method": method } },
      { auth_client_secret: secret },
    );

  test.each([
    ["client_secret_post", ["post"]],
    ["client_secret_basic", ["post", "basic"]],
  ])("for a client that demands %s", async (method, tried) => {
    const { task, logins } = await withSecret(method);
    await flows.succeed(task);
    expect(logins()).toEqual(tried);
    expect((await flows.refuse({ ...task, auth_client_secret: "wrong" })).msg).toContain("Invalid client credentials");
    expect(logins()).toEqual([...tried, ...tried]);
  });

  test("finding the method costs a user no failed login", async () => {
    await expectSafePasswordLogins((await withSecret("client_secret_basic")).task);
  });
});
