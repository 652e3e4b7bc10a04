// Flows and mappers hold roles and groups by name, and the server checks none of them.

import type { ProtocolMapper } from "../keycloak/client-scopes.js";
import type { Context } from "../reconcile/kind.js";
import { concurrently } from "../util/concurrently.js";

export interface Mention {
  /** As in "mapper 'staff' of identity provider 'github'". */
  place: string;
  /** A client's role is written CLIENT_ID.ROLE. */
  roles: string[];
  groupPaths: string[];
}

export interface MentionSource {
  what: string;
  /** The changes that leave its mentions behind. */
  breaksAt: ("role deletion" | "group deletion" | "group move")[];
  read(context: Context): Promise<Mention[]>;
}

const ROLE_KEYS = ["role", "condUserRole", "forceOtpRole", "skipOtpRole"];
const GROUP_KEYS = ["group", "groups.path"];
const STEPS_WITH_ROLES = ["conditional-user-role", "auth-conditional-otp-form"];

export const MENTION_SOURCES: MentionSource[] = [
  { what: "flows", breaksAt: ["role deletion"], read: inFlows },
  { what: "protocol mappers", breaksAt: ["role deletion"], read: inProtocolMappers },
  // The server makes these follow a move.
  { what: "identity providers", breaksAt: ["role deletion", "group deletion"], read: inIdentityProviders },
  { what: "user federations", breaksAt: ["role deletion", "group deletion", "group move"], read: inFederations },
];

async function inFlows({ api, view }: Context): Promise<Mention[]> {
  const byFlow = await concurrently(await view.flows.all(), async ({ alias }) => {
    const steps = (await api.flows.executions(alias)).filter(
      ({ providerId = "", authenticationConfig }) => authenticationConfig && STEPS_WITH_ROLES.includes(providerId),
    );
    return concurrently(steps, async ({ providerId, authenticationConfig = "" }) =>
      mention(`step '${providerId}' of flow '${alias}'`, (await api.flows.config(authenticationConfig)).config),
    );
  });
  return byFlow.flat();
}

async function inProtocolMappers({ view }: Context): Promise<Mention[]> {
  const [clients, scopes] = await Promise.all([view.clients.all(), view.clientScopes.all()]);
  const inMappers = (owner: string, mappers: ProtocolMapper[] = []): Mention[] =>
    mappers.map(({ name, config }) => mention(`mapper '${name}' of ${owner}`, config));
  return [
    ...clients.flatMap(({ clientId, protocolMappers }) => inMappers(`client '${clientId}'`, protocolMappers)),
    ...scopes.flatMap(({ name, protocolMappers }) => inMappers(`client scope '${name}'`, protocolMappers)),
  ];
}

async function inIdentityProviders({ api, view }: Context): Promise<Mention[]> {
  const byProvider = await concurrently(await view.identityProviders.all(), async ({ alias }) =>
    (await api.identityProviders.mappers(alias)).map(({ name, config }) =>
      mention(`mapper '${name}' of identity provider '${alias}'`, config),
    ),
  );
  return byProvider.flat();
}

async function inFederations({ api }: Context): Promise<Mention[]> {
  const byFederation = await concurrently(await api.federations.list(), async (federation) =>
    (await api.federations.mappers(federation)).map(({ name, config }) =>
      mention(`mapper '${name}' of user federation '${federation.name}'`, config),
    ),
  );
  return byFederation.flat();
}

export function mention(place: string, config: Record<string, string | string[]> = {}): Mention {
  const valuesOf = (keys: string[]): string[] => keys.flatMap((key) => config[key] ?? []);
  return { place, roles: valuesOf(ROLE_KEYS), groupPaths: valuesOf(GROUP_KEYS) };
}
