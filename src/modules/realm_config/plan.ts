// One plan for a whole definition: its parts, planned by their modules against one set of view.

import type { ScopeType } from "../../lib/keycloak/client-scopes.js";
import type { Client } from "../../lib/keycloak/clients.js";
import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import type { UserProfileConfig } from "../../lib/keycloak/user-profile.js";
import { stepsOf, type Work } from "../../lib/reconcile/step.js";
import { indexBy } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { adapt } from "./definition/adapt.js";
import { checkEntries } from "./definition/entries.js";
import { type Loose, mapOf, mapsIn, textsIn } from "./definition/loose.js";
import { objectsIn } from "./definition/names.js";
import type { Context } from "./options.js";
import { createsFederation, inOrder } from "./order.js";
import { type Part, type PlannedPart, placeOf, planPart } from "./part.js";
import { groupParts, roleParts } from "./parts/access.js";
import { authorizationParts, clientParts, scopeParts } from "./parts/clients.js";
import { changesPoliciesInForce, earlySettingSteps } from "./parts/early-settings.js";
import { flowParts } from "./parts/flows.js";
import { checkKeepsOwnRights } from "./parts/own-account.js";
import { federationParts, identityProviderParts } from "./parts/providers.js";
import { pruneParts } from "./parts/prune.js";
import type { Scene } from "./parts/scene.js";
import { profileParts, realmPart, requiredActionParts } from "./parts/settings.js";
import { setAsideUnmanaged } from "./parts/unmanaged.js";
import { newAccountSteps, userParts } from "./parts/users.js";
import { reportSkipped, type Skip } from "./skipped.js";
import { byKey, type Snapshot } from "./snapshot.js";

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
    view.of(reference).foresee(reference.name, "created");
  const plan = (parts: Part[]): Promise<PlannedPart[]> => concurrently(parts, (part) => planPart(part, context));

  // Flows come first, since whatever binds one is judged by its steps.
  const flows = await plan(flowParts(scene));
  const singles = await plan([realmPart(scene), ...requiredActionParts(scene), ...profileParts(scene)]);
  foresee(scene, singles);
  const others = await plan([
    ...scopeParts(scene),
    ...(await clientParts(scene)),
    ...roleParts(scene),
    ...groupParts(scene),
    ...identityProviderParts(scene),
    ...federationParts(scene),
    ...userParts(scene),
  ]);
  const clients = others.flatMap(({ module, result }) =>
    module === "client" && result ? [result.end_state as Client] : [],
  );
  view.foreseen.clients = indexBy(clients, ({ clientId }) => clientId);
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
  for (const mistake of parts.flatMap(({ mistakes }) => mistakes)) report.refuse("", mistake);
  const extras = {
    earlySettings: earlySettingSteps(scene, others),
    hasEarlyPolicies: changesPoliciesInForce(scene),
    newAccounts: await newAccountSteps(scene),
  };
  return {
    steps: [...inOrder([...singles, ...flows, ...others], extras, view), ...removals.flatMap(({ steps }) => steps)],
    skipped: reportSkipped([...skipped, ...parts.flatMap((part) => part.skipped)], context),
    unverified: parts.flatMap(unverifiedIn),
  };
}

/** Clients and users are judged by the realm as the run leaves it. */
function foresee({ context: { view }, definition, stored }: Scene, singles: PlannedPart[]): void {
  const after = (module: Part["module"]): unknown => singles.find((part) => part.module === module)?.result?.end_state;
  const profile = mapsIn(mapOf(mapOf(after("userprofile")).config)["kc.user.profile.config"])[0];
  const actions = [...mapsIn(after("authentication_required_actions") ?? stored.record.requiredActions)];
  Object.assign(view.foreseen, {
    realm: (after("realm") ?? stored.record) as RealmRepresentation,
    userProfile: (profile ?? stored.record.userProfile) as UserProfileConfig | undefined,
    requiredActions: actions.map(({ providerId, alias }) => String(providerId ?? alias)),
    clientScopes: scopesAfter(definition, stored),
  });
}

export function scopesAfter(
  definition: Loose,
  stored: Snapshot,
): { name: string; protocol: string; type?: ScopeType }[] {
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
  return [...new Set([...stored.scopes.keys(), ...given.keys()])].map((name) => ({
    name,
    protocol: String(given.get(name)?.protocol ?? stored.scopes.get(name)?.protocol ?? "openid-connect"),
    type: sources.find(({ names }) => names.includes(name))?.type,
  }));
}

function unverifiedIn(part: PlannedPart): string[] {
  const listed = (part.result?.unverified ?? []) as (string | { config: string; key: string })[];
  return listed.map((one) =>
    typeof one === "string" ? placeOf(one, part) : `authenticatorConfig[${one.config}].config.${one.key}`,
  );
}
