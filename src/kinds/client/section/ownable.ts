// A client's owner also has its scope mappings, its service account and its authorization.

import { isManagedAccount } from "../../../lib/export/accounts.js";
import { isAdminClient } from "../../../lib/export/new-realm.js";
import { ownableEntries, partsOf } from "../../../lib/export/ownable.js";
import { listedIn } from "../../../lib/export/records.js";
import { scopeMappingEntries } from "../../../lib/export/scope-mappings.js";
import type { Ownable } from "../../../lib/export/section.js";

const KIND = "client";

export const ownable: Ownable = {
  entriesIn: (realm) => [
    ...ownableEntries(realm.clients, "clients", KIND, "clientId").filter(
      ({ record }) => !isAdminClient(record, realm.realm),
    ),
    ...partsOf(KIND, scopeMappingEntries(realm), ({ client }) => client),
    ...partsOf(KIND, listedIn(realm.users, "users"), (user) => isManagedAccount(user) && user.serviceAccountClientId),
  ],

  holderOf({ kind, name, client }, { stored }) {
    if (kind === "role") return undefined;
    if (client !== undefined || kind.startsWith("authorization ")) return { kind: KIND, name: client ?? name };
    const [clientId] = (kind === "user" && [...stored.accounts].find(([, { username }]) => username === name)) || [];
    return clientId === undefined ? undefined : { kind: KIND, name: clientId };
  },
};
