import { once } from "node:events";
import { copyFileSync, symlinkSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { run } from "../../../build/setup/commands.js";
import { freePort } from "../../../build/setup/ports.js";
import { scratchFolder } from "../../support/ansible.js";
import { certificate } from "../../support/certificates.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { samples } from "../../support/samples.js";

const UNTRUSTED = /UNABLE_TO_.* Check the server's certificate/;
const pki = {};
beforeAll(async () => {
  pki.authority = await certificate("Private CA");
  pki.server = await certificate("server", { issuer: pki.authority });
  pki.client = await certificate("client", { issuer: pki.authority });
});

/** A forward proxy on loopback that wants a password, and goes nowhere but to `target`. */
async function startForwardProxy(target, tls = undefined, account = "me:s3cret@proxy%") {
  const { hostname, port } = new URL(target);
  const seen = [];
  const admits = ({ method, headers }) =>
    seen.push(method) && headers["proxy-authorization"] === `Basic ${btoa(account)}`;
  const server = tls ? https.createServer(tls) : http.createServer();
  server.on("request", (request, response) => {
    if (!admits(request)) return response.writeHead(407).end();
    const { pathname, search } = new URL(request.url);
    const options = { hostname, port, path: pathname + search, method: request.method, headers: request.headers };
    return request.pipe(
      http.request(options, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers))),
    );
  });
  server.on("connect", (request, socket) => {
    socket.on("error", () => {});
    if (!admits(request)) return socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    return socket.pipe(net.connect(Number(port), hostname).on("error", () => {})).pipe(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { seen, url: `${tls ? "https" : "http"}://me:s3cret%40proxy%@127.0.0.1:${server.address().port}` };
}

const html = (status) => ({
  status,
  headers: { "content-type": "text/html" },
  body: "<html><title>Gateway says no</title><p>…</html>",
});
const onAdmin = (answer) => (request) => (request.path.includes("/admin/") ? answer : undefined);

// All modules share the connection. For `realm` alone, a missing realm is no error.
describe.each(["realm", "user"])("%s", (name) => {
  const realm = useRealm(samples[name].realm);
  const module = moduleIn(name, realm);
  const task = (url, more = {}) => ({ ...samples[name].task(0), auth_keycloak_url: url, ...more });
  const review = { check: true };

  test("over HTTPS with a private CA and a client certificate, through a forward proxy", async () => {
    const server = await startProxy({ tls: { ...pki.server, ca: pki.authority.cert, requestCert: true } });
    const forward = await startForwardProxy(server.url);
    const trust = { ca_path: pki.authority.certPath };
    const identity = { client_cert: pki.client.certPath, client_key: pki.client.keyPath };
    expect((await module.refuse(task(server.url, identity))).msg).toContain("ca_path");
    expect(server.requests).toEqual([]);
    const applied = await module.succeed(task(server.url, { ...trust, ...identity }), {
      env: { https_proxy: forward.url, no_proxy: "" },
    });
    expect(applied.changed).toBe(true);
    expect(new Set(forward.seen)).toEqual(new Set(["CONNECT"]));
  });

  test("an HTML page is never taken for an answer, or for absence", async () => {
    const proxy = await startProxy();
    for (const [before, message] of [
      [() => html(200), /not Keycloak's JSON/],
      [onAdmin(html(200)), /not valid JSON/],
      [onAdmin(html(404)), /404: an HTML page, "Gateway says no"/],
      [onAdmin(html(500)), /500: an HTML page, "Gateway says no"/],
    ]) {
      proxy.before = before;
      expect((await module.refuse(task(proxy.url), review)).msg).toMatch(message);
    }
  });

  test("a server that never answers", async () => {
    const proxy = await startProxy({ before: () => "hang" });
    expect((await module.refuse(task(proxy.url, { connection_timeout: 1 }))).msg).toMatch(
      /no answer .* in 1 s.*connection_timeout/,
    );
    expect(proxy.requests).toHaveLength(1);
  });
});

describe("the shared transport", () => {
  const realm = useRealm();
  const module = moduleIn("authentication_v2", realm);
  const gather = (url, more = {}) => ({ alias: "browser", state: "gathered", auth_keycloak_url: url, ...more });

  test("trusts the system's store, NODE_EXTRA_CA_CERTS, or on request anything", async () => {
    const { url } = await startProxy({ tls: pki.server });
    await module.succeed(gather(url), { env: { SSL_CERT_FILE: pki.authority.certPath } });
    await module.succeed(gather(url), { env: { NODE_EXTRA_CA_CERTS: pki.authority.certPath } });
    await module.succeed(gather(url, { validate_certs: "no" }));
    const other = { ca_path: (await certificate("Other CA")).certPath };
    expect((await module.refuse(gather(url, other), { env: { SSL_CERT_FILE: pki.authority.certPath } })).msg).toMatch(
      UNTRUSTED,
    );
    expect((await module.refuse(gather(url, { ca_path: "missing.pem" }))).msg).toContain("Cannot read ca_path: ENOENT");
    const byName = gather(url.replace("127.0.0.1", "localhost"), { ca_path: pki.authority.certPath });
    expect((await module.refuse(byName)).msg).toContain("host name");
  });

  test("trusts the hashed names in the folders of SSL_CERT_DIR, unless ca_path is given", async () => {
    const { url } = await startProxy({ tls: pki.server });
    const folder = scratchFolder();
    const env = { SSL_CERT_DIR: `${join(folder, "missing")}:${folder}` };
    copyFileSync(pki.authority.certPath, join(folder, "authority.pem"));
    expect((await module.refuse(gather(url), { env })).msg).toMatch(UNTRUSTED);
    await run("openssl", ["rehash", folder]);
    symlinkSync("gone.pem", join(folder, "00000000.0"));
    await module.succeed(gather(url), { env });
    expect((await module.refuse(gather(url, { ca_path: pki.client.certPath }), { env })).msg).toMatch(UNTRUSTED);
  });

  test("trusts an intermediate authority without its root, and no other of that root", async () => {
    const intermediate = (name) => certificate(name, { issuer: pki.authority, extension: "basicConstraints=CA:TRUE" });
    const [ours, theirs] = [await intermediate("Ours"), await intermediate("Theirs")];
    const { key, cert } = await certificate("server", { issuer: ours });
    const { url } = await startProxy({ tls: { key, cert: cert + ours.cert } });
    await module.succeed(gather(url, { ca_path: ours.certPath }));
    expect((await module.refuse(gather(url, { ca_path: theirs.certPath }))).msg).toMatch(UNTRUSTED);
  });

  test("refuses a client certificate with another's key before it connects", async () => {
    const server = await startProxy({ tls: pki.server });
    const files = { client_cert: pki.client.certPath, client_key: pki.server.keyPath, validate_certs: false };
    expect((await module.refuse(gather(server.url, files))).errors).toEqual([
      expect.stringContaining("the key belongs to another certificate"),
    ]);
    expect(server.requests).toEqual([]);
  });

  test.each(["http", "https"])("sends unescaped proxy credentials on the way to %s", async (scheme) => {
    const account = "CORP\\me:s3cret#/?";
    const { url } = await startProxy({ tls: scheme === "https" ? pki.server : undefined });
    const forward = await startForwardProxy(url, undefined, account);
    const env = { [`${scheme}_proxy`]: `http://${account}@${new URL(forward.url).host}`, no_proxy: "" };
    await module.succeed(gather(url, { ca_path: pki.authority.certPath }), { env });
    expect(forward.seen).toContain(scheme === "https" ? "CONNECT" : "GET");
  });

  test("keeps a tunnel open for later requests", async () => {
    const server = await startProxy({ tls: pki.server });
    const forward = await startForwardProxy(server.url);
    const env = { https_proxy: forward.url, no_proxy: "" };
    await module.succeed(gather(server.url, { ca_path: pki.authority.certPath }), { env });
    expect(forward.seen.length).toBeLessThan(server.requests.length);
  });

  test("reaches a plain server through a proxy over TLS", async () => {
    const { url } = await startProxy();
    const forward = await startForwardProxy(url, pki.server);
    const env = { http_proxy: forward.url, no_proxy: "", SSL_CERT_FILE: pki.authority.certPath };
    await module.succeed(gather(url.replace("127.0.0.1", "localhost")), { env });
    expect(forward.seen).toContain("GET");
  });

  test("explains a missing client certificate, a wrong scheme and a closed port", async () => {
    const strict = await startProxy({ tls: { ...pki.server, ca: pki.authority.cert, requestCert: true } });
    expect((await module.refuse(gather(strict.url, { ca_path: pki.authority.certPath }))).msg).toContain("client_cert");
    expect((await module.refuse(gather((await startProxy()).url.replace("http", "https")))).msg).toContain(
      "try http://",
    );
    expect((await module.refuse(gather(`http://127.0.0.1:${await freePort()}`))).msg).toMatch(
      /ECONNREFUSED.*server is up/,
    );
  });

  test("uses http_proxy, honours no_proxy, and keeps the proxy's password to itself", async () => {
    const { url } = await startProxy();
    const forward = await startForwardProxy(url);
    await module.succeed(gather(url), { env: { http_proxy: forward.url, no_proxy: "127.0.0.1" } });
    expect(forward.seen).toEqual([]);
    await module.succeed(gather(url), { env: { http_proxy: forward.url, no_proxy: "" } });
    expect(forward.seen).toContain("GET");
    const { msg } = await module.refuse(gather(url), {
      env: { http_proxy: forward.url.replace("me:", "you:"), no_proxy: "" },
    });
    expect(msg).toMatch(/407.*proxy/);
    expect(msg).not.toContain("s3cret");
  });

  test("reaches a proxy over TLS, and checks the certificates of both", async () => {
    const { url } = await startProxy({ tls: pki.server });
    const forward = await startForwardProxy(url, pki.server);
    const env = { https_proxy: forward.url, no_proxy: "", SSL_CERT_FILE: pki.authority.certPath };
    const untrusted = { env: { ...env, SSL_CERT_FILE: undefined } };
    expect((await module.refuse(gather(url, { validate_certs: false }), untrusted)).msg).toMatch(
      /connection to the proxy .*UNABLE_TO_.* Check the proxy's certificate/,
    );
    expect(forward.seen).toEqual([]);
    expect((await module.refuse(gather(url.replace("127.0.0.1", "localhost")), { env })).msg).toContain("host name");
    await module.succeed(gather(url), { env });
  });

  test("explains a tunnel that the proxy refuses", async () => {
    const server = await startProxy({ tls: pki.server });
    const forward = await startForwardProxy(server.url);
    const env = { https_proxy: forward.url.replace("me:", "you:"), no_proxy: "" };
    const { msg } = await module.refuse(gather(server.url), { env });
    expect(msg).toMatch(/proxy refuses .* 407.*https_proxy/);
    expect(msg).not.toContain("s3cret");
  });

  test("names the server in the TLS handshake, as a shared front end needs", async () => {
    const names = new Set();
    const SNICallback = (name, done) => names.add(name) && done();
    const { url } = await startProxy({ tls: { ...pki.server, SNICallback } });
    await module.succeed(gather(url.replace("127.0.0.1", "localhost"), { validate_certs: false }));
    expect([...names]).toEqual(["localhost"]);
  });

  test("works behind a front end that closes each connection", async () => {
    const after = (_, answer) => ({ ...answer, headers: { ...answer.headers, connection: "close" } });
    const proxy = await startProxy({ after });
    await module.converge({ alias: "one by one", auth_keycloak_url: proxy.url });
  });

  test("follows a redirect within the origin, and no other", async () => {
    const elsewhere = await startProxy();
    const redirect =
      (origin) =>
      ({ path }) =>
        path.startsWith("/old/") ? { status: 308, headers: { location: origin + path.slice(4) } } : undefined;
    const proxy = await startProxy({ before: redirect("") });
    await module.succeed(gather(`${proxy.url}/old`));
    proxy.before = redirect(elsewhere.url);
    expect((await module.refuse(gather(`${proxy.url}/old`))).msg).toContain(`redirects to ${elsewhere.url}`);
    expect(elsewhere.requests).toEqual([]);
  });

  test("gives up on a lasting 503 after five tries", async () => {
    const proxy = await startProxy({ before: onAdmin({ status: 503, body: "Starting" }) });
    expect((await module.refuse(gather(proxy.url))).msg).toMatch(/503: Starting\. Run the task again/);
    expect(proxy.requests.filter(({ path }) => path.endsWith("/flows"))).toHaveLength(5);
  });
});
