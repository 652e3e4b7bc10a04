// Client policies and their profiles. The server replaces each list whole.

import { isDeepStrictEqual } from "node:util";
import type { ClientPolicy, ClientProfile, RealmRepresentation } from "../../../lib/keycloak/realm.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { type Change, changeOf } from "../../../lib/reconcile/change.js";
import { prunableAmong } from "../../../lib/reconcile/ownership.js";
import { markRisks } from "../../../lib/reconcile/risk-rules.js";
import type { Step } from "../../../lib/reconcile/step.js";
import { ofClientPolicy } from "../../../lib/references/index.js";
import type { Report } from "../../../lib/task/report.js";
import { indexBy, tally, withoutEmpty } from "../../../lib/util/collections.js";
import { patchedList } from "../../../lib/util/patch.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import type { Settings } from "../fields.js";
import { clientPolicyRisks } from "../risks/client-policies.js";
import { type Context, type Options, prunes } from "../schema.js";
import { identifyPolicy } from "./policy-identity.js";

type Entry = ClientProfile & ClientPolicy;

/** `providers` is the key of an entry's executors or conditions, and `provider` the key that holds the id of each. */
const LISTS = {
  client_profiles: { kind: "client_profile", provider: "executor", providers: "executors", initial: { executors: [] } },
  client_policies: {
    kind: "client_policy",
    provider: "condition",
    providers: "conditions",
    initial: { enabled: false, conditions: [], profiles: [] },
  },
} as const;
type Option = keyof typeof LISTS;

export function checkClientPolicies(options: Options, report: Report): void {
  for (const option of Object.keys(LISTS) as Option[]) {
    for (const [name, count] of tally((declaredList(options, option) ?? []).map(nameOf)))
      if (count > 1) report.refuse(option, `'${name}' is listed ${count} times.`);
  }
}

export async function planClientPolicies(
  context: Context,
  realm: Settings | undefined,
): Promise<{ steps: Step[]; after: Settings }> {
  const stored = listsOf(realm);
  const profiles = await settleList(context, "client_profiles", stored.profiles);
  const policies = await settleList(context, "client_policies", stored.policies);
  await checkProfileNames(context, stored, { profiles, policies }, !realm || !context.view.isOnServer);
  if (realm && !isDeepStrictEqual(stored.policies, policies)) await checkScopeNames(context, policies);
  if (realm) markRisks(context, clientPolicyRisks(stored, { profiles, policies }));

  // A policy that names a missing profile makes later updates of the realm fail, so profiles go only after their policies.
  const going = stored.profiles.filter(({ name }) => !profiles.some((profile) => profile.name === name));
  const meanwhile = [...profiles, ...going];
  const steps = [
    listStep(context, "client_profiles", stored.profiles, meanwhile),
    listStep(context, "client_policies", stored.policies, policies),
    listStep(context, "client_profiles", meanwhile, profiles),
  ];
  return {
    steps: steps.filter(({ changes }) => changes.length > 0),
    after: { clientProfiles: { profiles }, clientPolicies: { policies } },
  };
}

function listsOf(realm: RealmRepresentation = {}): Record<"profiles" | "policies", Entry[]> {
  return { profiles: realm.clientProfiles?.profiles ?? [], policies: realm.clientPolicies?.policies ?? [] };
}

function listStep({ api }: Context, option: Option, before: Entry[], after: Entry[]): Step {
  const run = async (): Promise<void> => {
    const { profiles, policies } = listsOf(await api.realm.get());
    if (option === "client_profiles") await api.realm.updateClientProfiles(patchedList(profiles, before, after));
    else await api.realm.updateClientPolicies(patchedList(policies, before, after));
  };
  return { changes: describe(option, before, after), run };
}

export function clientPoliciesAsOptions({ clientProfiles, clientPolicies }: Settings): object {
  return withoutEmpty({ client_profiles: clientProfiles?.profiles, client_policies: clientPolicies?.policies });
}

function declaredList(options: Options, option: Option): Entry[] | undefined {
  const given = options[option];
  return given === undefined || Array.isArray(given) ? given : Object.values(given)[0];
}

