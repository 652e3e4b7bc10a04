// The things that a realm has one of.

import type { Part } from "../../../lib/export/entry.js";
import { PROFILE_TYPE } from "../../../lib/export/new-realm.js";
import { entriesIn, inCamelCase, type Loose, mapOf, mapsIn, textsIn, without } from "../../../lib/export/records.js";
import type { Scene } from "../../../lib/export/section.js";
import type { Snapshot } from "../../../lib/export/snapshot.js";
import { isEmpty } from "../../../lib/util/collections.js";
import { BadJson, parseJson } from "../../../lib/util/json.js";
import { NOT_SETTINGS } from "../../../modules/realm_config/definition/sections.js";
import type { CurrentOf } from "../../../modules/realm_config/modules.js";
import { prunes } from "../../../modules/realm_config/options.js";

export function realmPart({ context: { options }, definition, stored }: Scene): Part<"realm"> {
  const prunesPolicies = prunes(options, "client_policies");
  const prune = [
    ...["default_default_client_scopes", "default_optional_client_scopes"],
    ...(prunesPolicies ? ["client_profiles", "client_policies"] : []),
  ];
  return {
    module: "realm",
    path: "",
    record: {
      ...(prunesPolicies && { clientProfiles: [], clientPolicies: [] }),
      ...without(definition, ...NOT_SETTINGS),
    },
    options: { prune, password_key: options.password_key, rewrite_masked: options.rewrite_masked },
    read: () => storedRealm(stored),
  };
}

export function storedRealm(stored: Snapshot): CurrentOf<"realm"> {
  const { defaultDefaultClientScopes, defaultOptionalClientScopes, localizationTexts = {} } = stored.record;
  return {
    realm: {
      ...without(stored.record, ...NOT_SETTINGS),
      realm: stored.name,
      defaultRole: mapOf(stored.record.defaultRole),
    },
    defaultRoles: textsIn(mapOf(stored.rolesIn().get(stored.defaultRole)?.composites).realm),
    scopes: { default: textsIn(defaultDefaultClientScopes), optional: textsIn(defaultOptionalClientScopes) },
    texts: localizationTexts as CurrentOf<"realm">["texts"],
  };
}

export function requiredActionParts({ definition: { requiredActions } }: Scene): Part[] {
  if (isEmpty(requiredActions)) return [];
  return [{ module: "authentication_required_actions", path: "", record: { requiredActions } }];
}

export function profileParts({ definition, stored, context: { report } }: Scene): Part[] {
  const [component] = entriesIn(mapOf(definition.components)[PROFILE_TYPE], `components.${PROFILE_TYPE}`);
  const path = definition.userProfile ? "userProfile" : `${component?.path}.config`;
  try {
    const profile = definition.userProfile
      ? withStoredPolicy(mapOf(definition.userProfile), stored)
      : profileIn(definition);
    return profile ? [{ module: "userprofile", path, record: { profile }, paths: { profile: path } }] : [];
  } catch (error) {
    if (!(error instanceof BadJson)) throw error;
    report.refuse(`definition.${path}`, `the profile is ${error.message}.`);
    return [];
  }
}

/** In an export's text, no policy means DISABLED. Under `userProfile` it is an omitted key like any other. */
function withStoredPolicy(profile: Loose, stored: Snapshot): Loose {
  if (inCamelCase(profile).unmanagedAttributePolicy) return profile;
  return { ...profile, unmanagedAttributePolicy: mapOf(profileIn(stored.record)).unmanagedAttributePolicy };
}

/** An export has the profile as JSON text in a component, which servers before 23 cut into pieces. */
export function profileIn({ components }: Loose): unknown {
  const config = mapOf(mapsIn(mapOf(components)[PROFILE_TYPE])[0]?.config);
  const [asMap] = mapsIn([config["kc.user.profile.config"]].flat());
  if (asMap) return asMap;
  const pieces = Array.from(
    { length: Math.min(Number(config["config-pieces-count"] ?? 0), Object.keys(config).length) },
    (_, index) => config[`config-piece-${index}`],
  );
  const text = textsIn(config["kc.user.profile.config"] ?? pieces.flat()).join("");
  return text === "" ? undefined : parseJson(text);
}
