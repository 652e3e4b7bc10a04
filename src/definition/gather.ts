// A realm as the shortest definition that turns a new realm into it.

import { gatherAccounts, gatherClients, gatherScopeMappings, gatherScopes } from "../kinds/client/section/gather.js";
import { gatherFederations, gatherIdentityProviders } from "../kinds/federation/section.js";
import { gatherFlows } from "../kinds/flow/section/gather.js";
import { profileIn, storedRealm } from "../kinds/realm/section/section.js";
import { withRoleRenamed } from "../kinds/role/section.js";
import { gatherPart } from "../lib/export/entry.js";
import { type Gathering, maskedIn, sortedKeys } from "../lib/export/gathering.js";
import { newRealm } from "../lib/export/new-realm.js";
import { keyOf, objectsIn, referencesIn } from "../lib/export/objects.js";
import { inCamelCase, isSame, type Loose, mapOf, mapsIn, mapValues, textsIn, without } from "../lib/export/records.js";
import { Snapshot } from "../lib/export/snapshot.js";
import type { Result } from "../lib/reconcile/kind.js";
import { uniqueBy, withoutEmpty } from "../lib/util/collections.js";
import { beyondNewProfile, beyondNewRealm } from "../modules/realm_config/modules.js";
import type { Context } from "../modules/realm_config/options.js";
import { scopesAfter } from "./plan.js";
import { componentsBeyond, reportSkipped, type Skip, UNMANAGED } from "./skipped.js";

export async function gatherRealm(context: Context, stored: Snapshot): Promise<Result & { gathered: object }> {
  const gathering: Gathering = {
    context,
    stored,
    initial: new Snapshot(newRealm(stored.name)),
    skipped: [],
    secrets: [],
  };
  context.view.defaultScopes.plan(scopesAfter({}, stored));
  const listOf = async (module: "role" | "group"): Promise<Loose> =>
    (await gatherPart({ module, path: "", record: {} }, context)).gathered;
  const profile = profileIn(stored.record);
  const objects = withoutEmpty({
    roles: withEmptiedComposites((await listOf("role")).roles, gathering),
    groups: (await listOf("group")).groups,
    clientScopes: gatherScopes(gathering),
    clients: await gatherClients(gathering),
    ...gatherScopeMappings(gathering),
    users: gatherAccounts(gathering),
    ...(await gatherFlows(gathering)),
    requiredActions: beyondNewRealm(
      mapsIn(stored.record.requiredActions) as never,
      String(stored.record.keycloakVersion),
    ),
    ...gatherIdentityProviders(gathering),
    components: await gatherFederations(gathering),
    userProfile: profile && sortedKeys(beyondNewProfile(profile as never)),
  });
  const definition = { realm: stored.name, ...(await gatherSettings(gathering)), ...objects };
  const skipped = reportSkipped(
    [...gathering.skipped, ...peopleNamedIn(definition), ...(await unmanaged(gathering))],
    context,
  );
  // A renamed realm keeps its default role's old name.
  const renamed = withRoleRenamed(definition, stored.defaultRole, gathering.initial.defaultRole);
  return { end_state: {}, gathered: { definition: renamed }, skipped, secrets: gathering.secrets.sort() };
}

async function gatherSettings({ context, stored, initial, secrets }: Gathering): Promise<Loose> {
  const { gathered } = await gatherPart(
    { module: "realm", path: "", record: {}, read: () => storedRealm(stored) },
    context,
  );
  secrets.push(...maskedIn(stored.record.smtpServer).map((key) => `smtpServer.${key}`));
  const { clientProfiles, clientPolicies, localizationTexts, defaultGroups, ...settings } = inCamelCase(gathered);
  const scopeLists = ["defaultDefaultClientScopes", "defaultOptionalClientScopes"];
  return {
    // The default role lists what every user gets.
    ...without(settings, "defaultRoles", ...scopeLists),
    ...withoutEmpty({
      defaultGroups,
      localizationTexts: sortedKeys(localizationTexts),
      clientProfiles: clientProfiles && { profiles: clientProfiles },
      clientPolicies: clientPolicies && { policies: clientPolicies },
    }),
    ...Object.fromEntries(
      scopeLists
        .filter((key) => !isSame(stored.record[key], initial.record[key]))
        .map((key) => [key, textsIn(stored.record[key]).sort()]),
    ),
  };
}

/** Without composites, a built-in role would keep those of a new realm. */
function withEmptiedComposites(roles: unknown, { initial }: Gathering): Loose {
  const mark = (list: unknown, clientId?: string): Loose[] =>
    mapsIn(list).map((role) =>
      initial.rolesIn(clientId).get(String(role.name))?.composite
        ? { ...role, composite: role.composite ?? false }
        : role,
    );
  return withoutEmpty({ realm: mark(mapOf(roles).realm), client: mapValues(mapOf(roles).client, mark) });
}

function peopleNamedIn(definition: Loose): Skip[] {
  const people = referencesIn(definition).filter(
    ({ kind, name }) => kind === "users" && !name.startsWith("service-account-"),
  );
  const reason =
    "an authorization policy names this person, who must exist before the definition is applied. Add them to its users.";
  return uniqueBy(people, keyOf).map(({ name }) => ({ kind: "user", name, reason }));
}

async function unmanaged({ context: { api }, stored, initial }: Gathering): Promise<Skip[]> {
  const held = new Set(objectsIn(stored.record).map(keyOf));
  // Master has other admin roles, and older servers have fewer.
  const gone = objectsIn(initial.record).filter(
    (one) =>
      !held.has(keyOf(one)) && ![one.client, one.name].includes("realm-management") && one.name !== initial.defaultRole,
  );
  const organizations = mapsIn(stored.record.organizationsEnabled ? await api.realm.organizations() : []);
  const withPermissions = ["realm-management", "admin-permissions"].filter(
    (clientId) => stored.clients.get(clientId)?.authorizationServicesEnabled,
  );
  return [
    ...uniqueBy(
      [...componentsBeyond(stored.record, initial.record), ...componentsBeyond(initial.record, stored.record)],
      ({ kind, name }) => kind + name,
    ),
    ...organizations.map(({ name }) => ({ kind: "organization", name: String(name), reason: UNMANAGED })),
    ...withPermissions.map((name) => ({ kind: "admin permissions", name, reason: UNMANAGED })),
    ...gone.map(({ kind, name }) => ({
      kind: kind.replace("_", " ").replace(/s$/, ""),
      name,
      reason: "this realm lacks the built-in object, and a definition cannot remove one.",
    })),
  ];
}
