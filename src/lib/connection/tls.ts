import { existsSync, readdirSync, readFileSync } from "node:fs";
import { Agent } from "node:https";
import { isIP } from "node:net";
import { delimiter, join } from "node:path";
import tls from "node:tls";
import { hostOf } from "./address.js";
import { readCertificates, readClientCertificate, readPem } from "./pem.js";
import type { TlsSettings } from "./settings.js";

// Exported here because the bundle would leave an `import()` of node:https to Node's ES module loader.
export { request } from "node:https";

const SYSTEM_BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];
/** In a folder, OpenSSL trusts only the names that `openssl rehash` makes. */
const HASHED_NAME = /^[\da-f]{8}\.\d+$/;

type TlsOptions = Pick<tls.ConnectionOptions, "servername" | "secureContext" | "rejectUnauthorized">;

export function httpsAgent(peer: URL, settings: TlsSettings): Agent {
  return new Agent({ keepAlive: true, ...tlsOptions(peer, settings) });
}

export function tlsOptions(peer: URL, { validateCerts, caPath, clientCert, clientKey }: TlsSettings): TlsOptions {
  const host = hostOf(peer);
  return {
    servername: isIP(host) ? "" : host,
    rejectUnauthorized: validateCerts,
    secureContext: tls.createSecureContext({
      ca: validateCerts ? trustedAuthorities(caPath) : [],
      // Trusts an intermediate authority without its root. Node ignores this before 20.18.
      allowPartialTrustChain: true,
      ...(clientCert !== undefined && readClientCertificate(clientCert, clientKey)),
    }),
  };
}

/** Node 20 ignores the system's store, which is where operators put their company's CA. */
function trustedAuthorities(caPath?: string): string[] {
  if (caPath !== undefined) return [readCertificates(caPath, "ca_path")];
  const { SSL_CERT_FILE, SSL_CERT_DIR = "" } = process.env;
  // The launcher renames Node's variable, to spare Node's start the parsing.
  const extra = process.env.NODE_EXTRA_CA_CERTS ?? process.env.REALMKIT_EXTRA_CA_CERTS;
  const exists = (path: string | undefined): path is string => path !== undefined && existsSync(path);
  const system = [SSL_CERT_FILE, ...SYSTEM_BUNDLES].find(exists);
  const bundles = [...new Set([system, extra])].filter(exists).map((path) => readPem(path, path));
  // The folder often repeats the system's bundle, and parsing a certificate is slow.
  const others = SSL_CERT_DIR.split(delimiter)
    .flatMap(certificatesIn)
    .filter((pem) => !bundles.some((bundle) => bundle.includes(pem)));
  return [...(system === undefined ? tls.rootCertificates : []), ...bundles, ...others];
}

function certificatesIn(folder: string): string[] {
  return unlessUnreadable(() => readdirSync(folder))
    .filter((name) => HASHED_NAME.test(name))
    .flatMap((name) => unlessUnreadable(() => [readFileSync(join(folder, name), "utf8")]));
}

/** OpenSSL passes over a missing folder and a dangling link too. */
function unlessUnreadable(read: () => string[]): string[] {
  try {
    return read();
  } catch {
    return [];
  }
}
