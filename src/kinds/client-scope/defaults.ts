import { exactMappers, withBuiltIns } from "../../lib/export/defaults.js";
import { mapsIn, textsIn } from "../../lib/export/records.js";
import type { DefinitionContext } from "../../lib/export/section.js";
import { table } from "./schema.js";

export const REALM_LISTS = { default: "defaultDefaultClientScopes", optional: "defaultOptionalClientScopes" } as const;

export function fillScopeDefaults(context: DefinitionContext): void {
  const { definition, stored, initial, isExact } = context;
  if (isExact("settings")) fillRealmLists(context);
  if (!isExact("client_scopes")) return;
  const place = { kind: "client scope", nameKey: "name" };
  definition.clientScopes = withBuiltIns(definition.clientScopes, initial.scopes, place, context);
  for (const scope of mapsIn(definition.clientScopes)) {
    const held = stored.scopes.get(String(scope.name));
    if (held)
      Object.assign(scope, table.withDefaults(scope, held), { protocolMappers: exactMappers(scope.protocolMappers) });
  }
}

/** The scopes that the realm gives to new clients. A scope's own `type` counts too, and another owner's scope stays where it is. */
function fillRealmLists({ definition, stored, initial, isAbsent, isOthers, coversBuiltIns }: DefinitionContext): void {
  const typed = mapsIn(definition.clientScopes).filter(({ type }) => type);
  const placed = [
    ...Object.values(REALM_LISTS).flatMap((key) => textsIn(definition[key])),
    ...typed.map(({ name }) => name),
  ];
  const willExist = (name: string): boolean =>
    !isAbsent({ kind: "client scope", name }) && (coversBuiltIns || stored.scopes.has(name));
  const isOthersScope = (name: string): boolean => isOthers({ kind: "client scope", name });
  for (const [type, key] of Object.entries(REALM_LISTS))
    definition[key] ??= [
      ...textsIn(initial.record[key]).filter(
        (name) => willExist(name) && !isOthersScope(name) && !placed.includes(name),
      ),
      ...textsIn(stored.record[key]).filter((name) => isOthersScope(name) && !placed.includes(name)),
      ...typed.flatMap((scope) => (scope.type === type ? scope.name : [])),
    ];
}
