// The server lets only a manager export the model. For a viewer, this puts the same export together from the lists.

import type { AuthorizationAPI, PolicyRecord } from "../../../lib/keycloak/authorization.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import { nameById } from "../../../lib/policies/member-names.js";
import { PARALLEL_READS } from "../../../lib/policies/references.js";
import { exportName } from "../../../lib/policies/role-names.js";
import { APPLIED_POLICIES, POLICY_TYPES } from "../../../lib/policies/types.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { isPermission } from "../model/objects.js";
import type { Context } from "../schema.js";

type Member = string | { id: string };

export async function exportFromLists(
  context: Context,
  authorization: AuthorizationAPI,
  client: Client,
): Promise<object> {
  const [settings, scopes, resources, rules] = await Promise.all([
    authorization.settings(),
    authorization.scopes(),
    authorization.resources({ deep: true }),
    authorization.policies({ fields: "*" }),
  ]);
  const names = await namesOfMembers(context, rules);
  const toExported = async (rule: PolicyRecord): Promise<object> => {
    const { id = "", resources: _ids, scopes: _scopeIds, resourcesData = [], scopesData = [], ...fields } = rule;
    const key = membersKey(rule);
    const config: Record<string, unknown> = { ...rule.config };
    if (key) config[key] = membersOf(rule).flatMap((member) => withName(member, key, names));
    else if (!POLICY_TYPES.has(rule.type) || rule.type === "aggregate")
      config.applyPolicies = (await authorization.appliedPolicies(id)).map(({ name }) => name);
    if (isPermission(rule)) {
      config.resources = resourcesData.map(({ name }) => name);
      config.scopes = scopesData.map(({ name }) => name);
    }
    return { ...fields, config };
  };
  return {
    ...settings,
    scopes,
    resources: resources.map(({ owner, ...resource }) => (owner?.id === client.id ? resource : { ...resource, owner })),
    policies: await concurrently(rules, toExported, PARALLEL_READS),
  };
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
