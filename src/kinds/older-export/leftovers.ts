// What the server's import stores although it has no effect, and what no other request would store.
import { byKey, type JsonMap, listedIn, mapsIn } from "../../lib/export/records.js";
import type { DefinitionContext } from "../../lib/export/section.js";

export function dropLeftovers({ definition, stored, report }: DefinitionContext): void {
  // The other entries keep their places, which mistakes name.
  const drop = (key: string, why: (record: JsonMap) => string | false): void => {
    for (const entry of listedIn(definition[key], key)) {
      const reason = why(entry.record);
      if (!reason) continue;
      report.warn(entry.path, `${reason}, so this has no effect. It is left out.`);
      definition[key] = (definition[key] as unknown[]).map((one) => (one === entry.record ? null : one));
    }
  };
  const clients = byKey(definition.clients, "clientId");
  drop("users", ({ serviceAccountClientId: clientId }) => {
    return (
      clients.get(String(clientId))?.serviceAccountsEnabled === false && `client '${clientId}' has no service account`
    );
  });
  const aliases = [definition, stored.record].flatMap((realm) =>
    mapsIn(realm.identityProviders).map(({ alias }) => alias),
  );
  drop("identityProviderMappers", ({ identityProviderAlias: alias }) => {
    return Boolean(alias) && !aliases.includes(alias) && `identity provider '${alias}' does not exist`;
  });
}
