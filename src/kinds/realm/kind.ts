import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { rebindingRisks } from "../../lib/parts/binding-risks.js";
import { REALM_FIELDS } from "../../lib/parts/flow-bindings.js";
import { checkNewRealmName } from "../../lib/parts/realm-name.js";
import { changeOf } from "../../lib/reconcile/change.js";
import type { Gathered, Kind, Plan } from "../../lib/reconcile/kind.js";
import { namesIn } from "../../lib/reconcile/links.js";
import { isNewRealm, markRisks } from "../../lib/reconcile/risk-rules.js";
import { secretPaths } from "../../lib/reconcile/secret-keys.js";
import type { Step } from "../../lib/reconcile/step.js";
import { Failure } from "../../lib/task/problems.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import { type Settings, table } from "./fields.js";
import { checkClientPolicies, clientPoliciesAsOptions, planClientPolicies } from "./lists/client-policies.js";
import {
  checkDefaults,
  defaultRoleSteps,
  defaultScopeSteps,
  defaultsAsOptions,
  planDefaultGrants,
} from "./lists/defaults.js";
import { INITIAL_LISTS, type Lists, readLists } from "./lists/read.js";
import { checkScopeMappings } from "./lists/scope-mappings.js";
import { checkTexts, textSteps } from "./lists/texts.js";
import { deletionRisks, settingRisks } from "./risks/settings.js";
import type { Context, Options } from "./schema.js";
import { checkPolicyText } from "./settings/password-policy.js";
import { planSettings } from "./settings/plan.js";
import { declaredSettings } from "./settings/settle.js";

interface Current extends Lists {
  realm?: Settings;
}

export interface Outcome {
  declared: Settings;
  before?: Settings;
  after?: Settings;
  /** How many go with a deleted realm. Each is undefined where the account may not count them. */
  lost?: { users?: number; clients?: number };
}

export interface Found extends Gathered {
  stored?: Settings;
}

export const kind: Kind<Options, Settings, Current, Outcome, Found> = {
  check(options, report) {
    const declared = declaredSettings(options, report);
    if (options.realm === "master" && options.state === "absent")
      report.refuse("state", "the realm master cannot be deleted.");
    if (options.realm === "master" && declared.enabled === false)
      report.refuse("enabled", "with the realm master disabled, no admin could log in to enable it again.");
    if (options.state !== "present") return declared;
    if (declared.passwordPolicy) checkPolicyText(declared.passwordPolicy, report);
    checkDefaults(options, report);
    checkClientPolicies(options, report);
    checkTexts(options, report);
    return declared;
  },

  async read(context, declared) {
    const { options, api } = context;
    // Here a missing realm is no error, so the runner must not see it.
    const realm = (await api.realm.find()) as Settings | undefined;
    if (!realm) return INITIAL_LISTS;
    // The short answer that other admin roles get would read as a realm without settings.
    if (realm.sslRequired === undefined)
      throw new Failure(
        `Cannot read realm '${options.realm}'. The account that the task logs in with needs the role view-realm.`,
      );
    if (options.state === "absent") return { ...INITIAL_LISTS, realm };
    const [lists] = await Promise.all([
      readLists(context, realm),
      realm.defaultGroups ? undefined : checkSeesGroups(context, declared),
    ]);
    return { ...lists, realm };
  },

  blank: () => INITIAL_LISTS,

  plan: (context, declared, current) =>
    (context.options.state === "absent" ? planAbsent : planPresent)(context, declared, current),

  async gather(_context, _declared, { realm, ...lists }) {
    if (!realm) return { gathered: { state: "absent" } };
    const ofLists = { ...defaultsAsOptions(lists), ...withoutEmpty({ localization_texts: withoutEmpty(lists.texts) }) };
    return {
      stored: realm,
      secrets: [...secretPaths("smtp_server", realm.smtpServer), ...secretPaths("attributes", realm.attributes)],
      gathered: { ...table.gather(realm), ...ofLists, ...clientPoliciesAsOptions(realm) },
    };
  },
};

/** To an account without view-users, every realm seems to have no default groups. */
async function checkSeesGroups({ options, api, report }: Context, { defaultGroups }: Settings): Promise<void> {
  const isGathering = options.state === "gathered";
  if (!isGathering && !defaultGroups) return;
  const sees = await api.users.requireViewOfAll().then(() => true, unlessForbidden);
  if (sees) return;
  if (isGathering) report.warn("default_groups", "left out, since reading them needs the role view-users.");
  else report.refuse("default_groups", "the account that the task logs in with needs the role view-users to see them.");
}

