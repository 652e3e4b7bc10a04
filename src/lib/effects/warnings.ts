import { type Group, normalGroupPath } from "../keycloak/groups.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { Context } from "../reconcile/kind.js";
import { sortedSet } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import { MENTION_SOURCES, type Mention, type MentionSource } from "./mentions.js";
import { readPolicies } from "./policies.js";
import type { RoleOrGroupChange } from "./role-or-group-change.js";

/**
 * Warns of the access that these changes can grant, and of what they leave pointing at nothing. The policies and mappers
 * of `deletedClientId` do not count, since they go too.
 */
export async function warnOfEffects(
  context: Context,
  upheavals: RoleOrGroupChange[],
  deletedClientId?: string,
): Promise<void> {
  if (upheavals.length === 0 || !context.view.isOnServer) return;
  const { report } = context;
  const sources = MENTION_SOURCES.filter((source) => upheavals.some((one) => brokenNames(one, source).length > 0));
  const [effectsOnPolicies, ...mentions] = await Promise.all([
    readPolicies(context, deletedClientId).catch(unlessForbidden),
    ...sources.map((source) => source.read(context).catch(unlessForbidden)),
  ]);
  const effects = await concurrently(upheavals, async (one) => effectsOnPolicies?.(one).catch(unlessForbidden));
  const named = mentions.map((list = []) =>
    list.filter((one) => namesIn(one).length > 0 && !one.place.endsWith(` of client '${deletedClientId}'`)),
  );

  for (const [index, upheaval] of upheavals.entries()) {
    const { grants = [], dangling = [] } = effects[index] ?? {};
    const places = sources.flatMap((source, at) => {
      const broken = brokenNames(upheaval, source);
      return (named[at] ?? []).filter((one) => namesIn(one).some((name) => broken.includes(name)));
    });
    const left = sortedSet([...dangling, ...places.map(({ place }) => place)]);
    const isFinal = upheaval.deletedRole || upheaval.deletedGroups;
    if (grants.length > 0)
      report.warn(
        "",
        `${upheaval.action} can grant access: ${sortedSet(grants).join("; ")}.${isFinal ? " Creating it again does not undo that." : ""}`,
      );
    if (left.length > 0) report.warn("", `${upheaval.action} leaves these pointing at nothing: ${left.join("; ")}.`);
  }

  const unread = [
    ...(effects.includes(undefined) ? ["authorization policies"] : []),
    ...sources.filter((_source, at) => !mentions[at]).map(({ what }) => what),
  ];
  if (unread.length > 0)
    report.warn(
      "",
      `What this task removes or moves may be named in ${unread.join(", ")}, which the account may not read. A full check needs view-realm, view-clients, view-authorization and view-identity-providers.`,
    );
}

/** A role's name may start with a slash too, so each name has its kind before it. */
function namesIn({ roles, groupPaths }: Omit<Mention, "place">): string[] {
  return [...roles.map((name) => `role ${name}`), ...groupPaths.map((path) => `group ${normalGroupPath(path)}`)];
}

function brokenNames(
  { deletedRole, deletedGroups, movedGroups }: RoleOrGroupChange,
  { breaksAt }: MentionSource,
): string[] {
  const role = breaksAt.includes("role deletion") ? deletedRole : undefined;
  const groups: Group[] = [
    ...((breaksAt.includes("group deletion") && deletedGroups) || []),
    ...((breaksAt.includes("group move") && movedGroups) || []),
  ];
  return namesIn({
    roles: role ? [role.client ? `${role.client.clientId}.${role.name}` : role.name] : [],
    groupPaths: groups.map(({ path }) => path),
  });
}
