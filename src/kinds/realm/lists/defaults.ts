// The roles that a realm gives to every user, and the scopes that it gives to new clients.

import { DEFAULTS, type Holder } from "../../../lib/effects/holdings/holder.js";
import { planGrants } from "../../../lib/effects/holdings/planning.js";
import type { ScopeType } from "../../../lib/keycloak/client-scopes.js";
import { SCOPE_TYPES } from "../../../lib/keycloak/client-scopes.js";
import type { Role } from "../../../lib/keycloak/roles.js";
import { DEFAULT_ROLE_PREFIX } from "../../../lib/parts/built-in-roles.js";
import type { Change } from "../../../lib/reconcile/change.js";
import {
  contradictionsIn,
  describeLinks,
  type LinkChanges,
  type LinkEntry,
  linkChanges,
  namesIn,
} from "../../../lib/reconcile/links.js";
import type { Step } from "../../../lib/reconcile/step.js";
import type { Report } from "../../../lib/task/report.js";
import { sortedSet, withoutEmpty } from "../../../lib/util/collections.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import type { Settings } from "../fields.js";
import { type Context, type Options, prunes } from "../schema.js";
import { INITIAL_LISTS, type Lists } from "./read.js";

const SCOPE_OPTIONS = { default: "default_default_client_scopes", optional: "default_optional_client_scopes" } as const;
/** Every realm has this scope too, in neither list. */
const UNLISTED_SCOPE = "service_account";

export function checkDefaults(options: Options, report: Report): void {
  for (const option of ["default_roles", SCOPE_OPTIONS.default, SCOPE_OPTIONS.optional] as const)
    for (const problem of contradictionsIn(options[option] ?? [])) report.refuse(option, problem);
  for (const name of wantedScopes(options, "default").filter((one) => wantedScopes(options, "optional").includes(one)))
    report.refuse(
      SCOPE_OPTIONS.optional,
      `'${name}' is in ${SCOPE_OPTIONS.default} too. A scope can be only one of the two.`,
    );
}

/** Tells the view what becomes of the default roles and groups. `realm` is undefined for a new one. */
export function planDefaultGrants(
  context: Context,
  realm: Settings | undefined,
  after: Settings,
  heldRoles: string[],
): void {
  const { options, view } = context;
  const at = { kind: "realm", name: options.realm };
  const plan = (holder: Holder, kind: string, { add, remove }: LinkChanges): void => {
    const [given, taken] = [add, remove].map((names) => names.map((name) => ({ kind, name })));
    planGrants(context, { at, holder, fate: "updated", given, taken });
  };
  view.grants.createsRealm = !realm;
  const defaultRole = {
    kind: "role",
    name: realm?.defaultRole?.name ?? DEFAULT_ROLE_PREFIX + options.realm.toLowerCase(),
  };
  plan(defaultRole, "role", linkChanges(heldRoles, options.default_roles, prunes(options, "default_roles")));
  plan(DEFAULTS, "group", linkChanges(realm?.defaultGroups ?? [], after.defaultGroups, true));
}

export async function defaultRoleSteps(
  { options, api, view, report }: Context,
  held: string[],
  isNew: boolean,
): Promise<Step[]> {
  const changes = linkChanges(held, options.default_roles, prunes(options, "default_roles"));
  const roles = view.roles();
  for (const name of isNew ? [] : changes.add) report.missing("default_roles", await roles.whyMissing(name));
  return (["add", "remove"] as const)
    .filter((action) => changes[action].length > 0)
    .map((action) => ({
      changes: describe(options, { [action]: changes[action] }, "default_role", "default_roles"),
      async run() {
        const parts = await Promise.all(changes[action].map((name) => roles.get(name)));
        await api.roles.changeComposites((await api.realm.get()).defaultRole as Role, action, parts);
      },
    }));
}

export async function defaultScopeSteps(
  { options, api, view, report }: Context,
  held: Lists["scopes"],
  isNew: boolean,
): Promise<Step[]> {
  const [removals, additions]: [Step[], Step[]] = [[], []];
  const builtIn = [...held.default, ...held.optional, UNLISTED_SCOPE];
  for (const type of SCOPE_TYPES) {
    const option = SCOPE_OPTIONS[type];
    const { add, remove } = linkChanges(held[type], options[option], prunes(options, option));
    const moving = held[type].filter((name) =>
      wantedScopes(options, type === "default" ? "optional" : "default").includes(name),
    );
    for (const name of sortedSet([...remove, ...moving])) {
      const run = async (): Promise<void> => {
        const scope = await view.clientScopes.find(name);
        if (scope) await api.clientScopes.removeFromRealm(scope);
      };
      removals.push({ changes: describe(options, { remove: [name] }, `${type}_scope`, option), run });
    }
    for (const name of add) {
      if (!isNew) report.missing(option, await view.clientScopes.whyMissing(name));
      else if (!builtIn.includes(name))
        report.refuse(
          option,
          `a new realm has no client scope '${name}'.${didYouMean(name, builtIn)} Create it with clientscope, whose option type puts it here.`,
        );
      const run = async (): Promise<void> => api.clientScopes.addToRealm(await view.clientScopes.get(name), type);
      additions.push({ changes: describe(options, { add: [name] }, `${type}_scope`, option), run });
    }
  }
  // The server refuses a scope that is still in the other list.
  return [...removals, ...additions];
}

/** Each list as what it has more, and less, than a new realm's. */
export function defaultsAsOptions({ defaultRoles, scopes }: Lists): object {
  const entries = (held: string[], initial: string[]): LinkEntry[] => {
    const { add, remove } = linkChanges(initial, held, true);
    return [...add, ...remove.map((name) => ({ name, state: "absent" }) as const)];
  };
  return withoutEmpty({
    default_roles: entries(defaultRoles, INITIAL_LISTS.defaultRoles),
    ...Object.fromEntries(
      SCOPE_TYPES.map((type) => [SCOPE_OPTIONS[type], entries(scopes[type], INITIAL_LISTS.scopes[type])]),
    ),
  });
}

function wantedScopes(options: Options, type: ScopeType): string[] {
  return namesIn(options[SCOPE_OPTIONS[type]] ?? [], "present");
}

function describe({ realm }: Options, links: Partial<LinkChanges>, kind: string, option: string): Change[] {
  return describeLinks(links, { at: { kind: "realm", name: realm }, kind, option });
}
