import { type KeyObject, randomUUID, sign } from "node:crypto";
import { SignJWT } from "jose/jwt/sign";
import { isShortRsaKey } from "./pem.js";

/** The signed JWT of RFC 7523, good for one request. With an Ed25519 key, early Node 20 prints a harmless warning. */
export async function clientAssertion(
  key: KeyObject,
  header: { alg: string; kid?: string },
  clientId: string,
  audience: string,
): Promise<string> {
  const now = Math.floor(Date.now() / 1000);
  const claims = { iss: clientId, sub: clientId, aud: audience, jti: randomUUID(), iat: now, exp: now + 60 };
  if (!isShortRsaKey(key)) return new SignJWT(claims).setProtectedHeader({ ...header, typ: "JWT" }).sign(key);
  // Version 0.1.0 signed with these keys, so playbooks may have one.
  const content = [header, claims].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
  return `${content}.${sign("sha256", Buffer.from(content), key).toString("base64url")}`;
}
