// The server holds a permission's objects by id, and a task gives them by name.
import { hasStatus } from "../../lib/connection/errors.js";
import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { nameById } from "../../lib/policies/member-names.js";
import { named } from "../../lib/policies/normalise.js";
import { type Address, describeAddress } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { RESOURCE_TYPES, type ResourceType } from "./resource-types.js";
import type { Resource } from "./schema.js";

const ID = /^([\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$|f:[^:]+:)/;

export function addressOf(type: ResourceType, resource: Resource): Address {
  return { kind: RESOURCE_TYPES[type].kind, ...named(resource) };
}

export function titleOf(type: ResourceType, resource?: Resource): string {
  return resource === undefined ? `all ${type}` : describeAddress(addressOf(type, resource));
}

/** Undefined for an id that has no name here, such as that of an organization's group. */
export async function resourceById(context: Context, type: ResourceType, id: string): Promise<Resource | undefined> {
  if (!context.view.isOnServer) return undefined;
  if (type === "organizations") {
    const { organizations } = context.view;
    const organization = (await organizations.all()).find((one) => one.id === id);
    return organization && organizations.nameAfterRun(organization.name);
  }
  const found = await nameById(context, type, id).catch((error: unknown) => {
    // The realm's endpoint for groups answers 400 for an organization's.
    if (type === "groups" && hasStatus(error, 400)) return undefined;
    throw error;
  });
  return found?.client === undefined ? found?.name : { name: found.name, client: found.client };
}

/** A task's object as the stored model spells it. What is nobody's name may be an id. */
export async function spellResource(context: Context, type: ResourceType, given: Resource): Promise<Resource> {
  const { view } = context;
  const { name: text, client } = named(given);
  if (client !== undefined) return given;
  let name = type === "users" ? text.toLowerCase() : text;
  if (type === "groups") {
    const path = normalGroupPath(text);
    name = view.isOnServer ? await view.groupPaths.spelling(path) : path;
    if (text.includes("/")) return name;
  }
  if (await view.of(addressOf(type, name)).willExist(name)) return name;
  return (await resourceById(context, type, text)) ?? (ID.test(text) ? text : name);
}

/** Tells `report` why a step could not refer to the object. */
export async function checkResource(
  { view, report }: Context,
  type: ResourceType,
  resource: Resource,
  path: string,
): Promise<void> {
  const address = addressOf(type, resource);
  const { kind, name, client } = address;
  const ambiguity = type === "groups" && view.isOnServer && (await view.groupPaths.whyAmbiguous(name));
  if (ambiguity) return report.refuse(path, ambiguity);
  const problem = await view.of(address).whyMissing(name);
  if (!problem) return;
  if (ID.test(name)) return report.missing(path, `no ${kind} has the id '${name}'. Give its name instead.`);
  const isSpeltAsInExport = type === "roles" && client === undefined && name.includes("/");
  report.missing(path, problem + (isSpeltAsInExport ? " Write a client's role as {name: ROLE, client: CLIENT}." : ""));
}
