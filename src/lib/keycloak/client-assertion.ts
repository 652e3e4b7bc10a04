import { createPrivateKey, type KeyObject, randomUUID, sign } from "node:crypto";
import { KeycloakError } from "./errors.js";
import { readPem } from "./tls.js";

const ALGORITHMS: Record<string, { alg: string; digest: string | null }> = {
  rsa: { alg: "RS256", digest: "sha256" },
  prime256v1: { alg: "ES256", digest: "sha256" },
  secp384r1: { alg: "ES384", digest: "sha384" },
  secp521r1: { alg: "ES512", digest: "sha512" },
  ed25519: { alg: "EdDSA", digest: null },
};

/** The signed JWT of RFC 7523, good for one request. */
export function clientAssertion(keyOrPath: string, clientId: string, issuer: string): string {
  const key = loadKey(keyOrPath);
  const algorithm = ALGORITHMS[key.asymmetricKeyDetails?.namedCurve ?? key.asymmetricKeyType ?? ""];
  if (!algorithm) throw new KeycloakError("use auth_client_key", "it is not an RSA, NIST curve or Ed25519 key");
  const now = Math.floor(Date.now() / 1000);
  const claims = { iss: clientId, sub: clientId, aud: issuer, jti: randomUUID(), iat: now, exp: now + 60 };
  const content = [{ alg: algorithm.alg, typ: "JWT" }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  const signature = sign(algorithm.digest, Buffer.from(content), { key, dsaEncoding: "ieee-p1363" });
  return `${content}.${signature.toString("base64url")}`;
}

function loadKey(keyOrPath: string): KeyObject {
  const pem = keyOrPath.includes("-----BEGIN") ? keyOrPath : readPem(keyOrPath, "auth_client_key");
  try {
    return createPrivateKey(pem);
  } catch {
    throw new KeycloakError("use auth_client_key", "it is not an unencrypted PEM private key");
  }
}
