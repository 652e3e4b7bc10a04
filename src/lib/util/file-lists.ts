// Reads a list of files, folders and patterns. Under Ansible, plugins/plugin_utils/file_lists.py does the same.
import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { sortedSet } from "./collections.js";

export const LIMITS = { files: 5000, megabytes: 32, names: 100_000 };

/** `content` is in Base64. Without it, `error` tells why it could not be read, as in `EACCES`. */
export interface FoundFile {
  name: string;
  content?: string;
  error?: string;
}

export interface FileList {
  entries: { entry: string; files: FoundFile[] }[];
  /** The limit that the list is beyond. No file was then read. */
  excess?: keyof typeof LIMITS;
}

const EXTENSION = /\.(ya?ml|json)$/i;
const WILDCARD = /[*?[]/;
const ANY_DEPTH = "**";

class Excess extends Error {
  constructor(readonly limit: keyof typeof LIMITS) {
    super(limit);
  }
}

export function readFileList(entries: string[]): FileList {
  const search = new Search();
  try {
    const found = entries.map((entry) => ({ entry, names: search.filesOf(entry) }));
    return { entries: found.map(({ entry, names }) => ({ entry, files: names.map((name) => search.read(name)) })) };
  } catch (error) {
    if (error instanceof Excess) return { entries: [], excess: error.limit };
    throw error;
  }
}

class Search {
  private readonly used = { files: 0, megabytes: 0, names: 0 };
  private readonly errors = new Map<string, string>();
  /** What the current entry has reached, so that links neither loop nor give a file twice. */
  private seen = new Set<string>();

  filesOf(entry: string): string[] {
    this.seen = new Set();
    const segments = entry.split("/");
    const first = existsSync(entry) ? -1 : segments.findIndex((segment) => WILDCARD.test(segment));
    const start = first < 0 ? entry : [...segments.slice(0, first), ""].join("/");
    if (entry === "" || !existsSync(start || ".")) return [];
    return sortedSet(this.walk(start, first < 0 ? [] : segments.slice(first).filter(Boolean), first < 0));
  }

  read(name: string): FoundFile {
    const error = this.errors.get(name);
    try {
      return error ? { name, error } : { name, content: readFileSync(name, "base64") };
    } catch (failure) {
      return { name, error: (failure as NodeJS.ErrnoException).code };
    }
  }

  /** A file that `isNamed` by the entry may have any extension. */
  private *walk(path: string, pattern: string[], isNamed = false): Generator<string> {
    const [segment = ANY_DEPTH, ...rest] = pattern;
    const isWanted = pattern.every((one) => one === ANY_DEPTH) && (isNamed || EXTENSION.test(path));
    let stats: Stats | undefined;
    let names: string[] = [];
    try {
      stats = statSync(path || ".");
      if (!(stats.isDirectory() || isWanted) || !this.isNew(path, stats.isDirectory() ? pattern.length : 0)) return;
      if (stats.isDirectory()) names = readdirSync(path || ".").sort();
    } catch (error) {
      if (!stats && !isWanted) return;
      this.errors.set(path, String((error as NodeJS.ErrnoException).code));
      yield path;
      return;
    }
    if (stats.isFile()) {
      this.use("files", 1);
      this.use("megabytes", stats.size / 2 ** 20);
      yield path;
    }
    this.use("names", names.length);
    if (segment === ANY_DEPTH && rest.length > 0) yield* this.walk(path, rest);
    const matcher = matcherOf(segment);
    for (const name of names.filter((one) => matcher.test(one)))
      yield* this.walk(path.replace(/([^/])$/, "$1/") + name, segment === ANY_DEPTH ? pattern : rest);
  }

  private isNew(path: string, segmentsLeft: number): boolean {
    const visit = `${segmentsLeft} ${realpathSync.native(path || ".")}`;
    return !this.seen.has(visit) && Boolean(this.seen.add(visit));
  }

  private use(limit: keyof typeof LIMITS, amount: number): void {
    this.used[limit] += amount;
    if (this.used[limit] > LIMITS[limit]) throw new Excess(limit);
  }
}

/** As in a shell, only a dot matches the dot that starts a hidden name. */
function matcherOf(segment: string): RegExp {
  const source = segment.replace(/\[(!?)([^\]]+)\]|\*+|\W/gu, (token, not?: string, members?: string) => {
    if (members) return `[${not ? "^" : ""}${members.replace(/(.)-(.)|./gsu, memberOfSet)}]`;
    return token.startsWith("*") ? ".*" : token === "?" ? "." : escaped(token);
  });
  return new RegExp(`^${segment.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "su");
}

function memberOfSet(member: string, from?: string, to = ""): string {
  if (from === undefined) return escaped(member);
  return from <= to ? `${escaped(from)}-${escaped(to)}` : "";
}

function escaped(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}
