// What the adapters that give roles to a user or a group have in common.

import { holdingsAfter } from "../../../lib/effects/holdings/holdings.js";
import { describeRole, type RoleClient, type RoleRecord, roleOf } from "../../../lib/keycloak/roles.js";
import { isAdminRole } from "../../../lib/parts/built-in-roles.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { entryState, name } from "../../../lib/schema/common.js";
import type { Infer, Schema } from "../../../lib/schema/schema.js";
import type { Report } from "../../../lib/task/report.js";
import { sortedBy, sortedSet, uniqueBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Run } from "../../common/run-task.js";
import type { AdapterContext } from "./define.js";
import { describeOwner, type RoleOwner } from "./role-owner.js";

export const mappingOptions = {
  realm: { ...name, default: "master", description: "The realm that holds the roles." },
  state: { ...entryState, description: "`present` gives the listed roles, and `absent` takes them away." },
  roles: {
    type: "array",
    description: "The roles, which must exist. Unlisted ones stay.",
    items: {
      type: "object",
      properties: {
        name: { ...name, description: "The role's name." },
        id: { ...name, description: "The role's id, in place of its name." },
      },
    },
  },
} as const satisfies Record<string, Schema>;

export const roleClientOptions = {
  client_id: { ...name, description: "The client whose roles these are." },
  cid: { ...name, description: "That client's internal id. It wins over `client_id`." },
} as const satisfies Record<string, Schema>;

export type MappingOptions = Infer<{ properties: typeof mappingOptions }>;
type ListedRole = NonNullable<MappingOptions["roles"]>[number];

export function checkRoles({ roles = [] }: MappingOptions, report: Report): void {
  for (const [index, role] of roles.entries())
    if (role.name === undefined && role.id === undefined) report.refuse(`roles[${index}]`, "needs a name or an id.");
}

/**
 * The names of the listed roles, or undefined once it has reported one that is missing. Names to add are left to the
 * kind, which looks up only those that are not held yet. A kind would merely warn of an unknown role to remove.
 */
export async function findRoleNames(
  context: AdapterContext<MappingOptions>,
  owner: RoleOwner,
): Promise<string[] | undefined> {
  const { options, view, report } = context;
  const nameOf = async (role: ListedRole, path: string): Promise<string | undefined> => {
    if (role.id !== undefined) return nameById(context, owner, { ...role, id: role.id }, path);
    const isRemoval = options.state === "absent";
    const problem = isRemoval ? await view.roles(owner.client?.clientId).whyMissing(role.name ?? "") : undefined;
    report.missing(`${path}.name`, problem);
    return problem ? undefined : role.name;
  };
  const listed = [...(options.roles ?? []).entries()];
  const names = await concurrently(listed, ([index, role]) => nameOf(role, `roles[${index}]`));
  return names.every((one) => one !== undefined) ? sortedSet(names) : undefined;
}

async function nameById(
  { api, report }: Context,
  owner: RoleOwner,
  { id, name }: ListedRole & { id: string },
  path: string,
): Promise<string | undefined> {
  const role = await api.roles.findById(id);
  const isOfOwner = owner.client ? role?.containerId === owner.client.id : !role?.clientRole;
  if (!role) report.missing(`${path}.id`, `no role has the id '${id}'.`);
  else if (!isOfOwner) report.refuse(`${path}.id`, `the role '${role.name}' is not one of ${describeOwner(owner)}.`);
  else if (name !== undefined && name !== role.name)
    report.refuse(`${path}.id`, `this is the id of '${role.name}', so it is unclear which role is meant.`);
  else return role.name;
  return undefined;
}

/** A user's or a group's roles of one owner, with those that come through groups and composites. */
export class EffectiveRoles {
  constructor(
    private readonly context: Context,
    private readonly holders: "users" | "groups",
    private readonly id: string,
    private readonly client?: RoleClient,
  ) {}

  async read(): Promise<RoleRecord[]> {
    return byName(await this.context.api.roles.effective(this.holders, this.id, this.client));
  }

  /** As the run leaves them. It warns of each of the `listed` that the task was to take away, and that remains. */
  async after(existing: RoleRecord[], listed: string[], { applied, changes }: Run): Promise<RoleRecord[]> {
    const { options, report } = this.context;
    const roles = changes.length === 0 ? existing : await (applied ? this.read() : this.foretell(existing));
    const source = this.holders === "users" ? "a group" : "a parent group";
    for (const { name } of options.state === "absent" ? roles.filter((role) => listed.includes(role.name)) : [])
      report.warn(
        "roles",
        `${describeRole({ name, client: this.client })} stays in effect, since it comes through ${source} or a composite role.`,
      );
    return roles;
  }

  private async foretell(existing: RoleRecord[]): Promise<RoleRecord[]> {
    const { context, client } = this;
    const { options, api, view } = context;
    const [change] = view.grants.changes;
    if (!change) return existing;
    const held = await (await holdingsAfter(context)).rolesOf(change.holder);
    const names = [...held.values()].flatMap((role) => (role.client === client?.clientId ? role.name : []));
    const recordOf = async (name: string): Promise<RoleRecord> =>
      existing.find((role) => role.name === name) ?? (await api.roles.findRecord(name, client)) ?? { name };
    const records = await concurrently(names, recordOf);
    // The holdings do not look into admin roles.
    const unopened = records.filter(({ name, composite }) => composite && isAdminRole({ name, client }, options.realm));
    const parts = await concurrently(unopened, async (role) =>
      (await api.roles.composites(roleOf(role, client))).filter(({ containerId }) => containerId === role.containerId),
    );
    const staying = options.state === "present" ? existing : [];
    return byName(uniqueBy([...records, ...parts.flat(), ...staying], ({ name }) => name));
  }
}

function byName(roles: RoleRecord[]): RoleRecord[] {
  return sortedBy(roles, ({ name }) => name);
}
