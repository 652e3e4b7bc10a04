// An API takes the access tokens that name it in their audience.
import type { ProtocolMapper } from "../keycloak/client-scopes.js";
import { locksOut, widensAccess } from "../reconcile/risk.js";
import { gained, isOn, lost, type RiskRule } from "../reconcile/risk-rules.js";

/** A client or a client scope. */
interface WithMappers {
  protocolMappers?: ProtocolMapper[];
}

function audiencesOf({ protocolMappers = [] }: WithMappers): string[] {
  return protocolMappers
    .filter(
      ({ protocolMapper, config }) => protocolMapper === "oidc-audience-mapper" && isOn(config?.["access.token.claim"]),
    )
    .flatMap(({ config }) => config?.["included.client.audience"] || config?.["included.custom.audience"] || []);
}

export const AUDIENCE_RULES: RiskRule<WithMappers>[] = [
  gained({ items: audiencesOf }, widensAccess, (names) => `Its access tokens are also valid at ${names}.`),
  lost(
    { items: audiencesOf },
    locksOut,
    (names) => `Its access tokens lose the audience ${names}, which may refuse them.`,
  ),
];
