import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { toBoolean } from "../schema/coerce.js";
import { Failure } from "../task/problems.js";
import type { PythonTexts } from "../task/spelling.js";
import { BadJson, isMap, parseJson } from "../util/json.js";

const MAX_MEGABYTES = 64;

/** What plugins/plugin_utils/launcher.py sends beside the options. An executable that runs by itself has none. */
interface LauncherSettings {
  pythonTexts?: PythonTexts;
  /** Not set for an `async` task, which must outlive the Ansible process that started it. */
  stopWhenAbandoned?: boolean;
  /** Set where Ansible takes `_ansible_new_secrets` out of a result. Older versions would print it. */
  reportSecrets?: boolean;
  /** Set where the launcher displays progress while the module runs. */
  showProgress?: boolean;
  files?: Files;
}

/** For each option that names a file on the controller, that file's content in Base64. */
export type Files = Readonly<Record<string, string | undefined>>;

export interface Arguments {
  options: Record<string, unknown>;
  checkMode: boolean;
  launcher?: LauncherSettings;
}

/** Reads Ansible's JSON from `file`, or from standard input without one. */
export async function readArguments(file: string | undefined): Promise<Arguments> {
  try {
    return parseArguments(await readBounded(file === undefined ? process.stdin : createReadStream(file)));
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
  return { options, checkMode, launcher: isMap(given._ansible_realmkit) ? given._ansible_realmkit : undefined };
}

async function readBounded(input: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of input) {
    chunks.push(chunk);
    total += chunk.length;
    if (total > MAX_MEGABYTES * 2 ** 20) {
      throw new Failure(`The arguments are larger than ${MAX_MEGABYTES} MB. Split the work over several tasks.`);
    }
  }
  return Buffer.concat(chunks);
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0) return bytes.swap16().toString("utf16le");
  if (!isUtf8(bytes) || bytes.includes(0)) throw new Failure("The arguments are not UTF-8 text. Save them as UTF-8.");
  return bytes.toString("utf8");
}
