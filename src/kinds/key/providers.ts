// What is known of the server's own key providers.
import type { PlainComponent } from "../../lib/parts/component.js";
import type { Config } from "../../lib/parts/provider-mappers.js";

interface Provider {
  /** What the server takes for a setting that is not stored. */
  defaults: Config;
  /** The setting whose change makes the server generate another key. */
  shape?: string;
  /** The keys in which it keeps a generated key. Only a full export has them, and only a creation takes them. */
  material?: string[];
}

const generatedRsa = (algorithm: string): Provider => ({
  defaults: { algorithm, keySize: "2048" },
  shape: "keySize",
  material: ["privateKey", "certificate"],
});

const generatedSecret = (defaults: Config): Provider => ({
  defaults,
  shape: "secretSize",
  material: ["secret", "kid"],
});

const generatedOnCurve = (prefix: string, curve: string): Provider => ({
  defaults: { [`${prefix}EllipticCurveKey`]: curve },
  shape: `${prefix}EllipticCurveKey`,
  material: [`${prefix}PrivateKey`, `${prefix}PublicKey`],
});

export const KEYSTORE = "java-keystore";

const PROVIDERS = new Map<string, Provider>([
  ["rsa", { defaults: { algorithm: "RS256" } }],
  ["rsa-enc", { defaults: { algorithm: "RSA-OAEP" } }],
  [KEYSTORE, { defaults: { algorithm: "RS256" } }],
  ["rsa-generated", generatedRsa("RS256")],
  ["rsa-enc-generated", generatedRsa("RSA-OAEP")],
  ["hmac-generated", generatedSecret({ algorithm: "HS256", secretSize: "128" })],
  ["aes-generated", generatedSecret({ secretSize: "32" })],
  ["ecdsa-generated", generatedOnCurve("ecdsa", "P-256")],
  ["ecdh-generated", generatedOnCurve("ecdh", "P-256")],
  ["eddsa-generated", generatedOnCurve("eddsa", "Ed25519")],
]);

/** An ECDSA key's curve decides its algorithm. */
export const ECDSA_CURVES = new Map([
  ["ES256", "P-256"],
  ["ES384", "P-384"],
  ["ES512", "P-521"],
]);

export const isImported = (type: string): boolean => type === "rsa" || type === "rsa-enc";
export const shapeKeyOf = (type: string): string | undefined => PROVIDERS.get(type)?.shape;
export const materialKeysOf = (type: string): string[] => PROVIDERS.get(type)?.material ?? [];

/** The keys that a full export may have of such a key, but that the server neither shows nor updates. */
export function hiddenKeysOf(type: string): string[] {
  if (!PROVIDERS.has(type)) return [];
  if (type === KEYSTORE) return ["kid"];
  return ["kid", "keyUse", ...(isImported(type) ? [] : ["certificate", ...materialKeysOf(type)])];
}

export function defaultsOf(type: string): Config {
  return { priority: "0", active: "true", enabled: "true", ...PROVIDERS.get(type)?.defaults };
}

/** The settings that count, whether they are stored or not. */
export function effectiveConfig({ type, config }: PlainComponent): Config {
  return { ...defaultsOf(type), ...config };
}

export function statusOf(key: PlainComponent): "ACTIVE" | "PASSIVE" | "DISABLED" {
  const { active, enabled } = effectiveConfig(key);
  if (enabled !== "true") return "DISABLED";
  return active === "true" ? "ACTIVE" : "PASSIVE";
}

/** The algorithm of the tokens that it can sign. A key for encryption has none. */
export function signingAlgorithmOf(key: PlainComponent): string | undefined {
  const { algorithm, keyUse, ecdsaEllipticCurveKey } = effectiveConfig(key);
  if (key.type === "eddsa-generated") return "EdDSA";
  if (key.type === "ecdsa-generated")
    return [...ECDSA_CURVES].find(([, curve]) => curve === ecdsaEllipticCurveKey)?.[0];
  return keyUse !== "enc" && /^([RPEH]S\d+|EdDSA)$/.test(String(algorithm)) ? String(algorithm) : undefined;
}

/** The algorithm that it signs with now, unless another active key has a higher priority. */
export function activeAlgorithmOf(key: PlainComponent | undefined): string | undefined {
  return key && statusOf(key) === "ACTIVE" ? signingAlgorithmOf(key) : undefined;
}
