// Finds the places that a loss leaves pointing at nothing.

import { unlessForbidden } from "../keycloak/statuses.js";
import { roleAddress } from "../parts/role-lists.js";
import { type Address, keyOfAddress } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import { clientRolesOf, type Reference } from "../references/index.js";
import { groupBy } from "../util/collections.js";
import { GROUP_NAME, type Loss } from "./loss.js";
import { MENTION_SOURCES, type MentionSource } from "./mentions.js";

/** Gives the places for each loss, and the titles of the sources that the account may not read. */
export async function findDangling(
  context: Context,
  losses: Loss[],
): Promise<{ placesOf(loss: Loss): string[]; unread: string[] }> {
  const needed = MENTION_SOURCES.filter((source) =>
    losses.some((loss) => lostNames(loss, source).some(({ kind }) => source.kinds.includes(kind))),
  );
  const sources = await Promise.all(
    needed.map(async (source) => ({ source, places: await placesByTarget(context, source).catch(unlessForbidden) })),
  );
  return {
    placesOf: (loss) =>
      sources.flatMap(({ source, places }) =>
        lostNames(loss, source).flatMap((name) => (places?.get(keyOfAddress(name)) ?? []).map(({ place }) => place)),
      ),
    unread: sources.flatMap(({ source, places }) => (places ? [] : source.title)),
  };
}

function lostNames(loss: Loss, { followsRenames }: MentionSource): Address[] {
  const { deletedRole, deletedObject, deletedGroups = [], formerNames = [] } = loss;
  return [
    deletedRole ? roleAddress(deletedRole) : [],
    deletedObject ?? [],
    deletedGroups.map(({ path }) => ({ kind: "group", name: path })),
    deletedGroups.map(({ name }) => ({ kind: GROUP_NAME, name })),
    followsRenames ? [] : formerNames,
  ].flat();
}

async function placesByTarget(context: Context, source: MentionSource): Promise<Map<string, { place: string }[]>> {
  const found: { place: string; target: Address }[] = [];
  for (const { place, references } of await source.read(context))
    for (const reference of references)
      for (const target of await targetsOf(context, reference)) found.push({ place, target });
  return groupBy(found, ({ target }) => keyOfAddress(target));
}

/** What the server takes the reference to mean before the run. */
async function targetsOf({ api, view }: Context, reference: Reference): Promise<Address[]> {
  const { to, isGroupName } = reference;
  if (isGroupName) {
    const name = to.name.slice(1);
    const namesakes = (await api.groups.search(name)).filter((group) => group.name === name);
    return namesakes.length > 1 ? [] : [{ kind: GROUP_NAME, name }];
  }
  const clientRoles = clientRolesOf(reference);
  try {
    for (const role of clientRoles) if (await view.clients.find(role.client)) return [role];
    return [to];
  } catch (error) {
    // An account that may not see the clients cannot rule out any reading.
    return unlessForbidden(error) ?? [to, ...clientRoles];
  }
}
