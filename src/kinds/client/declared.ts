// The fields that a task gives a client, and those that follow from them.

import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import type { Report } from "../../lib/task/report.js";
import { isEmpty } from "../../lib/util/collections.js";
import { derivedFields, initialClient, table } from "./fields.js";
import type { Options } from "./schema.js";

export function declaredFields(options: Options, report: Report): ClientFields {
  const { secret, ...declared } = table.declared(options);
  if (secret === "")
    report.warn("secret", "it is empty, so the client keeps the secret that it has or gets one from the server.");
  const attributes = { ...declared.attributes };
  if (options.valid_post_logout_redirect_uris)
    attributes["post.logout.redirect.uris"] = options.valid_post_logout_redirect_uris.join("##");
  if (options.backchannel_logout_url !== undefined)
    attributes["backchannel.logout.url"] = options.backchannel_logout_url;
  return { ...declared, ...(secret && { secret }), ...(!isEmpty(attributes) && { attributes }) };
}

/** The declared fields, and those that the server would derive from them. */
export function effectiveFields(declared: ClientFields, client: Client | undefined, report: Report): ClientFields {
  const fields = { ...(!client && derivedFields(declared)), ...declared };
  const before = client ?? initialClient(declared.protocol);
  if (fields.authorizationServicesEnabled && !before.authorizationServicesEnabled)
    fields.serviceAccountsEnabled ??= true;
  if (fields.publicClient ?? before.publicClient) {
    if (declared.secret)
      report.warn("secret", "not stored, since the client is public. Set public_client: false to give it a secret.");
    // The server erases it at any update of a public client.
    fields.secret = before.publicClient ? undefined : "";
  }
  return fields;
}
