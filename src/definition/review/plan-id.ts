// The id under which a plan is approved.
import { createHash, createHmac } from "node:crypto";
import { type JsonMap, mapTexts } from "../../lib/export/records.js";
import { type Change, summarise } from "../../lib/reconcile/change.js";
import { mayBeSecret } from "../../lib/reconcile/secret-keys.js";
import { enclosingPaths } from "../../lib/task/problems.js";
import type { Outline } from "./outline.js";

/** A secret of the definition with its place. */
export type DeclaredSecret = [path: string, value: string];

/**
 * It covers the values that go and come, as the diff shows them. So other values of the same object do not count, and a
 * secret counts only through `secretsDigest`.
 */
export function planId(server: string, outline: Outline, changes: Change[], secretsDigest = ""): string {
  const sorted = (items: unknown[]): string[] => items.map((item) => JSON.stringify(item)).sort();
  const blocks = outline.objects.flat().map(({ title, before, after, isOrdered }) => {
    const sides = [before, after].map((lines) => (isOrdered ? lines : lines?.toSorted()));
    return [title, ...sides];
  });
  const content = [server, outline.realm, sorted(blocks), sorted(summarise(changes)), secretsDigest];
  // The prefix keeps YAML from reading an id as a number.
  return `plan-${createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 32)}`;
}

/** Without the key, nobody can test a guess against it. */
export function digestOfSecrets(key: string, secrets: DeclaredSecret[]): string {
  return createHmac("sha256", key).update(JSON.stringify(secrets)).digest("hex");
}

/** Those that the schema marks, at `secretPaths`, and those of free-form maps. */
export function declaredSecrets(definition: JsonMap, secretPaths: ReadonlySet<string>): DeclaredSecret[] {
  const secrets: DeclaredSecret[] = [];
  mapTexts(definition, (text, path) => {
    if (mayBeSecret(path.replace(/\[\d+\]$/, ""), text) || enclosingPaths(path).some((one) => secretPaths.has(one)))
      secrets.push([path, text]);
  });
  return secrets.sort();
}
