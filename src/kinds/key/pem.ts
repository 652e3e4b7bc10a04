// Private keys and certificates as people and the server write them: PEM, or its Base64 alone.
import { createHash, createPrivateKey, createPublicKey, type KeyObject, X509Certificate } from "node:crypto";

export interface PublicHalf {
  kid: string;
  /** Base64 of its DER form, as the server gives it. */
  publicKey: string;
}

/** Undefined for all but an unencrypted RSA key. */
export function privateKeyIn(text: unknown): KeyObject | undefined {
  const key = firstThatParses(text, ["PRIVATE KEY", "RSA PRIVATE KEY"], (pem) => createPrivateKey(pem));
  return key?.asymmetricKeyType === "rsa" ? key : undefined;
}

export function certificateIn(text: unknown): X509Certificate | undefined {
  return firstThatParses(text, ["CERTIFICATE"], (pem) => new X509Certificate(pem));
}

/** Of an imported key's config. The server always stores a certificate that fits the key. */
export function publicHalfOf({ privateKey, certificate }: Record<string, unknown>): PublicHalf | undefined {
  const key = privateKeyIn(privateKey);
  const der = (key ? createPublicKey(key) : certificateIn(certificate)?.publicKey)?.export({
    type: "spki",
    format: "der",
  });
  return der && { kid: createHash("sha256").update(der).digest("base64url"), publicKey: der.toString("base64") };
}

/** Why the server would refuse the certificate at that time. */
export function whyInvalid({ validFrom, validTo }: X509Certificate, now: Date): string | undefined {
  const day = (time: string): string => new Date(time).toISOString().slice(0, 10);
  if (now > new Date(validTo)) return `expired on ${day(validTo)}`;
  return now < new Date(validFrom) ? `is not valid before ${day(validFrom)}` : undefined;
}

/** `labels` are those that bare Base64 may lack. */
function firstThatParses<T>(given: unknown, labels: string[], parse: (pem: string) => T): T | undefined {
  if (typeof given !== "string") return undefined;
  const text = given.replaceAll("\\n", "\n");
  const blocks = [...text.matchAll(/-----BEGIN ([A-Z ]+)-----([^-]*)/g)].map(([, label = "", body = ""]) => ({
    label,
    body,
  }));
  for (const { label, body } of blocks.length > 0 ? blocks : labels.map((label) => ({ label, body: text }))) {
    try {
      return parse(
        `-----BEGIN ${label}-----\n${body.replace(/\s/g, "").replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`,
      );
    } catch {
      // The next block or label may fit.
    }
  }
  return undefined;
}
