// Keys that a test makes as it runs, and what the server does with their tokens.
import { createHash, createPublicKey, generateKeyPairSync } from "node:crypto";
import { keycloak } from "./server.js";

export const KEYS = "org.keycloak.keys.KeyProvider";

/** `secretPart` lies on one line of its PEM, and is in no certificate or public key. */
export function newRsaKey(type = "pkcs8") {
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const der = createPublicKey(privateKey).export({ type: "spki", format: "der" });
  const pem = privateKey.export({ type, format: "pem" });
  const kid = createHash("sha256").update(der).digest("base64url");
  return { pem, kid, publicKey: der.toString("base64"), secretPart: pem.split("\n")[12] };
}

export const kidOf = (token) => JSON.parse(Buffer.from(token.split(".")[0], "base64url").toString()).kid;

const endpoint = (realm, name) => `${keycloak.url}/realms/${realm.name}/protocol/openid-connect/${name}`;

/** The realm needs `person("mira")`, and `APP` among its clients. */
export const APP = { clientId: "app", publicClient: true, directAccessGrantsEnabled: true };
export const logIn = (realm) => realm.logIn("mira", "mira-password", { client_id: "app", scope: "openid" });

export async function isAccepted(realm, { access_token }) {
  return (await fetch(endpoint(realm, "userinfo"), { headers: { authorization: `Bearer ${access_token}` } })).ok;
}

export async function canRefresh(realm, { refresh_token }) {
  const body = new URLSearchParams({ grant_type: "refresh_token", client_id: "app", refresh_token });
  return (await fetch(endpoint(realm, "token"), { method: "POST", body })).ok;
}

/** What an application that checks tokens by itself can fetch. */
export async function publishedKids(realm) {
  return (await (await fetch(endpoint(realm, "certs"))).json()).keys.map(({ kid }) => kid);
}
