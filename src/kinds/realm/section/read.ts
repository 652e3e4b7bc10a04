// The realm's own keys of an export, from ordinary reads.
import type { JsonMap } from "../../../lib/export/records.js";
import type { Component } from "../../../lib/keycloak/components.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { groupBy, mapValues, withoutUndefined } from "../../../lib/util/collections.js";

/** Several kinds have their objects among the components, which one request lists for all of them. */
export async function readSettings({ api }: Context): Promise<JsonMap> {
  const [settings, keycloakVersion, localizationTexts, components] = await Promise.all([
    api.realm.get(),
    api.serverInfo.version(),
    api.localization.texts(),
    // Without view-realm the settings come cut short, but this request gives 403.
    api.components.list({}),
  ]);
  const byParent = groupBy(components, ({ parentId }) => String(parentId));
  return { ...settings, keycloakVersion, localizationTexts, components: componentsUnder(settings.id, byParent) };
}

/** By type, each with its own under `subComponents`. */
function componentsUnder(id: string | undefined, byParent: Map<string, Component[]>): JsonMap {
  const byType = groupBy(byParent.get(String(id)) ?? [], ({ providerType }) => String(providerType));
  return mapValues(Object.fromEntries(byType), (components) =>
    components.map(({ parentId, providerType, ...component }) =>
      withoutUndefined({ ...component, subComponents: componentsUnder(component.id, byParent) }),
    ),
  );
}
