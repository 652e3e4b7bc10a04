// A client's default and optional scopes. The server drops an unknown one, or one of another protocol, without a word.

import { isDeepStrictEqual } from "node:util";
import type { ScopeType } from "../../lib/keycloak/client-scopes.js";
import { SCOPE_TYPES } from "../../lib/keycloak/client-scopes.js";
import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import { describeLinks, linkChanges } from "../../lib/reconcile/links.js";
import type { Step } from "../../lib/reconcile/step.js";
import type { Report } from "../../lib/task/report.js";
import { sortedSet } from "../../lib/util/collections.js";
import type { Context, Options } from "./schema.js";

/** The server gives this default scope to a client with a service account at every write. */
export const SERVICE_ACCOUNT = "service_account";

export type Scopes = Record<ScopeType, string[]>;

export function scopesOf({ defaultClientScopes = [], optionalClientScopes = [] }: ClientFields): Scopes {
  return { default: defaultClientScopes, optional: optionalClientScopes };
}

export function asFields(scopes: Scopes): ClientFields {
  return { defaultClientScopes: scopes.default, optionalClientScopes: scopes.optional };
}

export function checkScopeLists(
  { default_client_scopes = [], optional_client_scopes = [], client_scopes_behavior }: Options,
  report: Report,
): void {
  if (client_scopes_behavior === "ignore") return;
  for (const name of default_client_scopes.filter((one) => optional_client_scopes.includes(one)))
    report.refuse(
      "optional_client_scopes",
      `'${name}' is in default_client_scopes too. A scope can be only one of the two.`,
    );
}

/** What the realm gives a new client of this protocol. */
export async function realmScopes({ view }: Context, protocol = "openid-connect"): Promise<Scopes> {
  const scopes = await view.defaultScopes.afterRun();
  const namesOf = (type: ScopeType): string[] =>
    scopes[type].filter((scope) => scope.protocol === protocol).map(({ name }) => name);
  return { default: namesOf("default"), optional: namesOf("optional") };
}

/** The client's scopes after the run, starting from `held`. For a new client, a given list is exact. */
export async function plannedScopes(
  context: Context,
  held: Scopes,
  client: ClientFields,
  isNew: boolean,
): Promise<Scopes> {
  const { options, view, report } = context;
  const listed =
    options.default_client_scopes ??
    (isNew && options.client_template
      ? held.default.filter((name) => !options.optional_client_scopes?.includes(name))
      : undefined);
  const ofDefault = listed && [...listed, ...(options.client_template ? [options.client_template] : [])];
  const given = {
    default: ofDefault,
    optional: options.optional_client_scopes?.filter((name) => !ofDefault?.includes(name)),
  };
  const exact = isNew || options.client_scopes_behavior !== "patch";
  const staying = (type: ScopeType, other: ScopeType): string[] =>
    held[type].filter(
      (name) =>
        !given[other]?.includes(name) &&
        (!given[type] || !exact || (name === SERVICE_ACCOUNT && client.serviceAccountsEnabled)),
    );
  const scopes = {
    default: sortedSet([...staying("default", "optional"), ...(given.default ?? [])]),
    optional: sortedSet([...staying("optional", "default"), ...(given.optional ?? [])]),
  };
  if (!isNew && options.client_scopes_behavior === "ignore") {
    for (const type of SCOPE_TYPES.filter(
      (one) => given[one] && !isDeepStrictEqual(scopes[one], sortedSet(held[one])),
    )) {
      const problem = `ignored for an existing client, which has ${sortedSet(held[type]).join(", ") || "none"}. Set client_scopes_behavior to idempotent or patch to apply the list.`;
      report.warn(`${type}_client_scopes`, problem);
    }
    return held;
  }
  for (const type of SCOPE_TYPES) {
    for (const name of scopes[type].filter((one) => !held[type].includes(one))) {
      const { protocol = client.protocol } = (await view.clientScopes.afterRun(name)) ?? {};
      report.missing(`${type}_client_scopes`, await view.clientScopes.whyMissing(name));
      if (protocol !== client.protocol)
        report.refuse(
          `${type}_client_scopes`,
          `client scope '${name}' is for ${protocol}, and this client speaks ${client.protocol}.`,
        );
    }
  }
  return scopes;
}

/** For a client that was just created, of which the server makes this scope a default one. Tells whether it wrote. */
export async function keepAccountScopeOptional(
  { api, view }: Context,
  client: Client,
  scopes: Scopes,
): Promise<boolean> {
  if (!scopes.optional.includes(SERVICE_ACCOUNT) || !scopesOf(client).default.includes(SERVICE_ACCOUNT)) return false;
  const scope = await view.clientScopes.get(SERVICE_ACCOUNT);
  await api.clients.removeScope(client, scope);
  await api.clients.addScope(client, scope, "optional");
  return true;
}

/** For a client that exists. */
export function scopeSteps({ api, view }: Context, client: Client, held: Scopes, scopes: Scopes): Step[] {
  const at = { kind: "client", name: client.clientId };
  const stepsTo = (action: "add" | "remove"): Step[] =>
    SCOPE_TYPES.flatMap((type) =>
      linkChanges(held[type], scopes[type], true)[action].map((name) => ({
        changes: describeLinks({ [action]: [name] }, { at, kind: `${type}_scope`, option: `${type}_client_scopes` }),
        async run() {
          const scope = await view.clientScopes.get(name);
          await (action === "add" ? api.clients.addScope(client, scope, type) : api.clients.removeScope(client, scope));
        },
      })),
    );
  // Removals go first, since the server ignores a scope that is still in the other list.
  return [...stepsTo("remove"), ...stepsTo("add")];
}

/** The lists that differ from `usual`, as options. */
export function scopeOptions(scopes: Scopes, usual: Scopes): object {
  const own = (names: string[]): string[] => sortedSet(names).filter((name) => name !== SERVICE_ACCOUNT);
  const differing = SCOPE_TYPES.filter((type) => !isDeepStrictEqual(own(scopes[type]), own(usual[type])));
  return Object.fromEntries(differing.map((type) => [`${type}_client_scopes`, sortedSet(scopes[type])]));
}
