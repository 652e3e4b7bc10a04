import { existsSync, readFileSync } from "node:fs";
import { isIP, type Socket } from "node:net";
import { homedir } from "node:os";
import tls from "node:tls";
import { hostOf } from "../http/address.js";
import { KeycloakError } from "./errors.js";
import type { TlsSettings } from "./settings.js";

const SYSTEM_BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

export function readPem(path: string, option: string): string {
  try {
    return readFileSync(path.replace(/^~(?=\/)/, homedir()), "utf8");
  } catch (error) {
    // The path stays out of the message: it may be a key that was pasted in its place.
    const { code } = error as NodeJS.ErrnoException;
    throw new KeycloakError(`read ${option}`, String(code), "It must be a PEM file on the host that runs the task.");
  }
}

/** Gives a function that starts TLS with `peer` on an open socket. */
export function securer(peer: URL, settings: TlsSettings): (socket: Socket) => Promise<Socket> {
  const host = hostOf(peer);
  const options = {
    // The certificate is checked against this, also in a proxy's tunnel.
    host,
    servername: isIP(host) ? undefined : host,
    secureContext: secureContext(settings),
    rejectUnauthorized: settings.validateCerts,
  };
  return (socket) =>
    new Promise((resolve, reject) => {
      const secure = tls.connect({ ...options, socket }, () => resolve(secure)).on("error", reject);
    });
}

function secureContext({ validateCerts, caPath, clientCert, clientKey }: TlsSettings): tls.SecureContext {
  const ca = validateCerts ? trustedAuthorities(caPath) : [];
  const cert = clientCert === undefined ? undefined : readPem(clientCert, "client_cert");
  const key = clientKey === undefined ? cert : readPem(clientKey, "client_key");
  try {
    return tls.createSecureContext({ ca, cert, key });
  } catch (error) {
    const advice = "Give a PEM certificate and its unencrypted key, in one file or two.";
    throw new KeycloakError("load client_cert and client_key", (error as Error).message, advice);
  }
}

/** Node 20 ignores the system's store, which is where operators put their company's CA. */
function trustedAuthorities(caPath?: string): string[] {
  if (caPath !== undefined) {
    const pem = readPem(caPath, "ca_path");
    if (!pem.includes("CERTIFICATE-----")) throw new KeycloakError("read ca_path", "the file holds no PEM certificate");
    return [pem];
  }
  const isFile = (path: string | undefined): path is string => path !== undefined && existsSync(path);
  const system = [process.env.SSL_CERT_FILE, ...SYSTEM_BUNDLES].find(isFile);
  // The launcher hands NODE_EXTRA_CA_CERTS over under this name.
  const extra = process.env.REALMKIT_EXTRA_CA_CERTS || process.env.NODE_EXTRA_CA_CERTS;
  const files = [...new Set([system, extra])].filter(isFile).map((path) => readPem(path, path));
  return system === undefined ? [...tls.rootCertificates, ...files] : files;
}
