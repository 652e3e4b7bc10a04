// The server finds the provider for a JWT by its issuer, and so lets only one enabled provider have it for each use.

import type { IdentityProvider } from "../../lib/keycloak/identity-providers.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Fields } from "./schema.js";

/** Each use has a switch, and a type of provider that needs none. */
const USES = [
  { name: "JWT authorization grants", key: "jwtAuthorizationGrantEnabled", type: "jwt-authorization-grant" },
  { name: "client assertions", key: "supportsClientAssertions", type: "kubernetes" },
];
const DEFAULT_ISSUERS = new Map([
  ["google", "https://accounts.google.com"],
  ["kubernetes", "https://kubernetes.default.svc.cluster.local"],
]);

export function issuerUses({ providerId, config = {} }: Fields): string[] {
  return USES.filter(({ key, type }) => config[key] === "true" || providerId === type).map(({ name }) => name);
}

/**
 * For a provider that the run writes. The server judges it by the others as they are at that moment, so an issuer is free
 * only if one of those written `earlier` gives it up.
 */
export async function checkIssuer({ view, report }: Context, own: IdentityProvider, earlier: string[]): Promise<void> {
  const issuer = issuerOf(own);
  if (!own.enabled || !issuer || issuerUses(own).length === 0) return;
  const stored = (await view.identityProviders.all()).filter(({ alias }) => !earlier.includes(alias));
  const written = view.identityProviders.toBeWritten.filter(({ alias }) => earlier.includes(alias));
  for (const other of [...written, ...stored].filter((one) => one.alias !== own.alias && one.enabled)) {
    const use = issuerOf(other) === issuer && issuerUses(other).find((one) => issuerUses(own).includes(one));
    if (use)
      report.refuse(
        "config.issuer",
        `provider '${other.alias}' has this issuer too, and only one can take its ${use}. Disable that one or change its issuer first, in an earlier task or entry. Pruning it comes too late: it is still there when this one is written.`,
      );
  }
}

function issuerOf({ providerId = "", config }: Fields): string | undefined {
  return config?.issuer ?? DEFAULT_ISSUERS.get(providerId);
}
