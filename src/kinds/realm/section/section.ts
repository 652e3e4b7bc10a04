// The realm's own settings, which stand at the top level of a definition.

import { Entries, type Entry, hasChangeOf, lanesOf } from "../../../lib/export/entry.js";
import { sortedKeys } from "../../../lib/export/gathering.js";
import { OBJECT_KEYS } from "../../../lib/export/new-realm.js";
import { addressesIn, namedIn, unlistedAmong } from "../../../lib/export/objects.js";
import type { OwnableEntry } from "../../../lib/export/ownable.js";
import {
  inCamelCase,
  isSame,
  type JsonMap,
  listedIn,
  mapOf,
  mapValues,
  textsIn,
  without,
} from "../../../lib/export/records.js";
import { ANYTHING, entrySchema } from "../../../lib/export/schema.js";
import type { Gathering, Section } from "../../../lib/export/section.js";
import type { Snapshot } from "../../../lib/export/snapshot.js";
import type { Address } from "../../../lib/reconcile/change.js";
import type { Step } from "../../../lib/reconcile/step.js";
import { camelCase, withoutEmpty } from "../../../lib/util/collections.js";
import { MASK } from "../../../lib/util/masks.js";
import { kind } from "../kind.js";
import { identifyPolicy } from "../lists/policy-identity.js";
import { schema } from "../schema.js";
import { withoutConfigCliState } from "./config-cli.js";
import { fillRealmDefaults } from "./defaults.js";
import { changesPoliciesInForce, earlySettingSteps } from "./early-settings.js";
import { readSettings } from "./read.js";

type Stored = Awaited<ReturnType<typeof kind.read>>;

const SCOPE_LISTS = ["defaultDefaultClientScopes", "defaultOptionalClientScopes"];
const POLICY_LISTS = { "client policy": "clientPolicies", "client profile": "clientProfiles" };

const realms = new Entries(kind, schema);
const keys = { ...entrySchema(schema, { id: ANYTHING, clientScopeMappings: undefined }).properties };

export const section: Section = {
  keys,
  diffKeys: { "texts for": "unchanged" },
  templateKeys: ["localizationTexts"],

  check: (context) => realms.check(context, [entryOf(context.definition)]),

  readAsExport: readSettings,

  adapt: ({ view, stored }) => view.settings.plan(stored.record),

  fillDefaults: fillRealmDefaults,

  references: (definition) => [
    ...namedIn(definition.defaultRoles, "defaultRoles", "role"),
    ...namedIn(definition.defaultGroups, "defaultGroups", "group"),
    ...SCOPE_LISTS.flatMap((key) => namedIn(definition[key], key, "client scope")),
  ],

  plannedIn: "settings",
  async plan(context) {
    const { definition, stored, options, prunes } = context;
    const policyOptions = prunes("client_policies") ? ["client_profiles", "client_policies"] : [];
    const plans = await realms.plan(context, [
      {
        ...entryOf(policyOptions.length > 0 ? { clientProfiles: [], clientPolicies: [], ...definition } : definition),
        options: {
          prune: [
            "default_default_client_scopes",
            "default_optional_client_scopes",
            ...policyOptions,
            ...(context.isExact("settings") ? ["localization_texts"] : []),
          ],
          password_key: options.password_key,
          rewrite_masked: options.rewrite_masked,
        },
        stored: storedRealm(stored),
      },
    ]);
    const hasEarlyPolicies = await changesPoliciesInForce(context);
    const isEarly = (step: Step): boolean => hasEarlyPolicies && hasChangeOf(step, "client_policy", "client_profile");
    // The rest binds flows and enables a new realm, once all that a login needs is there.
    return { settings: lanesOf(plans, isEarly).flat(), links: lanesOf(plans, (step) => !isEarly(step)).flat() };
  },

  afterPlans: async (context) => ({ settings: await earlySettingSteps(context) }),

  pruning: {
    name: "client_policies",
    ownable: { entriesIn: ownablePolicies, changesIds: true },
    unlisted: (context) => unlistedAmong(policiesIn, context),
    listOf: ({ kind: listed }) => [POLICY_LISTS[listed as keyof typeof POLICY_LISTS]],
    // Policies and profiles are written as whole lists, so the plan above has removed them.
    remove: async () => [],
  },

  gather,
};

function entryOf(definition: JsonMap): Entry {
  const record = mapValues(keys, (_schema, key) => (key === "id" ? undefined : definition[key]));
  // No attribute is known to be a secret, so the kind would store a mask.
  if (record.attributes) record.attributes = mapValues(record.attributes, (text) => (text === MASK ? undefined : text));
  return { path: "", record };
}

function policiesIn({ clientPolicies, clientProfiles }: JsonMap): Address[] {
  return [
    ...addressesIn(mapOf(clientPolicies).policies ?? clientPolicies, "client policy", "name"),
    ...addressesIn(mapOf(clientProfiles).profiles ?? clientProfiles, "client profile", "name"),
  ];
}

function ownablePolicies(realm: JsonMap): OwnableEntry[] {
  return Object.entries(POLICY_LISTS).flatMap(([listed, key]) => {
    const [inner] = Object.keys(mapOf(realm[key]));
    const entries = inner ? listedIn(mapOf(realm[key])[inner], `${key}.${inner}`) : listedIn(realm[key], key);
    return entries.map((entry) => ({ ...entry, ...identifyPolicy(listed, entry.record) }));
  });
}

function storedRealm(stored: Snapshot): Stored {
  const { defaultDefaultClientScopes, defaultOptionalClientScopes, localizationTexts = {} } = stored.record;
  return {
    realm: without(stored.record, "id", "keycloakVersion", ...OBJECT_KEYS),
    defaultRoles: textsIn(mapOf(stored.rolesIn().get(stored.defaultRole)?.composites).realm),
    scopes: { default: textsIn(defaultDefaultClientScopes), optional: textsIn(defaultOptionalClientScopes) },
    texts: localizationTexts as Stored["texts"],
  };
}

async function gather(gathering: Gathering): Promise<JsonMap> {
  const { stored, initial, secrets } = gathering;
  const { gathered, secrets: paths = [] } = await realms.gather(gathering, {}, storedRealm(stored));
  secrets.push(...paths.map((path) => path.replace(/^\w+/, camelCase)));
  const { clientProfiles, clientPolicies, localizationTexts, defaultGroups, ...settings } = inCamelCase(gathered);
  const changedLists = SCOPE_LISTS.filter((key) => !isSame(stored.record[key], initial.record[key]));
  return {
    // The default role lists what every user gets.
    ...without(withoutConfigCliState(settings), "defaultRoles", ...SCOPE_LISTS),
    ...withoutEmpty({
      defaultGroups,
      localizationTexts: sortedKeys(localizationTexts),
      clientProfiles: clientProfiles && { profiles: clientProfiles },
      clientPolicies: clientPolicies && { policies: clientPolicies },
    }),
    ...Object.fromEntries(changedLists.map((key) => [key, textsIn(stored.record[key]).sort()])),
  };
}
