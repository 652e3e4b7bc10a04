import type { Profile, ProfileAttribute, UserProfileConfig } from "../../lib/keycloak/user-profile.js";
import { type Change, changeOf } from "../../lib/reconcile/change.js";
import type { Context, Gathered, Kind, Plan } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { withoutUndefined } from "../../lib/util/collections.js";
import { patchBetween, patched, patchedList } from "../../lib/util/patch.js";
import { BUILT_IN } from "./built-in.js";
import { checkPlaces, checkProfile } from "./checks.js";
import { asOptions, describe, isAlike, KIND, moreThanName, PROFILE } from "./compare.js";
import { declare, type Wanted } from "./declare.js";
import { warnOfEffects } from "./effects.js";
import { merge } from "./merge.js";
import type { Options } from "./schema.js";

export interface Outcome {
  /** None where the realm is left with the built-in profile. */
  after?: Profile;
  /** What changes in a profile that the realm had of its own. */
  edits?: Change[];
}

export const kind: Kind<Options, Wanted, Profile, Outcome, Gathered & { stored: Profile }> = {
  check: declare,
  read: ({ api }) => api.userProfile.read("view-realm"),
  blank: () => BUILT_IN,
  plan: (context, wanted, stored) =>
    (context.options.state === "absent" ? planAbsent : planPresent)(context, wanted, stored),
  gather: async (_context, _wanted, stored) => ({ stored, gathered: { profile: asOptions(stored) } }),
};

/** The server's own JSON, cut down to what the option `profile` needs to make it of a new realm's. */
export function beyondNewProfile({ attributes, groups = [], unmanagedAttributePolicy }: Profile): Profile {
  const differs = (lists: Profile): boolean => describe(BUILT_IN, { ...BUILT_IN, ...lists }, "").length > 0;
  const shortest = (attribute: ProfileAttribute): ProfileAttribute =>
    BUILT_IN.attributes?.some((builtIn) => isAlike(builtIn, attribute))
      ? { name: attribute.name }
      : moreThanName(attribute);
  return withoutUndefined({
    attributes: differs({ attributes }) ? attributes?.map(shortest) : undefined,
    groups: differs({ groups }) ? groups : undefined,
    unmanagedAttributePolicy,
  });
}

async function planPresent(context: Context, wanted: Wanted, before: Profile): Promise<Plan<Outcome>> {
  const after = merge(before, wanted);
  const changes = describe(before, after, context.options.realm);
  checkPlaces(context, wanted, before, after);
  context.view.userProfile.plan(after as UserProfileConfig);
  if (changes.length === 0) return { steps: [], outcome: () => ({ after: before }) };

  await checkProfile(context, wanted, before, after);
  await warnOfEffects(context, wanted, before, after);
  const wasBuiltIn = (await componentIds(context)).length === 0;
  return {
    steps: [{ changes, run: () => write(context, before, after) }],
    outcome: () => ({ after, edits: wasBuiltIn ? undefined : changes }),
  };
}

/** The server takes only a whole profile, so the changes are made to the one that it has by now. */
async function write({ api }: Context, before: Profile, after: Profile): Promise<void> {
  const fresh: Profile = await api.userProfile.read("view-realm");
  const edited = patched(fresh, patchBetween(before, after));
  edited.attributes &&= patchedList(fresh.attributes ?? [], before.attributes ?? [], after.attributes ?? []);
  edited.groups &&= patchedList(fresh.groups ?? [], before.groups ?? [], after.groups ?? []);
  await api.userProfile.replace(edited);
}

async function planAbsent(context: Context, wanted: Wanted, before: Profile): Promise<Plan<Outcome>> {
  const { options, api } = context;
  const ids = await componentIds(context);
  if (ids.length === 0) return { steps: [], outcome: () => ({}) };

  await warnOfEffects(context, wanted, before, BUILT_IN);
  const source = { before: { source: "the realm's own" }, after: { source: "built-in" } };
  const change = changeOf(PROFILE, source, { action: "delete", kind: KIND, name: options.realm });
  const run: Step["run"] = async (wrote) => {
    for (const id of ids) await api.userProfile.removeComponent(id).then(() => wrote(change));
  };
  const reverted = describe(before, BUILT_IN, options.realm).map((one): Change => ({ ...one, isSideEffect: true }));
  return { steps: [{ changes: [change, ...reverted], run }], outcome: () => ({}) };
}

async function componentIds({ api, view }: Context): Promise<string[]> {
  return view.isOnServer ? api.userProfile.componentIds() : [];
}
