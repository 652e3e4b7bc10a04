import dns from "node:dns";
import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { buffer } from "node:stream/consumers";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { freePort } from "../../build/setup/ports.js";
import { Transport } from "../../src/lib/connection/transport.js";
import { listen } from "../support/loopback.js";

const OK = "HTTP/1.1 200 OK\r\n";
const CHUNKED = `${OK}Transfer-Encoding: Chunked\r\n\r\n`;
const MEGABYTE = Buffer.alloc(1024 * 1024);
const sized = (body, more = "") => `${OK}${more}Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function senderTo(url, timeoutSeconds = 30) {
  const transport = new Transport({ url, timeoutSeconds, userAgent: "test", validateCerts: true });
  return (method = "GET", path = "/", body = undefined, headers = {}) =>
    transport.send({ method, url: new URL(url + path), body, headers });
}

async function clientOf(server, timeoutSeconds = undefined) {
  const { url, sockets } = await listen(server);
  return { server, sockets, send: senderTo(url, timeoutSeconds) };
}

const answering = (answer, timeoutSeconds = undefined) =>
  clientOf(
    net.createServer((socket) => socket.on("data", () => answer(socket))),
    timeoutSeconds,
  );

async function answerOf(status, headers, body = undefined) {
  return (await clientOf(http.createServer((_, response) => response.writeHead(status, headers).end(body)))).send();
}

describe("reading an answer", () => {
  test.each([
    ["chunks that split a character", `${CHUNKED}2;x=1\r\n"\xc3\r\n2\r\n\xbc"\r\n0\r\nTrailer: 1\r\n\r\n`],
    ["an interim response", `HTTP/1.1 103 Early Hints\r\nLink: <a>\r\n\r\n${OK}Content-Length: 4\r\n\r\n"\xc3\xbc"`],
    ["no length", `${OK}\r\n"\xc3\xbc"`],
    ["a byte order mark", `${OK}\r\n\xef\xbb\xbf"\xc3\xbc"`],
  ])("with %s", async (_, bytes) => {
    const { send } = await answering((socket) => socket.end(bytes, "latin1"));
    expect(await send()).toMatchObject({ status: 200, text: '"ü"' });
  });

  test.each([sized("[1]"), `${CHUNKED}1\r\n[\r\n2\r\n1]\r\n0\r\n\r\n`])(
    "takes %j for lost, wherever it breaks off",
    async (whole) => {
      let length = 0;
      const { send } = await answering((socket) => socket.end(whole.slice(0, length)));
      for (; length < whole.length; length++) {
        await expect(send("POST"), `${length}`).rejects.toMatchObject({ facts: { unsure: true, transient: true } });
      }
      expect((await send()).text).toBe("[1]");
    },
  );

  test.each([
    ["another protocol", "SSH-2.0-OpenSSH\r\n"],
    ["a length that is no number", `${OK}Content-Length: many\r\n\r\n[]`],
    ["two lengths", sized("[]", "Content-Length: 1\r\n")],
    ["a negative chunk", `${CHUNKED}-6\r\n[]`],
    ["a chunk whose size is no number", `${CHUNKED}zz\r\n[]\r\n0\r\n\r\n`],
    ["endless headers", `${OK}Cookie: ${"x".repeat(100_000)}`],
  ])("refuses %s", async (_, text) => {
    const { send } = await answering((socket) => socket.write(text));
    await expect(send()).rejects.toThrow("not valid HTTP");
  });

  test.each([
    ["gzip", gzipSync],
    ["X-GZIP", gzipSync],
    ["deflate", deflateSync],
    ["br", brotliCompressSync],
    ["gzip, br", (text) => brotliCompressSync(gzipSync(text))],
    ["identity", (text) => text],
  ])("in the encoding %s, a refusal too", async (encoding, compress) => {
    const answer = (status) => answerOf(status, { "content-encoding": encoding }, compress('"ü"'));
    expect((await answer(200)).text).toBe('"ü"');
    await expect(answer(400)).rejects.toMatchObject({ status: 400, body: "ü" });
  });

  test.each([
    ["gzip", "not valid gzip"],
    ["zstd", "compressed with zstd"],
  ])("explains %s that it cannot read", async (encoding, message) => {
    await expect(answerOf(200, { "content-encoding": encoding }, gzipSync("[]").subarray(0, -5))).rejects.toThrow(
      message,
    );
  });

  test("stops an endless one", async () => {
    const pour = (response) => response.write(MEGABYTE, (error) => error || response.destroyed || pour(response));
    const { send } = await clientOf(http.createServer((_, response) => pour(response)));
    await expect(send()).rejects.toThrow("larger than 256 MB");
  });

  test("stops one that is too large once it is decompressed", async () => {
    const body = Buffer.concat(Array(257).fill(gzipSync(MEGABYTE)));
    await expect(answerOf(200, { "content-encoding": "gzip" }, body)).rejects.toThrow("larger than 256 MB");
  });

  test.each([
    [{}, "HTTP 302 redirects without a valid Location"],
    [{ location: "http://[" }, "HTTP 302 redirects without a valid Location"],
    [{ location: "/again" }, /^HTTP 302 redirects to http:.*\/again$/],
  ])("explains a redirect with %j", async (headers, message) => {
    await expect(answerOf(302, headers)).rejects.toThrow(message);
  });
});

describe("a host with several addresses", () => {
  const resolveToLoopback = () =>
    vi.spyOn(dns, "lookup").mockImplementation((_host, _options, done) =>
      done(null, [
        { address: "::1", family: 6 },
        { address: "127.0.0.1", family: 4 },
      ]),
    );

  test("each gets a quarter of the timeout, and the next is tried", async () => {
    const { url } = await listen(http.createServer((_, response) => response.end("[]")));
    resolveToLoopback();
    const connect = vi.spyOn(net.Socket.prototype, "connect");
    expect((await senderTo(url.replace("127.0.0.1", "localhost"), 10)()).text).toBe("[]");
    expect(connect.mock.calls.flat(2)[0]).toMatchObject({ autoSelectFamilyAttemptTimeout: 2500 });
  });

  test("a failure names them all", async () => {
    const send = senderTo(`http://localhost:${await freePort()}`);
    resolveToLoopback();
    await expect(send()).rejects.toMatchObject({
      message: expect.stringMatching(/::1.*, connect ECONNREFUSED 127\.0\.0\.1/),
      facts: { unsure: false, transient: true },
    });
  });
});

