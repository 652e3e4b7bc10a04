// A module has no export, so its search for a former name takes many requests. It therefore leaves a marker on the server
// from just before a rename until everything has followed. Once the rename is done, it searches only if a marker is there.

import { unlessForbidden } from "../keycloak/statuses.js";
import type { Context } from "../reconcile/kind.js";
import { NOT_DONE } from "../reconcile/step.js";
import { removeStandInRole, removeStandInScope } from "./clearing.js";
import type { Inventory } from "./inventory.js";
import type { Move } from "./move.js";
import type { Rename } from "./resolve.js";
import { isMarker, markerFor } from "./stand-in-names.js";

/** The names of the markers that interrupted runs have left for objects of these kinds. */
export async function readMarkers(inventory: Inventory, moves: Move[]): Promise<string[]> {
  const [scopes = [], roles = []] = await Promise.all([
    moves.some(isMarkedByScope) ? inventory.scopes().catch(unlessForbidden) : [],
    moves.every(isMarkedByScope) ? [] : inventory.standInRoles().catch(unlessForbidden),
  ]);
  return [...scopes, ...roles].map(({ name }) => name).filter(isMarker);
}

/** An account that may not write a marker renames without one. */
export async function setMarker({ api }: Context, rename: Rename): Promise<void> {
  const name = markerFor(rename.id);
  const creation = isMarkedByScope(rename)
    ? api.clientScopes.create({ name, protocol: "openid-connect" })
    : api.roles.create({ name });
  await creation.catch(unlessForbidden);
}

export function removeMarker({ api }: Context, rename: Rename): Promise<unknown> {
  const remove = isMarkedByScope(rename) ? removeStandInScope : removeStandInRole;
  return remove(api, markerFor(rename.id)).catch((error: unknown) => unlessForbidden(error) ?? NOT_DONE);
}

/** The account that renames these has `manage-clients`, which lets it create a scope but no realm role. */
function isMarkedByScope({ kind, client }: Move): boolean {
  return kind === "client" || kind === "client scope" || client !== undefined;
}
