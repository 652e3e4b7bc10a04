import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../build/setup/commands.js";
import { scratchFolder } from "./ansible.js";

/** A new key and certificate, signed by `issuer` or by itself. `extension` applies to one that is issued. */
export async function certificate(
  name,
  {
    issuer = undefined,
    extension = "subjectAltName=IP:127.0.0.1",
    key = ["ec", "-pkeyopt", "ec_paramgen_curve:prime256v1"],
  } = {},
) {
  const folder = scratchFolder();
  const [keyPath, certPath, request] = ["key.pem", "cert.pem", "request.pem"].map((file) => join(folder, file));
  const create = ["req", "-nodes", "-newkey", ...key, "-keyout", keyPath, "-subj", `/CN=${name}`];
  if (issuer) {
    await run("openssl", [...create, "-addext", extension, "-out", request]);
    const authority = ["-CA", issuer.certPath, "-CAkey", issuer.keyPath];
    await run("openssl", ["x509", "-req", "-in", request, ...authority, "-copy_extensions", "copy", "-out", certPath]);
  } else {
    await run("openssl", [...create, "-x509", "-out", certPath]);
  }
  return { keyPath, certPath, key: readFileSync(keyPath, "utf8"), cert: readFileSync(certPath, "utf8") };
}
