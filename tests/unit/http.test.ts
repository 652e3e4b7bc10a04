import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { formatRequest, ResponseReader } from "../../src/lib/http/messages.js";
import { Transport } from "../../src/lib/keycloak/transport.js";

const OK = "HTTP/1.1 200 OK\r\n";
const sized = (body, more = "") => `${OK}${more}Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

function readerOf(text) {
  const reader = new ResponseReader("GET");
  reader.read(Buffer.from(text));
  return reader;
}

function cutAt(bytes, cuts) {
  const ends = [...new Set([...cuts.map((cut) => cut % (bytes.length + 1)), bytes.length])].sort((a, b) => a - b);
  return ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end)).filter((piece) => piece.length > 0);
}

describe("reading a response", () => {
  const cuts = fc.array(fc.nat(), { maxLength: 8 });
  const framed = fc
    .tuple(fc.string({ unit: "binary", maxLength: 200 }), cuts, fc.boolean())
    .map(([text, at, chunked]) => {
      const chunks = cutAt(Buffer.from(text), at).flatMap((piece) => [
        `${piece.length.toString(16)};x=1\r\n`,
        piece,
        "\r\n",
      ]);
      const parts = chunked
        ? [`${OK}Transfer-Encoding: Chunked\r\n\r\n`, ...chunks, "0\r\nTrailer: 1\r\n\r\n"]
        : [sized(text)];
      return { text, bytes: Buffer.concat(parts.map((part) => Buffer.from(part))) };
    });

  test("gives the text however it is framed and cut, and not a byte early", () => {
    const property = fc.property(framed, cuts, ({ text, bytes }, at) => {
      const reader = new ResponseReader("GET");
      for (const piece of cutAt(bytes, at)) {
        expect(reader.response).toBeUndefined();
        reader.read(piece);
      }
      expect(reader).toMatchObject({ response: { status: 200, text }, keepsAlive: true });
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("never takes one that broke off for whole", () => {
    const property = fc.property(framed, fc.nat(), ({ bytes }, cut) => {
      const reader = readerOf(bytes.subarray(0, cut % bytes.length));
      reader.end();
      expect(reader.response).toBeUndefined();
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("passes over interim responses", () => {
    const { response } = readerOf(`HTTP/1.1 103 Early Hints\r\nLink: <a>\r\n\r\n${sized("[]")}`);
    expect({ ...response, headers: { ...response.headers } }).toEqual({
      status: 200,
      headers: { "content-length": "2" },
      text: "[]",
    });
  });

  test("without a length, reads to the connection's end", () => {
    const reader = readerOf(`${OK}\r\n[]`);
    expect(reader.response).toBeUndefined();
    reader.end();
    expect(reader).toMatchObject({ response: { text: "[]" }, keepsAlive: false });
  });

  test.each([
    ["another protocol", "SSH-2.0-OpenSSH\r\n"],
    ["a length that is no number", `${OK}Content-Length: many\r\n\r\n[]`],
    ["two lengths", sized("[]", "Content-Length: 1\r\n")],
    ["a negative chunk", `${OK}Transfer-Encoding: chunked\r\n\r\n-6\r\n[]`],
    ["endless headers", `${OK}Cookie: ${"x".repeat(100_000)}`],
  ])("refuses %s", (_, text) => {
    expect(() => readerOf(text)).toThrow("not valid HTTP");
  });
});

test("a header cannot hold a second line, and the error does not quote it", () => {
  const headers = { authorization: "Bearer s3cret\r\nx: y" };
  expect(() => formatRequest({ method: "GET", target: "/", headers })).toThrow(
    /^the header 'authorization' is not[^3]*$/,
  );
});

describe("the transport", () => {
  async function clientOf(server) {
    const sockets = [];
    server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => {
      server.close();
      for (const socket of sockets) socket.destroy();
    });
    const url = `http://127.0.0.1:${server.address().port}`;
    const transport = new Transport({ url, timeoutSeconds: 1, userAgent: "test", validateCerts: true });
    const send = (method = "GET", path = "/", body = undefined) =>
      transport.send({ method, url: new URL(url + path), body });
    return { server, transport, sockets, send };
  }
  const answering = (answer) => clientOf(net.createServer((socket) => socket.on("data", () => answer(socket))));
  const echo = () =>
    clientOf(
      http.createServer(async (request, response) => {
        const { method, url, headers } = request;
        response.end(
          JSON.stringify({ method, url, length: headers["content-length"], body: String(await buffer(request)) }),
        );
      }),
    );

  test("sends what Node's own server understands, over one connection", async () => {
    const { send, sockets } = await echo();
    const long = "ü🔑".repeat(1_000_000);
    for (const [method, body, length] of [
      ["GET"],
      ["DELETE"],
      ["PUT", undefined, "0"],
      ["POST", long, "6000000"],
      ["GET"],
    ]) {
      const { text } = await send(method, "/a b/ü?q=c d", body);
      expect(JSON.parse(text)).toEqual({ method, url: "/a%20b/%C3%BC?q=c%20d", length, body: body ?? "" });
    }
    expect(sockets).toHaveLength(1);
  });

  test("gives each of many requests its own answer, and uses a connection that was opened ahead", async () => {
    const { transport, send, sockets } = await echo();
    transport.connectAhead();
    const paths = ["/1", "/2", "/3"];
    for (const _ of [1, 2]) {
      const answers = await Promise.all(paths.map((path) => send("GET", path)));
      expect(answers.map(({ text }) => JSON.parse(text).url)).toEqual(paths);
    }
    expect(sockets).toHaveLength(3);
  });

  test("connects anew although the connections that it opened ahead were refused", async () => {
    const { server, transport, send } = await echo();
    const { port } = server.address();
    await once(server.close(), "close");
    const refused = send();
    transport.connectAhead();
    transport.connectAhead();
    await expect(refused).rejects.toThrow("ECONNREFUSED");
    await once(server.listen(port, "127.0.0.1"), "listening");
    expect((await send()).status).toBe(200);
  });

  test.each([
    ["Transfer-Encoding: chunked", 2],
    ["Content-Length: 20", 2],
    ["Content-Length: 0", 1],
  ])("expects no body after a 204 with %s", async (header, connections) => {
    const { send, sockets } = await answering((socket) => socket.write(`HTTP/1.1 204 No Content\r\n${header}\r\n\r\n`));
    expect([(await send("PUT")).status, (await send("PUT")).status]).toEqual([204, 204]);
    expect(sockets).toHaveLength(connections);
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
    ["speaks on", (socket) => socket.write("HTTP/1.1 408 Request Timeout\r\n\r\n")],
  ])("leaves an idle connection that the server %s", async (_, act) => {
    const { send, sockets } = await answering((socket) => socket.write(sized("[]")));
    await send();
    act(sockets[0]);
    await once(sockets[0], "close");
    expect((await send()).text).toBe("[]");
  });

  test("takes an answer that breaks off for a lost one", async () => {
    const { send } = await answering((socket) => socket.end(sized("[1, 2]").slice(0, -2)));
    await expect(send("POST")).rejects.toMatchObject({ facts: { unsure: true, transient: true } });
  });

  test("never gives a late answer to the next request", async () => {
    let requests = 0;
    const { send, sockets } = await answering((socket) => requests++ > 0 && socket.write(sized("second")));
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
    });
    expect((await send()).text).toBe("slowly");
  });
});
