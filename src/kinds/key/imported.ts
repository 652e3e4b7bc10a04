// An imported key is compared through its public half, which the stored certificate holds.
import type { Config } from "../../lib/parts/provider-mappers.js";
import type { Report } from "../../lib/task/report.js";
import { isMask } from "../../lib/util/masks.js";
import { certificateIn, privateKeyIn, whyInvalid } from "./pem.js";

export interface KeyPair {
  /** Those of `privateKey` and `certificate` that change. Empty text has the server make a certificate. */
  config: Config;
  unverified: string[];
}

const NO_KEY = "this is not an unencrypted RSA private key in PEM form.";

/** `stored` is undefined for a new key. Unless `isStrict`, what is no key at all leaves a stored one alone, with a warning. */
export function settleKeyPair(
  given: Config,
  stored: Config | undefined,
  isStrict: boolean,
  report: Report,
  now = new Date(),
): KeyPair {
  const objectTo = (path: string, problem: string, isSure: boolean): void =>
    isSure || isStrict || !stored
      ? report.refuse(path, problem)
      : report.warn(path, `${problem} The stored one stays.`);
  const key = privateKeyIn(given.privateKey);
  const isUnreadable = !key && givesPrivateKey(given);
  if (isUnreadable) objectTo("config.private_key", NO_KEY, false);

  const config: Config = {};
  const old = certificateIn(stored?.certificate);
  if (key && !old?.checkPrivateKey(key)) {
    config.privateKey = String(key.export({ type: "pkcs8", format: "pem" }));
    report.task.keepSecret(config.privateKey);
    // The old certificate would stay, and the server would refuse the key for not fitting it.
    config.certificate = "";
  }

  const certificate = certificateIn(given.certificate);
  const fits = key ? certificate?.checkPrivateKey(key) : old && certificate?.publicKey.equals(old.publicKey);
  if (certificate && fits) {
    if (!old?.raw.equals(certificate.raw)) config.certificate = certificate.raw.toString("base64");
  } else if (certificate) {
    if (key || old) objectTo("config.certificate", "this certificate belongs to another private key.", Boolean(key));
  } else if (given.certificate) objectTo("config.certificate", "this is not a certificate in PEM form.", Boolean(key));
  else if (given.certificate === "" && old && whyInvalid(old, now)) config.certificate = "";
  return { config, unverified: isUnreadable ? ["config.private_key"] : [] };
}

export function givesPrivateKey({ privateKey }: Config): boolean {
  return Boolean(privateKey) && !isMask(String(privateKey));
}

/** The server checks the certificate at every write, also one that leaves it as it is. */
export function checkCertificateIsValid({ certificate }: Config, report: Report, now = new Date()): void {
  const parsed = certificateIn(certificate);
  const problem = parsed && whyInvalid(parsed, now);
  if (problem)
    report.refuse(
      "config.certificate",
      `the certificate ${problem}, so the server refuses any write of this key. Give a valid one, or empty text to have the server sign its own.`,
    );
}
