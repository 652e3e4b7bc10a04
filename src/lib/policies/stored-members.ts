// The server's lists hold a policy's members by id, and its export by name.

import type { PolicyRecord } from "../keycloak/authorization.js";
import type { Context } from "../reconcile/kind.js";
import { concurrently } from "../util/concurrently.js";
import { nameById } from "./member-names.js";
import { PARALLEL_READS } from "./references.js";
import { exportName } from "./role-names.js";
import { APPLIED_POLICIES, POLICY_TYPES } from "./types.js";

type Member = string | { id: string };

/** The config key under which a policy lists roles, groups and the like. */
export function membersKey({ type }: PolicyRecord): string | undefined {
  return POLICY_TYPES.get(type)?.find((field) => field.form === "list" && field !== APPLIED_POLICIES)?.key;
}

export function membersOf(rule: PolicyRecord): Member[] {
  return JSON.parse(rule.config[membersKey(rule) ?? ""] || "[]");
}

function idOf(member: Member): string {
  return typeof member === "string" ? member : member.id;
}

/** Like the export, this leaves out a member that has been deleted. */
export function withName(member: Member, key: string, names: Map<string, string | undefined>): unknown[] {
  const name = names.get(`${key} ${idOf(member)}`);
  if (name === undefined) return [];
  return [typeof member === "string" ? name : { ...member, [key === "groups" ? "path" : "id"]: name }];
}

export async function namesOfMembers(
  context: Context,
  rules: PolicyRecord[],
): Promise<Map<string, string | undefined>> {
  const nameInExport = async (key: string, id: string): Promise<string | undefined> => {
    const found = await nameById(context, key === "clientScopes" ? "client_scopes" : key, id);
    return found && exportName(found);
  };
  const wanted = new Map(
    rules.flatMap((rule) => {
      const key = membersKey(rule) ?? "";
      return membersOf(rule).map(
        (member) => [`${key} ${idOf(member)}`, () => nameInExport(key, idOf(member))] as const,
      );
    }),
  );
  return new Map(await concurrently(wanted, async ([key, lookUp]) => [key, await lookUp()] as const, PARALLEL_READS));
}
