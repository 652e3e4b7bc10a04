import { hardcodedClaim } from "../clients.js";

export const identityProviders = [{ alias: "github", providerId: "github", config: { clientId: "unused" } }];

export function names(records = []) {
  return records.map(({ name }) => name).sort();
}

export function claimMapper(n) {
  return hardcodedClaim(`claim ${n}`, "sample");
}
