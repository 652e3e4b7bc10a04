import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import { fromExport } from "../../lib/policies/from-export.js";
import { spellStoredGroups } from "../../lib/policies/group-names.js";
import { normalPolicy } from "../../lib/policies/normalise.js";
import type { PolicyOptions } from "../../lib/policies/options.js";
import { PARALLEL_READS } from "../../lib/policies/references.js";
import { splitStoredRoles } from "../../lib/policies/role-names.js";
import { inExportForm } from "../../lib/policies/stored-members.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Identified } from "../../lib/reconcile/ownership.js";
import { remembered } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { KINDS, listOf, type Model, modelOf, normalPermission, type Permission, type Rule } from "./model.js";
import { type ResourceType, serverNameOf } from "./resource-types.js";
import { resourceById } from "./resources.js";
import type { PermissionOptions, Resource } from "./schema.js";

export interface Stored {
  /** Turning them off suspends the permissions, and keeps them. */
  isOn: boolean;
  /** The id of the client that holds them, which exists once they have been on. */
  clientUuid?: string;
  model: Model;
  /** The rules' ids, by name. */
  ids: Map<string, string>;
  /** The ids of objects that have no name. They stand in the model as they are. */
  unnamed: Set<string>;
}

export function nothingStored(): Stored {
  return { isOn: false, model: modelOf([]), ids: new Map(), unnamed: new Set() };
}

export function identify(rule: Rule, { ids }: Stored): Identified {
  return { address: { kind: KINDS[listOf(rule)], name: rule.name }, id: ids.get(rule.name) };
}

export async function readStored(context: Context, realm: RealmRepresentation): Promise<Stored> {
  const clientUuid = realm.adminPermissionsClient?.id;
  if (clientUuid === undefined) return nothingStored();
  const authorization = context.api.adminPermissionsOf(clientUuid);
  const records = await authorization.policies({ fields: "*" });
  // Keys that a newer server adds are no fault.
  const { options } = fromExport({ policies: await inExportForm(context, authorization, records) }, () => {});
  const policies = options.policies as PolicyOptions[];
  await splitStoredRoles(context, authorization, policies);
  await spellStoredGroups(context, authorization, policies);

  const unnamed = new Set<string>();
  const known = new Map<string, Promise<Resource | undefined>>();
  const withNames = async (listed: PermissionOptions): Promise<Permission> => {
    const type = String(listed.resource_type).toLowerCase() as ResourceType;
    const ids = (listed.resources ?? []) as string[];
    if (ids.includes(serverNameOf(type)))
      return normalPermission({ ...listed, resource_type: type, resources: [], all_resources: true });
    const resources = await concurrently(ids, async (id) => {
      const resource = await remembered(known, `${type} ${id}`, () => resourceById(context, type, id));
      if (resource === undefined) unnamed.add(id);
      return resource ?? id;
    });
    return normalPermission({ ...listed, resource_type: type, resources });
  };
  const permissions = await concurrently(options.permissions as PermissionOptions[], withNames, PARALLEL_READS);
  return {
    isOn: realm.adminPermissionsEnabled === true,
    clientUuid,
    model: modelOf([...policies.map((policy) => normalPolicy(policy, { stored: true })), ...permissions]),
    ids: new Map(records.map(({ name, id }) => [name, String(id)])),
    unnamed,
  };
}
