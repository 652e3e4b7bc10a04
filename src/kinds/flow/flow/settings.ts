import { allSteps, type Flow } from "../../../lib/flows/model.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { Setting } from "../../../lib/keycloak/flows.js";
import { concurrently } from "../../../lib/util/concurrently.js";

/** No provider declares these, so newer servers mask them, but they only label a step for the `amr` claim. */
export const REFERENCE_KEYS = ["default.reference.value", "default.reference.maxAge"];

/** The config keys that each provider declares. One that the server does not describe has no entry. */
export type Settings = ReadonlyMap<string | undefined, Setting[] | undefined>;

/** Only for the providers that have a config in `flows`. */
export async function readSettings(api: KeycloakAPI, flows: Flow[]): Promise<Settings> {
  const providers = flows.flatMap((flow) => allSteps(flow).flatMap(({ step }) => (step.config && step.provider) || []));
  return new Map(await concurrently(new Set(providers), async (id) => [id, await api.flows.settings(id)] as const, 8));
}
