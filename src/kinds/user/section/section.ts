// People, and what service accounts have beside their roles. Those are the client's.

import { isManagedAccount } from "../../../lib/export/accounts.js";
import { addressesIn, keyOf, namedIn, referencesIn, rolesNamedIn } from "../../../lib/export/objects.js";
import { type JsonMap, listedIn, mapOf, mapsIn } from "../../../lib/export/records.js";
import { ANYTHING, inExportSpelling, listOf } from "../../../lib/export/schema.js";
import type { DefinitionContext, Section } from "../../../lib/export/section.js";
import { FEDERATION_TYPE } from "../../../lib/keycloak/components.js";
import type { Address } from "../../../lib/reconcile/change.js";
import type { Reference } from "../../../lib/references/index.js";
import { schema } from "../schema.js";
import { accountRows, gatherAccounts, isNewAccount, keepAccountIds, newAccountSteps } from "./accounts.js";
import { fillAccountDefaults } from "./defaults.js";
import { checkKeepsOwnRights, findOwnAccount, requireOwnViewRoles, sparesOwnAccount } from "./own-account.js";
import { noteUser, ownable } from "./ownable.js";
import { entryOf, listedUsers, peopleIn, planRows, users } from "./rows.js";

export const section: Section = {
  keys: {
    users: { ...inExportSpelling(schema.properties.users), namedBy: ["serviceAccountClientId", "username", "id"] },
    federatedUsers: listOf(ANYTHING, { namedBy: ["id", "username"] }),
  },
  diffKeys: {
    user: {
      "federated_identities.provider": "federatedIdentities.identityProvider",
      "federated_identities.user_id": "federatedIdentities.userId",
      "federated_identities.username": "federatedIdentities.userName",
    },
  },

  check(context) {
    const { definition, isSound } = context;
    const accounts = listedUsers(definition).filter(({ record }) => isManagedAccount(record) && record.credentials);
    const rows = [...peopleIn(definition), ...accounts].filter(({ path }) => isSound(path));
    users.check({ ...context, isSound: () => true }, [entryOf(rows)]);
  },

  completeExport: requireOwnViewRoles,

  adapt({ definition, skipped }) {
    const reason = "people from a directory are imported by the server. Use the module user for their roles.";
    const linked = mapsIn(definition.users).filter(({ federationLink }) => federationLink);
    for (const { username, id } of [...linked, ...mapsIn(definition.federatedUsers)]) {
      const at = { kind: "user", name: String(username ?? id) };
      skipped.push({ ...at, reason, at });
    }
  },

  fillDefaults: fillAccountDefaults,
  objects: (realm) => addressesIn(realm.users, "user", "username"),
  references: (definition) => referencesIn(listedIn(definition.users, "users"), referencesOf),

  async plan(context) {
    const accounts = accountRows(context);
    const rows = [...peopleIn(context.definition), ...accounts.filter((row) => !isNewAccount(row, context))];
    if (rows.length === 0) context.matchedIds.set("user", new Set());
    const work = await planRows(context, rows, (ids) => context.matchedIds.set("user", new Set(ids)));
    const ofNewAccounts = await newAccountSteps(
      context,
      accounts.filter((row) => isNewAccount(row, context)),
    );
    return { objects: keepAccountIds(context), links: [...work, ...ofNewAccounts] };
  },

  async afterPlans(context) {
    if (context.changes.some(({ action, at }) => action === "remove" && (at.kind === "role" || at.kind === "group")))
      await checkKeepsOwnRights(context);
    return undefined;
  },

  pruning: {
    name: "users",
    ownable,
    // A gathered definition has no people, so `true` would delete them all.
    isOnlyOnRequest: true,
    unlisted: unlistedPeople,
    listOf: () => ["users"],
    remove: (context, addresses) =>
      users.remove(context, [{ users: addresses.map(({ name }) => ({ username: name })) }]),
  },

  spares: sparesOwnAccount,

  gather: async (gathering) => ({ users: gatherAccounts(gathering) }),
};

function referencesOf(user: JsonMap): Reference[] {
  const providers = mapsIn(user.federatedIdentities ?? user.socialLinks).filter(({ state }) => state !== "absent");
  return [
    ...rolesNamedIn({ ...user, clientRoles: user.clientRoles ?? user.applicationRoles }),
    ...namedIn(user.groups, "groups", "group"),
    ...namedIn(user.serviceAccountClientId, "serviceAccountClientId", "client"),
    ...providers.flatMap(({ identityProvider }) =>
      namedIn(identityProvider, "federatedIdentities", "identity provider"),
    ),
  ];
}

/** Service accounts go with their clients. */
async function unlistedPeople(context: DefinitionContext): Promise<Address[]> {
  const { api, definition, stored, own, matchedIds, pruneReport } = context;
  const refuse = (problem: string): Address[] => {
    pruneReport.refuse("", problem);
    return [];
  };
  if (mapsIn(mapOf(stored.record.components)[FEDERATION_TYPE]).length > 0)
    return refuse("users cannot be pruned in a realm with a user federation, since listing them imports its people.");
  const matched = matchedIds.get("user");
  // A row that came from another server's directory is not planned, but still names someone.
  const named = new Set(addressesIn(definition.users, "user", "username").map(keyOf));
  const unlisted = (await api.users.list({ brief: true })).filter(({ id }) => matched && !matched.has(id));
  for (const user of unlisted) noteUser(context, user, user.username, user.id);
  if (unlisted.length > 0 && own && !(await findOwnAccount(context)))
    return refuse("the token does not say whose it is, so pruning users could delete its owner. Log in another way.");
  return addressesIn(unlisted, "user", "username").filter((address) => !named.has(keyOf(address)));
}
