import type { Credential } from "../../../lib/keycloak/credentials.js";
import { fingerprintOf } from "../../../lib/reconcile/masked.js";
import { type CurrentUser, type DesiredCredentials, type DesiredUser, passwordAmong } from "../model.js";
import type { Options } from "../schema.js";
import { sameLabel } from "./desired.js";

/** `kept`: the user has some password, which stays. `current`: its label shows that it is the declared one. */
export type PasswordFate = "set" | "kept" | "current";

export function passwordFate(
  { credentials, report }: DesiredUser,
  current: CurrentUser | undefined,
  options: Options,
): PasswordFate | undefined {
  if (!credentials.password) return undefined;
  const stored = current && passwordAmong(current.credentials);
  if (!stored || options.update_password === "always") return "set";
  if (options.update_password === "on_create") return "kept";
  const { secret } = credentials.password;
  const isLabelled = (text: string): boolean =>
    stored.userLabel === fingerprintOf(options.password_key ?? "", current.record.id, text);
  return [secret, report.task.formerSpelling(secret) ?? []].flat().some(isLabelled) ? "current" : "set";
}

/**
 * The server never shows a secret, so an import counts as there when a credential of its type has its label or its
 * date. One without a label is content with any that no other import claims.
 */
export function planImports(
  { imports, removals }: DesiredCredentials,
  stored: readonly Credential[],
): { add: Credential[]; remove: Credential[] } {
  if (stored.length === 0) return { add: imports, remove: [] };
  const unclaimed = new Set(stored);
  let add = imports;
  const tests: ((wanted: Credential, candidate: Credential) => boolean)[] = [
    sameLabel,
    (wanted, candidate) => wanted.createdDate !== undefined && wanted.createdDate === candidate.createdDate,
    (wanted, candidate) => wanted.userLabel === undefined && candidate.userLabel === undefined,
    (wanted, candidate) => wanted.userLabel === undefined && !isRemoved(candidate),
  ];
  const isRemoved = (candidate: Credential): boolean =>
    removals.some(
      (removal) => removal.type === candidate.type && (!removal.userLabel || sameLabel(removal, candidate)),
    );
  for (const isSame of tests) {
    add = add.filter((wanted) => {
      const match = [...unclaimed].find((candidate) => candidate.type === wanted.type && isSame(wanted, candidate));
      return !(match && unclaimed.delete(match));
    });
  }
  return { add, remove: [...unclaimed].filter((candidate) => candidate.id !== undefined && isRemoved(candidate)) };
}
