// An option that gives realm roles and client roles by name, such as a client's scope mappings.

import { describeRole, type Role, type RoleName } from "../keycloak/roles.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { Address } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import { contradictionsIn, describeLinks, type LinkEntry, linkList, namesIn } from "../reconcile/links.js";
import type { Step } from "../reconcile/step.js";
import type { Infer, Schema } from "../schema/schema.js";
import type { Report } from "../task/report.js";
import { groupBy, indexBy, sortedSet, withoutEmpty } from "../util/collections.js";

export const roleLists = {
  type: "object",
  properties: {
    realm_roles: {
      ...linkList,
      aliases: ["realmRoles"],
      description: "Realm roles, each a name or a map with these keys.",
    },
    client_roles: {
      type: "object",
      additionalProperties: linkList,
      aliases: ["clientRoles"],
      description: "A map from a client's id to its roles, listed as in `realm_roles`.",
    },
  },
} as const satisfies Schema;

export type RoleLists = Infer<typeof roleLists>;

/** The option that holds the lists, such as `scope_mappings`; or one that gives the path of the realm's or a client's list. */
type ListsOption = string | ((clientId?: string) => string);

export interface RoleHolder<Held extends RoleName = Role> {
  at: Address;
  option: ListsOption;
  /** The word for one entry in `changes`. */
  kind: string;
  declared?: RoleLists;
  held: Held[];
  /** Whether an unlisted role goes. */
  prunes(role: Held): boolean;
  /** `roles` are all the realm's, or all one client's. */
  write(action: "add" | "remove", roles: Role[]): Promise<void>;
}

export interface RoleStep extends Step {
  action: "add" | "remove";
  roles: RoleName[];
}

export function roleAddress({ name, client }: RoleName): Address {
  return { kind: "role", name, client: client?.clientId };
}

/** For a step as it runs. */
export async function withId({ view }: Context, role: RoleName & { id?: string }): Promise<Role> {
  return role.id ? (role as Role) : view.roles(role.client?.clientId).get(role.name);
}

export function rolesThat(action: RoleStep["action"], steps: RoleStep[]): RoleName[] {
  return steps.flatMap((step) => (step.action === action ? step.roles : []));
}

export function rolesAfter(held: RoleName[], steps: RoleStep[]): RoleName[] {
  const removed = new Set(rolesThat("remove", steps).map(describeRole));
  return [...held.filter((role) => !removed.has(describeRole(role))), ...rolesThat("add", steps)];
}

export function checkRoleLists(declared: RoleLists | undefined, option: ListsOption, report: Report): void {
  for (const { clientId, entries } of listsOf(declared ?? {}, []))
    for (const problem of contradictionsIn(entries)) report.refuse(pathOf(option, clientId), problem);
}

/** From this many named roles on, one list of the realm's or a client's roles is quicker than asking for each. */
const MANY_ROLES = 10;

export function preferRoleLists({ view }: Context, declared: RoleLists[]): void {
  const lists = declared.flatMap((one) => listsOf(one, []));
  if (lists.flatMap(({ entries }) => entries).length < MANY_ROLES) return;
  for (const { clientId } of lists) view.roles(clientId).preferList();
}

/** A step for each request: one adds, and one removes, the roles of the realm or of a client. */
export async function roleSteps<Held extends RoleName>(
  context: Context,
  holder: RoleHolder<Held>,
): Promise<RoleStep[]> {
  const { view, report } = context;
  const steps: RoleStep[] = [];
  for (const { clientId, entries } of holder.declared ? listsOf(holder.declared, holder.held) : []) {
    const option = pathOf(holder.option, clientId);
    const lookup = view.roles(clientId);
    const held = holder.held.filter(({ client }) => client?.clientId === clientId);
    const heldByName = indexBy(held, ({ name }) => name);
    const [present, absent] = [new Set(namesIn(entries, "present")), new Set(namesIn(entries, "absent"))];
    const add = [...present].filter((name) => !heldByName.has(name));
    const leaving = held.filter((role) => absent.has(role.name) || (holder.prunes(role) && !present.has(role.name)));
    const remove = sortedSet(leaving.map(({ name }) => name));
    for (const name of add) report.missing(option, await lookup.whyMissing(name));
    // A mistyped name would leave the access that it was meant to end.
    for (const name of [...absent].filter((one) => !heldByName.has(one))) {
      const problem = await lookup.whyMissing(name).catch(unlessForbidden);
      if (problem) report.warn(option, `nothing is removed, since ${problem}`);
    }
    const { at, kind } = holder;
    const place = { at, kind, option, label: [at.client ?? [], at.name, clientId ?? []].flat().join(": ") };
    const step = (action: RoleStep["action"], names: string[], roles: RoleName[]): RoleStep => ({
      changes: describeLinks({ [action]: names }, place),
      action,
      roles,
      run: async () => holder.write(action, await Promise.all(roles.map((role) => withId(context, role)))),
    });
    const coming = add.map((name) => ({ name, client: clientId === undefined ? undefined : { clientId } }));
    if (add.length > 0) steps.push(step("add", add, coming));
    if (remove.length > 0) steps.push(step("remove", remove, leaving));
  }
  return steps;
}

export function toRoleLists(roles: RoleName[]): { realm_roles?: string[]; client_roles?: Record<string, string[]> } {
  const byClient = groupBy(roles, ({ client }) => client?.clientId ?? "");
  const namesOf = (clientId: string): string[] => sortedSet((byClient.get(clientId) ?? []).map(({ name }) => name));
  const clientIds = sortedSet(byClient.keys()).filter((clientId) => clientId !== "");
  return withoutEmpty({
    realm_roles: namesOf(""),
    client_roles: Object.fromEntries(clientIds.map((id) => [id, namesOf(id)])),
  });
}

/** The path of a list among options that are named as those of `roleLists`. */
export function listPath(clientId?: string): string {
  return clientId === undefined ? "realm_roles" : `client_roles.${clientId}`;
}

function pathOf(option: ListsOption, clientId?: string): string {
  return typeof option === "string" ? `${option}.${listPath(clientId)}` : option(clientId);
}

/** The realm's list, and one for each client that is declared or of which roles are held. */
function listsOf(
  { realm_roles = [], client_roles = {} }: RoleLists,
  held: RoleName[],
): { clientId?: string; entries: LinkEntry[] }[] {
  const declared = new Map(Object.entries(client_roles));
  const clientIds = sortedSet([...declared.keys(), ...held.flatMap(({ client }) => client?.clientId ?? [])]);
  const ofClients = clientIds.map((clientId) => ({ clientId, entries: declared.get(clientId) ?? [] }));
  return [{ entries: realm_roles }, ...ofClients];
}
