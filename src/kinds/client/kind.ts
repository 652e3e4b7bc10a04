import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import type { Role } from "../../lib/keycloak/roles.js";
import { DOT_SEGMENT_PROBLEM, isDotSegment } from "../../lib/keycloak/segments.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { checkMappers, toMapperOptions } from "../../lib/parts/protocol-mappers.js";
import { checkRoleLists, toRoleLists } from "../../lib/parts/role-lists.js";
import type { Gathered, Kind } from "../../lib/reconcile/kind.js";
import { isEmpty, withoutEmpty } from "../../lib/util/collections.js";
import { declaredFields } from "./declared.js";
import { derivedFields, initialClient, table } from "./fields.js";
import { planMissing, reportMissing } from "./must-exist.js";
import { checkOverrides, overrideOptions } from "./overrides.js";
import { type Outcome, planAbsent, planPresent } from "./plan.js";
import { type Current, isGivenByServer } from "./roles.js";
import type { Context, Options } from "./schema.js";
import { checkScopeLists, realmScopes, scopeOptions, scopesOf } from "./scopes.js";

const blank = (): Current => ({ scopeMappings: [], accountRoles: [] });

export interface Found extends Gathered {
  client?: Client;
}

export const kind: Kind<Options, ClientFields, Current, Outcome, Found> = {
  check(options, report) {
    const declared = declaredFields(options, report);
    if (declared.clientId === undefined && !options.id)
      report.refuse("client_id", "required, unless id finds the client.");
    if (isDotSegment(options.id)) report.refuse("id", DOT_SEGMENT_PROBLEM);
    checkMappers(options.protocol_mappers, report);
    checkOverrides(options, report);
    checkScopeLists(options, report);
    for (const option of ["scope_mappings", "service_account_roles"] as const)
      checkRoleLists(options[option], option, report);
    return declared;
  },

  async read(context, { clientId }) {
    const { options, api, view } = context;
    const client =
      (options.id && (await api.clients.findById(options.id))) || (clientId && (await view.clients.find(clientId)));
    if (!client) return blank();
    const reads = (option: unknown): boolean =>
      options.state === "gathered" || (options.state === "present" && option !== undefined);
    const [scopeMappings, accountRoles] = await Promise.all([
      reads(options.scope_mappings) ? api.scopeMappingsOf("clients").list(client.id) : [],
      reads(options.service_account_roles) ? readAccountRoles(context, client) : [],
    ]);
    return { client, scopeMappings, accountRoles };
  },

  blank,

  async plan(context, declared, current) {
    if (context.options.must_exist && !current.client) return planMissing(context, declared);
    return (context.options.state === "absent" ? planAbsent : planPresent)(context, declared, current);
  },

  async gather(context, { clientId }, { client, scopeMappings, accountRoles }) {
    const { options, view } = context;
    if (options.must_exist && !client) await reportMissing(context, clientId);
    if (!client) return { gathered: { ...(clientId ? { client_id: clientId } : { id: options.id }), state: "absent" } };
    const { protocol = "openid-connect" } = client;
    const scopes = scopeOptions(scopesOf(client), await realmScopes(context, protocol));
    const { "saml.artifact.binding.identifier": _fromClientId, ...attributes } = client.attributes ?? {};
    const base = {
      ...initialClient(protocol),
      ...derivedFields(client),
      redirectUris: derivedFields({ ...client, redirectUris: undefined }).redirectUris,
    };
    const gathered = {
      ...table.gather({ adminUrl: "", ...client, attributes }, base),
      ...(await overrideOptions(view, client.authenticationFlowBindingOverrides)),
      ...(!isEmpty(scopes) && { ...scopes, client_scopes_behavior: "idempotent" }),
      ...withoutEmpty({
        protocol_mappers: toMapperOptions(client.protocolMappers ?? [], protocol),
        scope_mappings: toRoleLists(scopeMappings),
        service_account_roles: toRoleLists(accountRoles.filter((role) => !isGivenByServer(role))),
      }),
    };
    return { gathered, client };
  },
};

async function readAccountRoles({ options, api, report }: Context, client: Client): Promise<Role[]> {
  const account = client.serviceAccountsEnabled ? await api.users.serviceAccountOf(client) : undefined;
  if (!account) return [];
  if (options.state !== "gathered") return api.roles.heldBy(account);
  const roles = await api.roles.heldBy(account).catch(unlessForbidden);
  if (!roles) report.warn("service_account_roles", "left out, since reading them needs the role view-users.");
  return roles ?? [];
}
