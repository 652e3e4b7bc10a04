// The authorization models that stand in a definition's clients.

import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { headedBy } from "../../lib/export/gathering.js";
import { isAdminClient } from "../../lib/export/new-realm.js";
import { referencesIn } from "../../lib/export/objects.js";
import { canonical, type JsonMap, listedIn, mapOf, mapsIn, mapValues, without } from "../../lib/export/records.js";
import type { Section } from "../../lib/export/section.js";
import { PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import { stepsOf } from "../../lib/reconcile/step.js";
import { ofAuthorizationPolicy } from "../../lib/references/index.js";
import { type Reference, readingsOf } from "../../lib/references/reference.js";
import type { Address } from "../../lib/task/address.js";
import { sortedBy, sortedSet } from "../../lib/util/collections.js";
import { addModels } from "./export/from-lists.js";
import { kind } from "./kind.js";
import { schema } from "./schema.js";

/** The keys of a policy's config that hold a list as JSON text, in no particular order. */
const LISTS = ["roles", "groups", "users", "clients", "clientScopes", "resources", "scopes", "applyPolicies"];

const NEW_MODEL = {
  policyEnforcementMode: "ENFORCING",
  decisionStrategy: "UNANIMOUS",
  allowRemoteResourceManagement: true,
  scopes: [],
  resources: [],
  policies: [],
};

const models = new Entries(kind, schema);

export const section: Section = {
  keys: {},

  check: (context) => models.check(context, entries(context.definition)),

  completeExport: addModels,

  // The server creates this role with a client's authorization, which comes too late for those who refer to it.
  adapt({ definition, references }) {
    const protectedIds = entries(definition).map(({ record }) => record.clientId);
    const named = protectedIds.length > 0 ? references(without(definition, "users")).flatMap(readingsOf) : [];
    for (const { client = "" } of named.filter(
      (one) => one.name === PROTECTION_ROLE && protectedIds.includes(one.client),
    )) {
      const roles = mapOf(definition.roles);
      const listed = mapsIn(mapOf(roles.client)[client]);
      if (!listed.some(({ name }) => name === PROTECTION_ROLE))
        definition.roles = {
          ...roles,
          client: { ...mapOf(roles.client), [client]: [...listed, { name: PROTECTION_ROLE }] },
        };
    }
  },

  fillDefaults({ definition, isExact }) {
    for (const client of isExact("clients") ? mapsIn(definition.clients) : [])
      if (client.authorizationSettings || client.authorizationServicesEnabled)
        client.authorizationSettings = { ...NEW_MODEL, ...mapOf(client.authorizationSettings) };
  },

  references: policyReferences,

  // A model is judged by its client as the run leaves it.
  plannedIn: "last",
  async plan(context) {
    const given = entries(context.definition);
    const plans = await models.plan(context, given);
    // In a task, the names of a model's objects are unique. In a definition they need their client.
    for (const { entry, steps } of plans)
      for (const change of stepsOf(steps).flatMap(({ changes }) => changes))
        change.at = inClient(change.at, String(entry.record.clientId));
    return { last: workOf(plans) };
  },

  afterGathering({ stored, skipped }, definition) {
    for (const client of mapsIn(definition.clients)) {
      const settings = stored.clients.get(String(client.clientId))?.authorizationSettings;
      if (settings) client.authorizationSettings = gatheredModel(mapOf(settings));
    }
    const people = policyReferences(definition).flatMap(({ to }) =>
      to.kind === "user" && !to.name.startsWith("service-account-") ? to.name : [],
    );
    const reason =
      "an authorization policy names this person, who must exist before the definition is applied. Add them to its users.";
    skipped.push(...sortedSet(people).map((name) => ({ kind: "user", name, reason })));
    return definition;
  },
};

function entries(definition: JsonMap): Entry[] {
  return listedIn(definition.clients, "clients").flatMap(({ record, path }) => {
    const { clientId, authorizationSettings, authorizationServicesEnabled } = record;
    if (!authorizationSettings || authorizationServicesEnabled === false || isAdminClient(record, definition.realm))
      return [];
    // An export's `policies` holds the permissions too.
    const prune = ["scopes", "resources", "policies", "permissions"].filter((list) =>
      Array.isArray(mapOf(authorizationSettings)[list === "permissions" ? "policies" : list]),
    );
    return { path, record: { clientId, authorizationSettings }, options: { prune } };
  });
}

function policyReferences(definition: JsonMap): Reference[] {
  return referencesIn(entries(definition), ({ authorizationSettings }) =>
    mapsIn(mapOf(authorizationSettings).policies).flatMap(ofAuthorizationPolicy),
  );
}

function inClient(at: Address, clientId: string): Address {
  if (at.kind === "client") return at;
  return at.name === "" ? { kind: `authorization ${at.kind}`, name: clientId } : { ...at, client: clientId };
}

/** A client's exported model, sorted, and without ids or the resources that users own. */
function gatheredModel(settings: JsonMap): JsonMap {
  const owned = mapsIn(settings.resources).filter(({ owner }) => owner);
  const resources = mapsIn(settings.resources).filter(({ owner }) => !owner);
  const isOwned = (name: unknown): boolean =>
    owned.some((one) => one.name === name) && !resources.some((one) => one.name === name);
  const policies = mapsIn(settings.policies).filter(
    ({ config }) => !JSON.parse(String(mapOf(config).resources ?? "[]")).some(isOwned),
  );
  const sorted = (list: unknown, change: (record: JsonMap) => JsonMap = (record) => record): JsonMap[] =>
    sortedBy(mapsIn(list), ({ name }) => String(name)).map((record) =>
      headedBy(canonical(change(record)), "name", "type"),
    );
  const withSortedLists = (policy: JsonMap): JsonMap => ({
    ...policy,
    config: mapValues(policy.config, (text, key) =>
      LISTS.includes(key) ? JSON.stringify(sortedList(key, JSON.parse(String(text)))) : text,
    ),
  });
  return {
    ...mapOf(canonical(without(settings, "clientId", "name", "resources", "policies", "scopes"))),
    scopes: sorted(settings.scopes),
    resources: sorted(resources, (resource) => ({
      ...resource,
      scopes: mapsIn(resource.scopes).map(({ name }) => ({ name })),
    })),
    policies: sorted(policies, withSortedLists),
  };
}

/** A role or a scope has its name under `id`, but a group its real id. */
function sortedList(key: string, members: unknown[]): unknown[] {
  return sortedBy(
    members.map((member) => canonical(member, key !== "groups")),
    (member) => JSON.stringify(member),
  );
}
