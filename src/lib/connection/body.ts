import type { IncomingMessage } from "node:http";
import { brotliDecompressSync, unzipSync } from "node:zlib";
import { FailedAttempt } from "./errors.js";

const MAX_MEGABYTES = 256;
const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;
const ADVICE = "Check the proxy or gateway in front of Keycloak.";

/** Reads an answer's body to its end, as text. `onProgress` is called whenever a part arrives. */
export async function readBody(response: IncomingMessage, onProgress: () => void): Promise<string> {
  const parts: Buffer[] = [];
  let size = 0;
  await new Promise((resolve, reject) => {
    response.on("end", resolve).on("error", reject);
    response.on("data", (part: Buffer) => {
      onProgress();
      size += part.length;
      if (size > MAX_BYTES) reject(tooLarge());
      else parts.push(part);
    });
  });
  if (size === 0) return "";
  let bytes: Buffer = Buffer.concat(parts);
  const encodings = response.headers["content-encoding"]?.toLowerCase().match(/[\w-]+/g) ?? [];
  for (const encoding of encodings.reverse()) bytes = decompress(bytes, encoding);
  // Unlike Buffer's toString, this drops a byte order mark, which JSON.parse refuses.
  return new TextDecoder().decode(bytes);
}

/** Gateways also use encodings that the request did not offer. */
function decompress(bytes: Buffer, encoding: string): Buffer {
  if (encoding === "zstd" || encoding === "compress") {
    const facts = { unsure: true, transient: false, advice: ADVICE };
    throw new FailedAttempt(`the answer is compressed with ${encoding}, although the request asked for gzip`, facts);
  }
  // Other names, such as `identity` or a misplaced `utf-8`, stand for no compression.
  if (!["gzip", "x-gzip", "deflate", "br"].includes(encoding)) return bytes;
  try {
    return (encoding === "br" ? brotliDecompressSync : unzipSync)(bytes, { maxOutputLength: MAX_BYTES });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw tooLarge();
    throw new FailedAttempt(`the answer is not valid ${encoding}`, { unsure: true, transient: true, advice: ADVICE });
  }
}

function tooLarge(): FailedAttempt {
  const advice = "Check that auth_keycloak_url leads to Keycloak.";
  return new FailedAttempt(`the answer is larger than ${MAX_MEGABYTES} MB`, { unsure: true, transient: false, advice });
}
