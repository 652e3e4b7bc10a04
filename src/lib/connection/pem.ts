import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { KeycloakError } from "./errors.js";

/** The JWT algorithms that each type of key or curve can sign with, the most common first. */
const SIGNING_ALGORITHMS: Record<string, string[]> = {
  rsa: ["RS256", "PS256", "RS384", "PS384", "RS512", "PS512"],
  prime256v1: ["ES256"],
  secp384r1: ["ES384"],
  secp521r1: ["ES512"],
  ed25519: ["EdDSA"],
};

export function readPem(path: string, option: string): string {
  try {
    return readFileSync(path.replace(/^~(?=\/)/, homedir()), "utf8");
  } catch (error) {
    // The path stays out of the message: it may be a key that was pasted in its place.
    const { code } = error as NodeJS.ErrnoException;
    throw new KeycloakError(`read ${option}`, String(code), "It must be a PEM file on the host that runs the task.");
  }
}

export function readCertificates(path: string, option: string): string {
  const pem = readPem(path, option);
  if (pem.includes("CERTIFICATE-----")) return pem;
  throw new KeycloakError(`read ${option}`, "the file holds no PEM certificate");
}

/** The certificate and key for mutual TLS. Without `keyPath`, the certificate's file holds both. */
export function readClientCertificate(certPath: string, keyPath?: string): { cert: string; key: string } {
  const cert = readCertificates(certPath, "client_cert");
  const key = keyPath === undefined ? cert : readPem(keyPath, "client_key");
  let problem = "the key belongs to another certificate";
  try {
    if (new X509Certificate(cert).checkPrivateKey(createPrivateKey(key))) return { cert, key };
  } catch (error) {
    problem = (error as Error).message;
  }
  const advice = "Give a PEM certificate and its unencrypted key, in one file or two.";
  throw new KeycloakError("load client_cert and client_key", problem, advice);
}

export function readSigningKey(pemOrPath: string): { key: KeyObject; algorithms: string[] } {
  const pem = pemOrPath.includes("-----BEGIN") ? pemOrPath : readPem(pemOrPath, "auth_client_key");
  const unusable = (problem: string): Error => new KeycloakError("use auth_client_key", problem);
  let key: KeyObject;
  try {
    key = createPrivateKey(pem);
  } catch {
    throw unusable("it is not an unencrypted PEM private key");
  }
  const { namedCurve } = key.asymmetricKeyDetails ?? {};
  const algorithms = SIGNING_ALGORITHMS[namedCurve ?? key.asymmetricKeyType ?? ""];
  if (!algorithms) throw unusable("it is not an RSA, NIST curve or Ed25519 key");
  return { key, algorithms: isShortRsaKey(key) ? ["RS256"] : algorithms };
}

/** The JOSE library refuses such a key, although Keycloak takes it. */
export function isShortRsaKey({ asymmetricKeyDetails }: KeyObject): boolean {
  return (asymmetricKeyDetails?.modulusLength ?? Number.POSITIVE_INFINITY) < 2048;
}
