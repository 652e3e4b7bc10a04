// The server's lists hold a policy's members by id, and its export by name.

import type { AuthorizationAPI, PolicyRecord } from "../keycloak/authorization.js";
import { plainPath } from "../reconcile/group-paths.js";
import type { Context } from "../reconcile/kind.js";
import { mapValues, withoutEmpty } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import { nameById } from "./member-names.js";
import { PARALLEL_READS } from "./references.js";
import { exportName } from "./role-names.js";
import { APPLIED_POLICIES, POLICY_TYPES } from "./types.js";

type Member = string | { id: string };

/** Listed policies and permissions as an export has them. `rules` must have been read with all fields. */
export async function inExportForm(
  context: Context,
  authorization: AuthorizationAPI,
  rules: PolicyRecord[],
): Promise<object[]> {
  const names = await namesOfMembers(context, rules);
  const toExported = async (rule: PolicyRecord): Promise<object> => {
    const { id = "", resources: _ids, scopes: _scopeIds, resourcesData = [], scopesData = [], ...fields } = rule;
    const key = membersKey(rule);
    const members = key ? membersOf(rule).flatMap((member) => withName(member, key, names)) : [];
    const appliesPolicies = !POLICY_TYPES.has(rule.type) || rule.type === "aggregate";
    const lists = {
      ...(key && { [key]: key === "groups" ? members.map(asExportedGroup) : members }),
      ...withoutEmpty({
        applyPolicies: namesOf(appliesPolicies ? await authorization.appliedPolicies(id) : []),
        resources: namesOf(resourcesData),
        scopes: namesOf(scopesData),
      }),
    };
    return { ...fields, config: { ...rule.config, ...mapValues(lists, (list) => JSON.stringify(list)) } };
  };
  return concurrently(rules, toExported, PARALLEL_READS);
}

/** The config key under which a policy lists roles, groups and the like. */
function membersKey({ type }: PolicyRecord): string | undefined {
  return POLICY_TYPES.get(type)?.find((field) => field.form === "list" && field !== APPLIED_POLICIES)?.key;
}

function membersOf(rule: PolicyRecord): Member[] {
  return JSON.parse(rule.config[membersKey(rule) ?? ""] || "[]");
}

function idOf(member: Member): string {
  return typeof member === "string" ? member : member.id;
}

/** Like the export, this leaves out a member that has been deleted. */
function withName(member: Member, key: string, names: Map<string, string | undefined>): unknown[] {
  const name = names.get(`${key} ${idOf(member)}`);
  if (name === undefined) return [];
  return [typeof member === "string" ? name : { ...member, [key === "groups" ? "path" : "id"]: name }];
}

async function namesOfMembers(context: Context, rules: PolicyRecord[]): Promise<Map<string, string | undefined>> {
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

/** An export has only the plain path, even where that fits two groups. */
function asExportedGroup(member: unknown): object {
  const { id, path, ...rest } = member as Record<string, unknown>;
  return { ...rest, path: plainPath(String(path)) };
}

function namesOf(records: { name: string }[]): string[] {
  return records.map(({ name }) => name);
}
