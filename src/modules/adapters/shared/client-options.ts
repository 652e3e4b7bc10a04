import type { Options } from "../../../kinds/client/schema.js";

/** Options for the client kind that change nothing, and never create the client. */
export function existingClient(realm: string, clientId: string): Options {
  const defaults = { state: "present", client_scopes_behavior: "ignore", reveal_secret: false } as const;
  return { ...defaults, realm, client_id: clientId, must_exist: true } as Options;
}
