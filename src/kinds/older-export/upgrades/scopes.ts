import { byKey, type JsonMap, mapOf, mapsIn, textsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { isWholeRealm } from "../whole-realm.js";

/** Lists a built-in scope that the export's version lacked. */
export function addScope(context: DefinitionContext, name: string): void {
  const { clientScopes } = context.definition;
  if (isWholeRealm(context) && Array.isArray(clientScopes) && !byKey(clientScopes, "name").has(name))
    clientScopes.push({ name });
}

/** Also gives it to the realm, and to the clients of its protocol that get tokens. An export that has it is left alone. */
export function addDefaultScope(context: DefinitionContext, name: string, { isEssential = false } = {}): void {
  const { definition, stored, initial, coversBuiltIns } = context;
  if (byKey(definition.clientScopes, "name").has(name) || !(stored.scopes.has(name) || coversBuiltIns)) return;
  // An import without `clientScopes` starts with the scope, and so gives it to no client that lists its own.
  const getsScope = ({ clientId }: JsonMap): boolean => {
    const held = stored.clients.get(String(clientId));
    return "clientScopes" in definition || (held ? textsIn(held.defaultClientScopes).includes(name) : isEssential);
  };
  for (const client of mapsIn(definition.clients).filter(getsScope))
    if (!client.bearerOnly && (client.protocol ?? "openid-connect") === initial.scopes.get(name)?.protocol)
      addTo(client, "defaultClientScopes", "optionalClientScopes", name);
  addTo(definition, "defaultDefaultClientScopes", "defaultOptionalClientScopes", name);
  addScope(context, name);
}

/** No upgrade adds these, but an import without `clientScopes` starts with them. */
export function keepOrganizationScopes({ definition, stored }: DefinitionContext): void {
  const keep = (name: string, list: string, otherList: string): void => {
    if (textsIn(stored.record[list]).includes(name)) addTo(definition, list, otherList, name);
  };
  if ("clientScopes" in definition) return;
  keep("saml_organization", "defaultDefaultClientScopes", "defaultOptionalClientScopes");
  keep("organization", "defaultOptionalClientScopes", "defaultDefaultClientScopes");
}

/** Dynamic scopes are now called parameterized, and their pattern no longer starts with their name. */
export function renameDynamicScopes({ definition }: DefinitionContext): void {
  for (const scope of mapsIn(definition.clientScopes).filter(({ attributes }) => attributes)) {
    const { "is.dynamic.scope": isDynamic, "dynamic.scope.regexp": pattern, ...attributes } = mapOf(scope.attributes);
    scope.attributes = {
      ...attributes,
      ...(isDynamic !== undefined && { "is.parameterized.scope": isDynamic }),
      ...(isDynamic === "true"
        ? parameterOf(`${scope.name}:`, String(pattern || `${scope.name}:*`))
        : pattern !== undefined && { "parameterized.scope.regexp": pattern }),
    };
  }
}

function parameterOf(prefix: string, pattern: string): JsonMap {
  if (pattern === `${prefix}*`) return { "parameterized.scope.type": "string" };
  if (!pattern.startsWith(prefix)) return { "parameterized.scope.regexp": pattern };
  return { "parameterized.scope.type": "custom", "parameterized.scope.regexp": pattern.slice(prefix.length) };
}

/** An omitted list stays omitted. */
function addTo(holder: JsonMap, list: string, otherList: string, name: string): void {
  if (Array.isArray(holder[list]) && !textsIn([holder[list], holder[otherList]].flat()).includes(name))
    holder[list].push(name);
}
