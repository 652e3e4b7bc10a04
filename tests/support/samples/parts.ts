import { deadEnd } from "../loopback.js";

/** For addresses that are stored but never used. */
export const port = await deadEnd();

export const identityProviders = [{ alias: "github", providerId: "github", config: { clientId: "unused" } }];

export function names(records = []) {
  return records.map(({ name }) => name).sort();
}

export function claimMapper(n) {
  const config = { "claim.name": `claim ${n}`, "claim.value": "sample", "access.token.claim": true };
  return { name: `claim ${n}`, protocol_mapper: "oidc-hardcoded-claim-mapper", config };
}
