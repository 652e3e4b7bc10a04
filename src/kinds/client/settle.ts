// A client's own fields as the server will hold them, and what it does besides.

import { sideEffectsOfUpdating } from "../../lib/keycloak/client-side-effects.js";
import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import type { Report } from "../../lib/task/report.js";
import { isEmpty } from "../../lib/util/collections.js";
import { derivedFields, initialClient, table } from "./fields.js";
import type { Context, Options } from "./schema.js";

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

/** What the task means, with what follows from it: the fields to lay over `client`, or over a new one. */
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

/** The server deletes the authorization model of a client that can no longer have one, without a word. */
export function checkAuthorization(before: ClientFields, after: ClientFields, report: Report): void {
  const isNewlyOn = !before.authorizationServicesEnabled;
  const obstacles = [
    ["public_client", "publicClient", true, "a public client"],
    ["bearer_only", "bearerOnly", true, "a bearer-only client"],
    ["service_accounts_enabled", "serviceAccountsEnabled", false, "a client without a service account"],
  ] as const;
  for (const [option, key, value, what] of after.authorizationServicesEnabled ? obstacles : []) {
    if (Boolean(after[key]) !== value || (!isNewlyOn && Boolean(before[key]) === value)) continue;
    const advice = isNewlyOn
      ? `Set ${option}: ${!value}.`
      : "The server would delete its authorization model. If that is meant, add authorization_services_enabled: false.";
    report.refuse(option, `${what} cannot have authorization. ${advice}`);
  }
}

/** For an update. `changed` has the fields that it sets. */
export async function warnOfSideEffects(
  { view, report }: Context,
  client: Client,
  changed: ClientFields,
): Promise<void> {
  const name = `client '${client.clientId}'`;
  if (changed.authorizationServicesEnabled === false)
    report.warn("authorization_services_enabled", `turning it off deletes the authorization model of ${name}.`);
  if (changed.serviceAccountsEnabled === false)
    report.warn("service_accounts_enabled", `turning it off deletes the service account of ${name}, with its roles.`);
  if (changed.protocol)
    report.warn(
      "protocol",
      `the server replaces the scopes of ${name} with the realm's for ${changed.protocol}, and generates no keys for it.`,
    );
  for (const warning of sideEffectsOfUpdating([client], await view.settings.afterRun())) report.warn("", warning);
}