describe("a proxy", () => {
  async function failureThrough(proxy, scheme, timeoutSeconds = undefined) {
    vi.stubEnv(`${scheme}_proxy`, proxy.replace("//", "//me:s3cret@"));
    vi.stubEnv("no_proxy", "");
    const failure = await senderTo(`${scheme}://127.0.0.1:${await freePort()}`, timeoutSeconds)("POST").catch((e) => e);
    expect(failure.facts.unsure).toBe(false);
    return failure.toError({ to: "send" }, String).message;
  }
  const proxyThat = async (act) =>
    (await listen(net.createServer((socket) => socket.once("data", () => act(socket))))).url;

  test.each(["http", "https"])("that is down is named, on the way to %s", async (scheme) => {
    const proxy = `http://127.0.0.1:${await freePort()}`;
    expect(await failureThrough(proxy, scheme)).toMatch(
      new RegExp(`the connection to the proxy ${proxy} failed: connect ECONNREFUSED .* Check ${scheme}_proxy`),
    );
  });

  test("that stays silent or hangs up is named", async () => {
    const [silent, rude] = [await proxyThat(() => {}), await proxyThat((socket) => socket.end())];
    expect(await failureThrough(silent, "https", 1)).toContain(`no answer from the proxy ${silent} in 1 s`);
    expect(await failureThrough(rude, "https")).toContain(`the connection to the proxy ${rude} failed`);
  });

  test("that cannot reach the server points at the server", async () => {
    const proxy = await proxyThat((socket) => socket.end("HTTP/1.1 502 Bad Gateway\r\n\r\n"));
    expect(await failureThrough(proxy, "https")).toMatch(/HTTP 502\. Check auth_keycloak_url/);
  });
});

