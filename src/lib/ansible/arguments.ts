import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { toBoolean } from "./coerce.js";
import { Failure } from "./failure.js";
import { BadJson, isMap, parseJson } from "./json.js";

const MAX_MEGABYTES = 64;
const STANDARD_INPUT = 0;

export interface Arguments {
  options: Record<string, unknown>;
  checkMode: boolean;
  bytes: number;
}

/** Reads Ansible's JSON from `file`, or from standard input without one. */
export function readArguments(file: string | undefined): Arguments {
  try {
    return parseArguments(readBounded(file === "-" ? undefined : file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new Failure(`Cannot read the arguments file (${code}).`) : error;
  }
}

export function parseArguments(bytes: Buffer): Arguments {
  const text = decode(bytes);
  if (text.trim() === "")
    throw new Failure("The arguments are empty. Give a JSON object, in a file or on standard input.");
  let parsed: unknown;
  try {
    parsed = parseJson(text);
  } catch (error) {
    throw error instanceof BadJson ? new Failure(`The arguments are ${error.message}.`) : error;
  }
  const given = isMap(parsed) ? (parsed.ANSIBLE_MODULE_ARGS ?? parsed) : parsed;
  if (!isMap(given)) throw new Failure("The arguments must be a JSON object of options.");
  if (given._raw_params) {
    throw new Failure("Some arguments are not in key=value form. Quote values that contain spaces.");
  }
  const checkMode = toBoolean(given._ansible_check_mode ?? false);
  if (typeof checkMode !== "boolean") throw new Failure("_ansible_check_mode: must be true or false.");
  const options = Object.fromEntries(Object.entries(given).filter(([name]) => !name.startsWith("_ansible_")));
  return { options, checkMode, bytes: bytes.length };
}

function readBounded(file: string | undefined): Buffer {
  const descriptor = file === undefined ? STANDARD_INPUT : openSync(file, "r");
  const chunks: Buffer[] = [];
  let total = 0;
  for (;;) {
    const chunk = Buffer.allocUnsafe(65_536);
    const length = readWaiting(descriptor, chunk);
    if (length === 0) break;
    chunks.push(chunk.subarray(0, length));
    total += length;
    if (total > MAX_MEGABYTES * 2 ** 20) {
      throw new Failure(`The arguments are larger than ${MAX_MEGABYTES} MB. Split the work over several tasks.`);
    }
  }
  if (file !== undefined) closeSync(descriptor);
  return Buffer.concat(chunks);
}

// Reading synchronously spares loading Node's streams, but a parent may hand over a non-blocking pipe.
function readWaiting(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0) return bytes.swap16().toString("utf16le");
  if (!isUtf8(bytes) || bytes.includes(0)) throw new Failure("The arguments are not UTF-8 text. Save them as UTF-8.");
  return bytes.toString("utf8");
}
