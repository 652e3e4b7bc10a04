// One plan for a whole definition: its parts, planned by their modules against one set of view.

import { authorizationParts, clientParts, scopeParts } from "../kinds/client/section/section.js";
import { flowParts } from "../kinds/flow/section/trees.js";
import { groupParts, roleParts } from "../kinds/group/section.js";
import { federationParts, identityProviderParts } from "../kinds/identity-provider/section.js";
import { changesPoliciesInForce, earlySettingSteps } from "../kinds/realm/section/early-settings.js";
import { profileParts, realmPart, requiredActionParts } from "../kinds/realm/section/section.js";
import { setAsideUnmanaged } from "../kinds/unmanaged/section.js";
import { checkKeepsOwnRights } from "../kinds/user/section/own-account.js";
import { newAccountSteps, userParts } from "../kinds/user/section/section.js";
import { type Part, type PlannedPart, placeOf, planPart } from "../lib/export/entry.js";
import { objectsIn } from "../lib/export/objects.js";
import { type Loose, mapsIn, textsIn } from "../lib/export/records.js";
import type { Scene } from "../lib/export/section.js";
import { byKey, type Snapshot } from "../lib/export/snapshot.js";
import type { ScopeType } from "../lib/keycloak/client-scopes.js";
import { stepsOf, type Work } from "../lib/reconcile/step.js";
import { concurrently } from "../lib/util/concurrently.js";
import { adapt } from "../modules/realm_config/definition/adapt.js";
import { checkEntries } from "../modules/realm_config/definition/entries.js";
import type { Context } from "../modules/realm_config/options.js";
import { createsFederation, inOrder } from "../modules/realm_config/order.js";
import { pruneParts } from "./prune.js";
import { reportSkipped, type Skip } from "./skipped.js";

export interface RealmPlan {
  steps: Work[];
  skipped: Skip[];
  unverified: string[];
}

export async function planDefinition(context: Context, given: Loose, stored: Snapshot): Promise<RealmPlan> {
  const { api, view, report, options } = context;
  checkEntries(given, report.standingAlone());
  const skipped: Skip[] = [];
  const identity = await api.identity();
  const scene: Scene = {
    context,
    definition: adapt(given, stored, report),
    stored,
    own: identity.realm === options.realm ? identity : undefined,
    skip: (one) => skipped.push(one),
  };
  await setAsideUnmanaged(scene);
  // Every name is known before any part is planned, so the definition's order does not count.
  for (const reference of [stored.record, scene.definition].flatMap(objectsIn))
    view.of({ ...reference, kind: reference.kind.replace("_", " ").replace(/s$/, "") }).planPresent(reference.name);
  view.settings.plan(stored.record);
  view.requiredActions.plan(mapsIn(stored.record.requiredActions) as never);
  if (stored.record.userProfile) view.userProfile.plan(stored.record.userProfile);
  view.defaultScopes.plan(scopesAfter(scene.definition, stored));
  const plan = (parts: Part[]): Promise<PlannedPart[]> => concurrently(parts, (part) => planPart(part, context));

  // Flows come first, since whatever binds one is judged by its steps.
  const flows = await plan(flowParts(scene));
  const singles = await plan([realmPart(scene), ...requiredActionParts(scene), ...profileParts(scene)]);
  const scopes = await plan(scopeParts(scene));
  const others = await plan([
    ...(await clientParts(scene)),
    ...roleParts(scene),
    ...groupParts(scene),
    ...identityProviderParts(scene),
    ...federationParts(scene),
    ...userParts(scene),
  ]);
  others.unshift(...scopes);
  others.push(...(await plan(authorizationParts(scene))));
  const does = (action: string, ...modules: string[]): boolean =>
    others.some(
      ({ module, steps }) =>
        modules.includes(module) &&
        stepsOf(steps).some(({ changes }) => changes.some((change) => change.action === action)),
    );
  if (does("remove", "role", "group")) await checkKeepsOwnRights(scene);
  if (others.some(createsFederation) && does("create", "user"))
    report.warn(
      "definition.users",
      "they are created as local users, before the new federation, and hide any namesakes in its directory.",
    );
  const removals = await plan(await pruneParts(scene));

  const parts = [...singles, ...flows, ...others, ...removals];
  for (const mistake of parts.flatMap(({ mistakes }) => mistakes)) report.add(mistake);
  const extras = {
    earlySettings: await earlySettingSteps(scene, others),
    hasEarlyPolicies: await changesPoliciesInForce(scene),
    newAccounts: await newAccountSteps(scene),
  };
  return {
    steps: [...inOrder([...singles, ...flows, ...others], extras, view), ...removals.flatMap(({ steps }) => steps)],
    skipped: reportSkipped([...skipped, ...parts.flatMap((part) => part.skipped)], context),
    unverified: parts.flatMap(unverifiedIn),
  };
}

export function scopesAfter(
  definition: Loose,
  stored: Snapshot,
): Record<ScopeType, { name: string; protocol: string }[]> {
  const given = byKey(definition.clientScopes, "name");
  const lists = { default: "defaultDefaultClientScopes", optional: "defaultOptionalClientScopes" } as const;
  // A list that the definition gives comes first, since it takes a scope out of the other.
  const sources = (["default", "optional"] as const)
    .map((type) => ({
      type,
      isGiven: Boolean(definition[lists[type]]),
      names: textsIn(definition[lists[type]] ?? stored.record[lists[type]]),
    }))
    .sort((one, other) => Number(other.isGiven) - Number(one.isGiven));
  const all = [...new Set([...stored.scopes.keys(), ...given.keys()])].map((name) => ({
    name,
    protocol: String(given.get(name)?.protocol ?? stored.scopes.get(name)?.protocol ?? "openid-connect"),
    type: sources.find(({ names }) => names.includes(name))?.type,
  }));
  return {
    default: all.filter(({ type }) => type === "default"),
    optional: all.filter(({ type }) => type === "optional"),
  };
}

function unverifiedIn(part: PlannedPart): string[] {
  const listed = (part.result?.unverified ?? []) as (string | { config: string; key: string })[];
  return listed.map((one) =>
    typeof one === "string" ? placeOf(one, part) : `authenticatorConfig[${one.config}].config.${one.key}`,
  );
}
