// What the adapters for the scope mappings of a client and of a client scope have in common.

import type { RoleRecord } from "../../../lib/keycloak/roles.js";
import { entryState, name, names } from "../../../lib/schema/common.js";
import type { Schema } from "../../../lib/schema/schema.js";
import { sortedBy, sortedSet } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { ReturnValue } from "../../common/documentation.js";
import type { Run } from "../../common/run-task.js";
import type { AdapterContext } from "./define.js";
import type { RoleOwner } from "./role-owner.js";

export const scopeMappingOptions = {
  realm: { ...name, default: "master", description: "The realm that holds the roles." },
  state: { ...entryState, description: "`present` lets the listed roles into tokens, and `absent` ends that." },
  role_names: { ...names, description: "The roles. Unlisted ones stay, so an empty list only reads." },
} as const satisfies Record<string, Schema>;

export const mappedRolesReturn: ReturnValue = {
  description: "The mapped roles of that client or the realm after the task, as the server shows them.",
  type: "list",
  elements: "dict",
  returned: "on success",
};

/** The owner's roles among the scope mappings of the client or client scope `id`, as the run leaves them. */
export async function mappedRoles(
  { options, api }: AdapterContext<{ role_names: string[] }>,
  holder: { kind: "clients" | "clientScopes"; id: string },
  { client }: RoleOwner,
  { applied }: Run,
): Promise<RoleRecord[]> {
  const stored = await api.scopeMappingsOf(holder.kind).records(holder.id, client);
  const foretell = async (): Promise<RoleRecord[]> => {
    if (options.state === "absent") return stored.filter(({ name }) => !options.role_names.includes(name));
    const added = sortedSet(options.role_names).filter((name) => !stored.some((role) => role.name === name));
    const records = await concurrently(added, async (name) => (await api.roles.findRecord(name, client)) ?? { name });
    return [...stored, ...records];
  };
  return sortedBy(applied ? stored : await foretell(), ({ name }) => name);
}