async function settleList({ options, api, view, report }: Context, option: Option, stored: Entry[]): Promise<Entry[]> {
  const { kind, provider, providers, initial } = LISTS[option];
  const declared = declaredList(options, option);
  const isPruned = ({ name }: Entry): boolean =>
    prunes(options, option) && declared?.every((one) => one.name !== name) === true;
  const going = await prunableAmong(view, stored.filter(isPruned), (one) =>
    identifyPolicy(kind.replace("_", " "), one),
  );
  const kept = stored.filter((entry) => !going.includes(entry));
  const entries = indexBy(kept, nameOf);
  for (const [index, given] of (declared ?? []).entries()) {
    const before = entries.get(nameOf(given));
    // The server needs a configuration for each, even an empty one.
    const listed = given[providers]?.map((one) => ({ ...one, configuration: one.configuration ?? {} }));
    const after = { ...(before ?? initial), ...given, ...(listed && { [providers]: listed }) } as Entry;
    entries.set(nameOf(given), after);
    for (const [position, one] of (isDeepStrictEqual(before, after) ? [] : (listed ?? [])).entries()) {
      const id = Reflect.get(one, provider);
      const offered = await api.serverInfo.offered(`providers/client-policy-${provider}`);
      if (!offered.includes(id))
        report.refuse(
          `${option}[${index}].${providers}[${position}].${provider}`,
          `the server has no ${provider} '${id}'.${didYouMean(id, offered)}`,
        );
    }
  }
  return [...entries.values()];
}

/** Each profile that a policy names must exist, and a new one may not have the name of a global one. */
async function checkProfileNames(
  { api, report }: Context,
  stored: Record<"profiles" | "policies", Entry[]>,
  after: typeof stored,
  isNew: boolean,
): Promise<void> {
  const own = after.profiles.map(nameOf);
  const knownBefore = stored.policies.flatMap(({ profiles = [] }) => profiles);
  let global: string[] | undefined;
  for (const { name, profiles = [] } of after.policies) {
    for (const profile of profiles.filter((one) => !own.includes(one))) {
      if (stored.profiles.some((one) => one.name === profile))
        report.refuse("prune", `profile '${profile}' would be pruned, but policy '${name}' needs it. Declare it.`);
      else if (isNew)
        report.unforeseeable("client_policies", `whether '${profile}' is one of the server's own profiles.`);
      else if (!knownBefore.includes(profile)) {
        global ??= await api.realm.globalProfileNames();
        if (!global.includes(profile))
          report.missing(
            "client_policies",
            `client profile '${profile}' does not exist.${didYouMean(profile, [...own, ...global])}`,
          );
      }
    }
  }
  for (const name of isNew ? [] : own.filter((one) => !stored.profiles.some((profile) => profile.name === one))) {
    global ??= await api.realm.globalProfileNames();
    if (global.includes(name))
      report.refuse("client_profiles", `'${name}' is one of the server's own profiles. Choose another name.`);
  }
}

/** The server judges every policy when any of them is written. */
async function checkScopeNames({ view, report }: Context, policies: Entry[]): Promise<void> {
  for (const policy of policies) {
    for (const { to } of ofClientPolicy(policy).filter(({ to }) => to.kind === "client scope")) {
      const problem = await view.clientScopes.whyMissing(to.name).catch(unlessForbidden);
      report.missing("client_policies", problem && `policy '${policy.name}': ${problem}`);
    }
  }
}

function describe(option: Option, before: Entry[], after: Entry[]): Change[] {
  const { kind, provider, providers } = LISTS[option];
  const [old, next] = [indexBy(before, nameOf), indexBy(after, nameOf)];
  const names = [...new Set([...old.keys(), ...next.keys()])].filter(
    (name) => !isDeepStrictEqual(old.get(name), next.get(name)),
  );
  const shown = (entry?: Entry): object | undefined =>
    entry && {
      ...entry,
      name: undefined,
      [providers]: entry[providers]?.map(
        (one, index) => `${index + 1}. ${Reflect.get(one, provider)} ${JSON.stringify(one.configuration)}`,
      ),
    };
  return names.map((name) => {
    const difference = { before: shown(old.get(name)), after: shown(next.get(name)) };
    return changeOf({ kind: kind.replace("_", " "), name }, difference, { kind });
  });
}

function nameOf({ name = "" }: Entry): string {
  return name;
}
