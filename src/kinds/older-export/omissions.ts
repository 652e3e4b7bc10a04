// What the server's import makes of the things that an export leaves out.
import { isManagedAccount } from "../../lib/export/accounts.js";
import { byKey, mapOf, mapsIn, textsIn } from "../../lib/export/records.js";
import type { DefinitionContext } from "../../lib/export/section.js";
import { precedes } from "../../lib/util/version.js";
import { isWholeRealm } from "./whole-realm.js";

const LOGOUT_URIS = "post.logout.redirect.uris";

/** An import registers only the listed actions. With VERIFY_PROFILE, say, an older realm's users might not get in. */
export function unregisterUnlistedActions(context: DefinitionContext): void {
  const { definition, stored, initial } = context;
  const listed = mapsIn(definition.requiredActions);
  // A list that someone wrote by hand, to change an action or two, has no providers.
  if (!isWholeRealm(context) || !listed.some(({ providerId, priority }) => providerId && priority !== undefined))
    return;
  const ofUsers = mapsIn(definition.users).flatMap(({ requiredActions }) => textsIn(requiredActions));
  const kept = [...listed.map(({ alias }) => alias), ...ofUsers, "delete_account"];
  const isKept = (alias: unknown): boolean => kept.some((one) => `${one}`.toUpperCase() === `${alias}`.toUpperCase());
  const builtIn = mapsIn((context.isNewRealm ? stored : initial).record.requiredActions);
  const unlisted = builtIn.filter(({ alias }) => !isKept(alias));
  definition.requiredActions = [...listed, ...unlisted.map(({ alias }) => ({ alias, state: "absent" }))];
}

/** The import writes down what an omitted value means: that a logout may return to the client's redirect URIs. */
export function fillLogoutUris({ definition, stored, isNewRealm }: DefinitionContext): void {
  const isOlder = precedes(definition.keycloakVersion, stored.record.keycloakVersion);
  for (const client of mapsIn(definition.clients)) {
    const held = stored.clients.get(String(client.clientId));
    if (mapOf(held?.attributes)[LOGOUT_URIS] === "+" || (isOlder && (isNewRealm || !held)))
      client.attributes = { [LOGOUT_URIS]: "+", ...mapOf(client.attributes) };
  }
}

/** An export omits an empty list of roles, so such a service account does not even have the default role. */
export function emptyAccountRoles({ definition, stored, isExact }: DefinitionContext): void {
  const clients = byKey(definition.clients, "clientId");
  for (const account of mapsIn(definition.users).filter(isManagedAccount)) {
    const clientId = String(account.serviceAccountClientId);
    if (clients.get(clientId)?.serviceAccountRoles) continue;
    if (isExact("clients") || !stored.accounts.has(clientId)) account.realmRoles ??= [];
  }
}

/** For a service account that the export does not list, the import makes one, which joins the default groups. */
export function joinDefaultGroups({ definition, stored, isExact }: DefinitionContext): void {
  const listed = byKey(definition.users, "serviceAccountClientId");
  for (const { clientId } of mapsIn(definition.clients).filter((one) => one.serviceAccountsEnabled)) {
    const held = stored.accounts.get(String(clientId));
    if (listed.has(String(clientId)) || (held && !isExact("clients"))) continue;
    const groups = textsIn(definition.defaultGroups).filter((path) => !held || textsIn(held.groups).includes(path));
    if (groups.length > 0)
      definition.users = [...[definition.users ?? []].flat(), { serviceAccountClientId: clientId, groups }];
  }
}

/** An import has only the listed scopes, and those that its upgrade adds. */
export function markUnlistedScopesAbsent(context: DefinitionContext): void {
  const { definition, initial, references } = context;
  const listed = byKey(definition.clientScopes, "name");
  const builtIn = [...initial.scopes.keys()];
  // A list that someone wrote by hand, to add a scope or two, lacks this one.
  if (!isWholeRealm(context) || !listed.has("roles")) return;
  const named = references(definition).flatMap(({ to }) => (to.kind === "client scope" ? to.name : []));
  const absent = builtIn.filter((name) => !listed.has(name) && !named.includes(name) && name !== "offline_access");
  definition.absentBuiltIns ??= absent.map((name) => ({ kind: "client scope", name }));
}
