import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { toBoolean } from "../schema/coerce.js";
import { Failure } from "../task/problems.js";
import type { PythonTexts } from "../task/spelling.js";
import type { FileList } from "../util/file-lists.js";
import { BadJson, isMap, parseJson } from "../util/json.js";
import { unicodeText } from "../util/text.js";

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

/** What the options name on the controller. A single file comes as its content in Base64. */
export interface Files {
  readonly [option: `${string}_file`]: string | undefined;
  readonly [option: `${string}_files`]: FileList | undefined;
}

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
  const text = unicodeText(bytes);
  if (text === undefined) throw new Failure("The arguments are not UTF-8 text. Save them as UTF-8.");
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
