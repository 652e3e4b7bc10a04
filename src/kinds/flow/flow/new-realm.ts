// A realm that the task itself creates cannot be asked for its providers, but the server's description has them too.
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import { type ProviderPlace, type Setting, toSettings } from "../../../lib/keycloak/flows.js";
import type { Catalogue } from "./catalogue.js";
import type { Settings } from "./settings.js";

const TYPES: Record<ProviderPlace, string> = {
  "basic-flow": "Authenticator",
  "client-flow": "ClientAuthenticator",
  "form-flow": "FormAction",
  form: "FormAuthenticator",
};

export async function readOffers({ serverInfo }: KeycloakAPI): Promise<{ catalogue: Catalogue; settings: Settings }> {
  const [providers, settings] = [new Map<string, string[]>(), new Map<string, Setting[]>()];
  for (const [place, type] of Object.entries(TYPES)) {
    const offered = await serverInfo.componentTypes(`org.keycloak.authentication.${type}`);
    providers.set(
      place,
      offered.map(({ id }) => id),
    );
    for (const { id, properties } of offered) settings.set(id, toSettings(properties));
  }
  return { catalogue: { foreignNames: [], providers }, settings };
}