async function warnOfTurningOffAdminPermissions(
  { api, report }: Context,
  before: Settings | undefined,
  after: Settings,
): Promise<void> {
  const turnsOff = before?.adminPermissionsEnabled && !after.adminPermissionsEnabled;
  if (turnsOff && !(await api.serverInfo.canTurnOffAdminPermissions()))
    report.warn(
      "admin_permissions_enabled",
      "once they are off, Keycloak before 26.4.8 can answer the realm's own admins with HTTP 500. Turning them on again ends that.",
    );
}

async function planPresent(
  context: Context,
  declared: Settings,
  { realm, defaultRoles, scopes, texts }: Current,
): Promise<Plan<Outcome>> {
  const { options, api, report } = context;
  const name = options.realm;
  if (!realm) checkNewRealmName(name, report);
  if (!realm) checkScopeMappings(context);
  else if (options.client_scope_mappings)
    report.warn(
      "client_scope_mappings",
      "it counts only for a new realm. Use scope_mappings of the module client or clientscope.",
    );
  const settings = await planSettings(context, declared, realm);
  await warnOfTurningOffAdminPermissions(context, realm, settings.after);
  const policies = await planClientPolicies(context, realm);
  planDefaultGrants(context, realm, settings.after, defaultRoles);
  const own = { changes: [changeOf({ kind: "realm", name }, settings.difference ?? {})] };
  const listSteps = [
    ...(await defaultRoleSteps(context, defaultRoles, !realm)),
    ...(await defaultScopeSteps(context, scopes, !realm)),
    ...textSteps(context, texts),
    ...policies.steps,
  ];

  // A new realm starts disabled and gets its settings last, so nobody logs in to one that is half made.
  const { id, default_roles = [], client_scope_mappings: clientScopeMappings } = options;
  const create = (): Promise<void> =>
    api.realm.create(withoutEmpty({ id, defaultRoles: namesIn(default_roles, "present"), clientScopeMappings }));
  const steps: Step[] = realm
    ? [...listSteps, ...(settings.difference ? [{ ...own, run: () => settings.write(realm) }] : [])]
    : [
        { ...own, run: create },
        ...listSteps,
        { changes: [], run: async () => settings.write((await api.realm.get()) as Settings) },
      ];

  let endState: Settings = { realm: name, ...settings.after, ...policies.after };
  context.view.settings.plan(endState);
  if (settings.difference) await markSettingRisks(context, realm, settings.after);
  const readBack = async (): Promise<void> => {
    endState = (await api.realm.get()) as Settings;
    table.warnOfIgnored(context, endState, { ...settings.effective, defaultGroups: undefined });
  };
  // A realm that has disabled itself answers its own admins no more.
  const isShutOut = settings.after.enabled === false && (await api.identity()).realm === name;
  if (steps.length > 0 && !isShutOut) steps.push({ changes: [], run: readBack });
  return {
    steps,
    unverified: settings.unverified,
    outcome: () => ({ declared, before: realm, after: endState }),
  };
}

async function markSettingRisks(context: Context, realm: Settings | undefined, after: Settings): Promise<void> {
  const at = { kind: "realm", name: context.options.realm };
  context.report.mark(settingRisks(at, realm ?? table.initial, after, !realm || isNewRealm(context.view)));
  for (const [slot, key] of realm ? Object.entries(REALM_FIELDS) : []) {
    const [from, to] = [realm?.[key], after[key]] as (string | undefined)[];
    markRisks(context, await rebindingRisks(context, { at, slot, from, to }));
  }
}

async function planAbsent(
  { options, api, view, report }: Context,
  declared: Settings,
  { realm }: Current,
): Promise<Plan<Outcome>> {
  if (!realm) return { steps: [], outcome: () => ({ declared }) };
  const [users, clients] = await Promise.all([
    api.users.countAll().catch(unlessForbidden),
    view.clients.all().then(({ length }) => length, unlessForbidden),
  ]);
  report.mark(deletionRisks({ kind: "realm", name: options.realm }, realm, users));
  const before = { users: users ?? "unknown", clients: clients ?? "unknown" };
  return {
    steps: [{ changes: [changeOf({ kind: "realm", name: options.realm }, { before })], run: () => api.realm.remove() }],
    outcome: () => ({ declared, before: realm, lost: { users, clients } }),
  };
}
