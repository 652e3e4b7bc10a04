import { PROFILE_PROVIDER } from "../keycloak/user-profile.js";
import { type JsonMap, mapOf, mapsIn } from "./records.js";

export const PROFILE_TEXT_KEY = "kc.user.profile.config";

/** The profile among a realm's components: JSON text in the server's export, and a map in a checked definition. */
export function profileTextIn({ components }: JsonMap): unknown {
  const [component] = mapsIn(mapOf(components)[PROFILE_PROVIDER.providerType]);
  return [mapOf(component?.config)[PROFILE_TEXT_KEY]].flat()[0];
}