describe("the transport", () => {
  const echo = () =>
    clientOf(
      http.createServer(async (request, response) => {
        const { method, url, headers } = request;
        response.end(
          JSON.stringify({ method, url, length: headers["content-length"], body: String(await buffer(request)) }),
        );
      }),
    );

  test("a header cannot hold a second line, and the error does not quote it", async () => {
    const { send } = await echo();
    await expect(send("GET", "/", undefined, { authorization: "Bearer s3cret\r\nx: y" })).rejects.toThrow(
      /^(?!.*s3cret).*Invalid character in header content \["authorization"\]/s,
    );
  });

  test("suspects a size limit when a long request is cut off", async () => {
    const { send } = await answering((socket) => socket.destroy());
    await expect(send("POST", "/", "x".repeat(2_000_000))).rejects.toMatchObject({
      facts: { advice: expect.stringContaining("client_max_body_size") },
    });
  });

  test("sends what Node's own server understands, over one connection", async () => {
    const { send, sockets } = await echo();
    const long = "ü🔑".repeat(1_000_000);
    for (const [method, body, length] of [
      ["GET"],
      ["DELETE"],
      ["DELETE", "[1]", "3"],
      ["PUT", undefined, "0"],
      ["POST", long, "6000000"],
      ["GET"],
    ]) {
      const { text } = await send(method, "/a b/ü?q=c d", body);
      expect(JSON.parse(text)).toEqual({ method, url: "/a%20b/%C3%BC?q=c%20d", length, body: body ?? "" });
    }
    expect(sockets).toHaveLength(1);
  });

  test("gives each of many requests its own answer, and keeps their connections", async () => {
    const { send, sockets } = await echo();
    const paths = ["/1", "/2", "/3"];
    for (const _ of [1, 2]) {
      const answers = await Promise.all(paths.map((path) => send("GET", path)));
      expect(answers.map(({ text }) => JSON.parse(text).url)).toEqual(paths);
    }
    expect(sockets).toHaveLength(3);
  });

  test("connects anew after a refusal", async () => {
    const { server, send } = await echo();
    const { port } = server.address();
    await once(server.close(), "close");
    await expect(send()).rejects.toMatchObject({ facts: { unsure: false, transient: true } });
    await once(server.listen(port, "127.0.0.1"), "listening");
    expect((await send()).status).toBe(200);
  });

  test.each([
    ["Transfer-Encoding: chunked", ""],
    ["Transfer-Encoding: chunked", "0\r\n\r\n"],
    ["Content-Length: 2", ""],
    ["Content-Length: 2", "{}"],
    ["Content-Length: 0", ""],
  ])("expects no body after a 204 with %s and %j", async (header, body) => {
    const { send } = await answering((socket) => socket.write(`HTTP/1.1 204 No Content\r\n${header}\r\n\r\n${body}`));
    expect([(await send("PUT")).status, (await send("PUT")).status]).toEqual([204, 204]);
  });

  test.each([
    ["says that it closes", sized("[]", "Connection: close\r\n")],
    ["speaks HTTP/1.0", sized("[]").replace("1.1", "1.0")],
    ["answers twice", sized("[]") + sized("{}")],
  ])("leaves a connection whose server %s", async (_, answer) => {
    const { send, sockets } = await answering((socket) => socket.write(answer));
    expect([(await send()).text, (await send()).text]).toEqual(["[]", "[]"]);
    expect(sockets).toHaveLength(2);
  });

  test.each([
    ["closes", (socket) => socket.end()],
    ["closes with a 408", (socket) => socket.end("HTTP/1.1 408 Request Timeout\r\n\r\n")],
  ])("leaves an idle connection that the server %s", async (_, act) => {
    const { send, sockets } = await answering((socket) => socket.write(sized("[]")));
    await send();
    act(sockets[0]);
    await once(sockets[0], "close");
    expect((await send()).text).toBe("[]");
  });

  test("never gives a late answer to the next request", async () => {
    let requests = 0;
    const { send, sockets } = await answering((socket) => requests++ > 0 && socket.write(sized("second")), 1);
    await expect(send()).rejects.toMatchObject({ facts: { unsure: true, transient: false } });
    sockets[0].write(sized("first"));
    expect((await send()).text).toBe("second");
  });

  test("waits for an answer that is slow but not silent", async () => {
    const { send } = await answering(async (socket) => {
      for (const piece of [`${OK}\r\n`, ..."slowly"]) {
        socket.write(piece);
        await new Promise((resolve) => setTimeout(resolve, 200));
      }
      socket.end();
    }, 1);
    expect((await send()).text).toBe("slowly");
  });
});
