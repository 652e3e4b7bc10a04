import { type JsonMap, mapOf, mapsIn } from "../../../lib/export/records.js";
import type { OwnFile } from "../../../lib/export/section.js";
import { groupBy } from "../../../lib/util/collections.js";

/** A client's file also has its roles, its service account and its scope mappings. */
export function clientFiles({ clients, roles, users, scopeMappings, clientScopeMappings }: JsonMap): OwnFile[] {
  const accounts = groupBy(mapsIn(users), ({ serviceAccountClientId = "" }) => String(serviceAccountClientId));
  const mappings = [scopeMappings, ...Object.values(mapOf(clientScopeMappings))].flatMap(mapsIn);
  const mappingsByClient = groupBy(mappings, ({ client = "" }) => String(client));
  return mapsIn(clients).map((client) => {
    const name = String(client.clientId);
    const parts = [
      mapsIn(mapOf(mapOf(roles).client)[name]),
      accounts.get(name) ?? [],
      mappingsByClient.get(name) ?? [],
    ];
    return { folder: "clients", name, records: [client, ...parts.flat()] };
  });
}
