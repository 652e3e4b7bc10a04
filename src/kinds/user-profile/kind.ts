import type { UserProfileConfig } from "../../lib/keycloak/user-profile.js";
import { PROFILE_PROVIDER, type Profile, type ProfileAttribute } from "../../lib/keycloak/user-profile.js";
import { type Change, changeOf, titleOf } from "../../lib/reconcile/change.js";
import type { Context, Kind, Plan } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { withoutUndefined } from "../../lib/util/collections.js";
import { participleOf } from "../../lib/util/wording.js";
import { BUILT_IN } from "./built-in.js";
import { checkPlaces, checkProfile } from "./checks.js";
import { asOptions, describe, isAlike, KIND, moreThanName, PROFILE } from "./compare.js";
import { declare, type Wanted } from "./declare.js";
import { warnOfEffects } from "./effects.js";
import { merge } from "./merge.js";
import type { Options } from "./schema.js";

/** Playbooks for community.general compare `msg`, which starts with this. */
const SUBJECT = `Userprofile ${PROFILE_PROVIDER.providerId}`;

export const kind: Kind<Options, Wanted, Profile> = {
  subject: ({ realm }) => ({ kind: KIND, name: realm, title: SUBJECT }),
  check: declare,
  read: ({ api }) => api.userProfile.read("view-realm"),
  blank: () => BUILT_IN,
  plan: (context, wanted, stored) =>
    (context.options.state === "absent" ? planAbsent : planPresent)(context, wanted, stored),
  gather: async (_context, _wanted, stored) => ({
    end_state: asComponent(stored),
    gathered: { profile: asOptions(stored) },
  }),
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

async function planPresent(context: Context, wanted: Wanted, before: Profile): Promise<Plan> {
  const after = merge(before, wanted);
  const changes = describe(before, after, context.options.realm);
  checkPlaces(context, wanted, before, after);
  context.view.userProfile.plan(after as UserProfileConfig);
  if (changes.length === 0)
    return { steps: [], outcome: () => ({ msg: `${SUBJECT} was in sync`, end_state: asComponent(before) }) };

  await checkProfile(context, wanted, before, after);
  await warnOfEffects(context, wanted, before, after);
  const wasBuiltIn = (await componentIds(context)).length === 0;
  const summary = changes.map(({ action, at }) => `${titleOf(at)} ${participleOf(action)}`).join(", ");
  return {
    steps: [{ changes, run: () => context.api.userProfile.replace(after) }],
    outcome: ({ tense }) => ({
      msg: `${SUBJECT} ${wasBuiltIn ? tense("created") : `${tense("changed")}: ${summary}`}`,
      end_state: asComponent(after),
    }),
  };
}

async function planAbsent(context: Context, wanted: Wanted, before: Profile): Promise<Plan> {
  const { options, api } = context;
  const ids = await componentIds(context);
  if (ids.length === 0) return { steps: [], outcome: () => ({ msg: `${SUBJECT} not present`, end_state: {} }) };

  await warnOfEffects(context, wanted, before, BUILT_IN);
  const source = { before: { source: "the realm's own" }, after: { source: "built-in" } };
  const change = changeOf(PROFILE, source, { action: "delete", kind: KIND, name: options.realm });
  const run: Step["run"] = async (wrote) => {
    for (const id of ids) await api.userProfile.removeComponent(id).then(() => wrote(change));
  };
  const reverted = describe(before, BUILT_IN, options.realm).map((one): Change => ({ ...one, isSideEffect: true }));
  return { steps: [{ changes: [change, ...reverted], run }], outcome: () => ({ end_state: {} }) };
}

async function componentIds({ api, view }: Context): Promise<string[]> {
  return view.isOnServer ? api.userProfile.componentIds() : [];
}

function asComponent(profile: Profile): object {
  return { ...PROFILE_PROVIDER, config: { "kc.user.profile.config": [profile] } };
}
