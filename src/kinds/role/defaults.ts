// What `exact` makes of the keys that a definition's roles omit.
import { withBuiltIns } from "../../lib/export/defaults.js";
import { isAdminClient } from "../../lib/export/new-realm.js";
import { allRoles } from "../../lib/export/objects.js";
import { type JsonMap, mapOf, mapsIn, mapValues, textsIn } from "../../lib/export/records.js";
import type { DefinitionContext } from "../../lib/export/section.js";
import { isAdminRole } from "../../lib/parts/built-in-roles.js";
import { withoutEmpty } from "../../lib/util/collections.js";

export function fillRoleDefaults(context: DefinitionContext): void {
  const { definition, stored, initial, isExact, isAbsent } = context;
  if (!isExact("roles")) return;
  const given = mapOf(definition.roles);
  // A new realm's composites count only where the role does not say that it has none.
  for (const { record } of allRoles(definition)) if (record.composite === false) record.composites ??= {};

  const complete = (listed: unknown, client?: string): unknown[] =>
    withBuiltIns(listed, builtInRoles(context, client), { kind: "role", nameKey: "name", client }, context);
  const owners = [...initial.clients].filter(
    ([name, client]) => !isAdminClient(client, stored.name) && !isAbsent({ kind: "client", name }),
  );
  const ofBuiltInClients = owners.map(([clientId]) => [clientId, complete(mapOf(given.client)[clientId], clientId)]);
  definition.roles = {
    realm: complete(given.realm),
    client: {
      ...withoutEmpty(Object.fromEntries(ofBuiltInClients)),
      ...mapValues(given.client, (listed, id) => complete(listed, id)),
    },
  };
  for (const { record, address } of allRoles(definition)) {
    if (address.client === undefined && isAdminRole({ name: address.name }, stored.name)) continue;
    record.description ??= "";
    record.attributes ??= {};
    record.composites ??= {};
  }
}

/** As a new realm has them, by name, without the composites that are gone. The default role keeps other owners' roles. */
function builtInRoles(
  { definition, stored, initial, isAbsent, isOthers }: DefinitionContext,
  client?: string,
): Map<string, JsonMap> {
  const existing = (names: unknown, owner?: string): string[] =>
    textsIn(names).filter((name) => !isAbsent({ kind: "role", name, client: owner }));
  // The key `defaultRoles` is another way to list the default role's own.
  const removed = mapsIn(definition.defaultRoles).flatMap(({ name, state }) => (state === "absent" ? name : []));
  const added = [definition.defaultRoles ?? []].flat().map((entry) => mapOf(entry).name ?? entry);
  const held = mapOf(stored.rolesIn().get(stored.defaultRole)?.composites);
  const ofOthers = (names: unknown, owner?: string): string[] =>
    textsIn(names).filter((name) => isOthers({ kind: "role", name, client: owner }));
  return new Map(
    [...initial.rolesIn(client)].map(([builtInName, { description, composites }]) => {
      const isDefault = builtInName === initial.defaultRole;
      const name = isDefault ? stored.defaultRole : builtInName;
      const realm = existing(mapOf(composites).realm);
      const ofClients = mapValues(mapOf(composites).client, existing);
      if (!isDefault) return [name, { name, description, composites: { realm, client: ofClients } }];
      const parts = {
        realm: [...new Set([...realm, ...added, ...ofOthers(held.realm)])].filter((one) => !removed.includes(one)),
        client: {
          ...ofClients,
          ...withoutEmpty(
            mapValues(held.client, (names, id) => [...new Set([...textsIn(ofClients[id]), ...ofOthers(names, id)])]),
          ),
        },
      };
      return [name, { name, description, composites: parts }];
    }),
  );
}
