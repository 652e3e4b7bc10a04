// An export has the profile as JSON text in a component. A gathered definition has it under `userProfile`.

import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { sortedKeys } from "../../lib/export/gathering.js";
import { referencesIn } from "../../lib/export/objects.js";
import { type JsonMap, listedIn, mapOf, mapsIn, textsIn } from "../../lib/export/records.js";
import { ANYTHING, inExportSpelling, listOf } from "../../lib/export/schema.js";
import type { Section } from "../../lib/export/section.js";
import type { Snapshot } from "../../lib/export/snapshot.js";
import { PROFILE_TEXT_KEY, profileTextIn } from "../../lib/export/user-profile.js";
import { PROFILE_PROVIDER, type Profile } from "../../lib/keycloak/user-profile.js";
import { ofUserProfile } from "../../lib/references/index.js";
import type { Schema } from "../../lib/schema/schema.js";
import { isEmpty } from "../../lib/util/collections.js";
import { BUILT_IN } from "./built-in.js";
import { moreThanName } from "./compare.js";
import { beyondNewProfile, kind } from "./kind.js";
import { schema } from "./schema.js";

const TYPE = PROFILE_PROVIDER.providerType;

const profiles = new Entries(kind, schema);
const profile = inExportSpelling(schema.properties.profile, schema);
const openMap = (properties: Record<string, Schema>): Schema => ({
  type: "object",
  properties,
  additionalProperties: ANYTHING,
});

export const section: Section = {
  keys: {
    userProfile: profile,
    components: {
      type: "object",
      properties: { [TYPE]: listOf(openMap({ config: openMap({ [PROFILE_TEXT_KEY]: listOf(profile) }) })) },
    },
  },

  // Servers before 23 cut the text into pieces.
  prepare({ components }) {
    const config = mapOf(mapsIn(mapOf(components)[TYPE])[0]?.config);
    const count = Math.min(Number(config["config-pieces-count"] ?? 0), Object.keys(config).length);
    const pieces = Array.from({ length: count }, (_, index) => textsIn(config[`config-piece-${index}`]));
    if (count > 0) config[PROFILE_TEXT_KEY] ??= pieces.flat().join("");
  },

  check: (context) => profiles.check(context, entries(context.definition)),

  fillDefaults({ definition, isExact }) {
    const [given] = entries(definition);
    if (!isExact("settings") || !given) return;
    const { attributes = BUILT_IN.attributes, ...rest } = mapOf(given.record.profile);
    // A name alone would keep an attribute as it is.
    const whole = mapsIn(attributes).map((one) =>
      Object.keys(one).length > 1
        ? one
        : moreThanName(BUILT_IN.attributes?.find(({ name }) => name === one.name) ?? one),
    );
    const filled = { groups: BUILT_IN.groups, unmanagedAttributePolicy: "DISABLED", ...rest, attributes: whole };
    Object.assign(mapOf(definition.userProfile ?? given.record.profile), filled);
  },

  references: (definition) => referencesIn(entries(definition), (record) => ofUserProfile(record.profile)),

  plannedIn: "settings",
  async plan(context) {
    const { definition, stored, view } = context;
    // Only the recording of a new realm has this key.
    if (stored.record.userProfile) view.userProfile.plan(stored.record.userProfile);
    const given = entries(definition, storedProfile(stored)?.unmanagedAttributePolicy);
    // A realm without a profile of its own has the built-in one.
    const held = storedProfile(stored);
    const resets = context.isExact("settings") && given.length === 0 && held && !isEmpty(beyondNewProfile(held));
    return {
      links: workOf(
        await profiles.plan(
          context,
          resets ? [{ path: "userProfile", record: {}, options: { state: "absent" } }] : given,
        ),
      ),
    };
  },

  async gather({ stored }) {
    const held = storedProfile(stored);
    return { userProfile: held && sortedKeys(beyondNewProfile(held)) };
  },
};

/** In an export's text, no policy means DISABLED. Under `userProfile` it is an omitted key like any other. */
function entries({ userProfile, components }: JsonMap, storedPolicy?: string): Entry[] {
  const entry = (path: string, given: unknown): Entry[] => [
    { path, record: { profile: given }, paths: { profile: path } },
  ];
  if (userProfile) return entry("userProfile", { unmanagedAttributePolicy: storedPolicy, ...mapOf(userProfile) });
  const [component] = listedIn(mapOf(components)[TYPE], `components.${TYPE}`);
  const [given] = mapsIn(mapOf(component?.record.config)[PROFILE_TEXT_KEY]);
  return given ? entry(`${component?.path}.config.${PROFILE_TEXT_KEY}[0]`, given) : [];
}

function storedProfile({ record }: Snapshot): Profile | undefined {
  const text = profileTextIn(record);
  return text ? JSON.parse(String(text)) : undefined;
}
