// Client registration policies: what the server requires of them, and when one does not do what it seems to.
import { REGISTRATION_POLICY_TYPE } from "../../lib/keycloak/components.js";
import type { PlainComponent } from "../../lib/parts/component.js";
import { type Config, checkName } from "../../lib/parts/provider-mappers.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { didYouMean } from "../../lib/util/suggest.js";

export const SUB_TYPES = ["anonymous", "authenticated"];
export const HOST_CHECK = "host-sending-registration-request-must-match";
export const URI_CHECK = "client-uris-must-match";

/** The server refuses a policy without these. The values are those of a new realm's. */
const REQUIRED = new Map<string, Config>([
  ["trusted-hosts", { [HOST_CHECK]: "true", [URI_CHECK]: "true" }],
  ["max-clients", { "max-clients": "200" }],
]);

export function isPolicy({ providerType }: Pick<PlainComponent, "providerType">): boolean {
  return providerType === REGISTRATION_POLICY_TYPE;
}

export function requiredConfigOf(component: Pick<PlainComponent, "type" | "providerType">): Config {
  return (isPolicy(component) && REQUIRED.get(component.type)) || {};
}

/** Whether two policies judge the same thing in the same requests. Their names are only labels. */
export function hasSamePurpose(one: PlainComponent, other: PlainComponent): boolean {
  return isPolicy(one) && one.type === other.type && one.subType === other.subType;
}

/** For a policy that the task creates or changes. */
export async function checkPolicy(
  { view, report }: Context,
  before: PlainComponent | undefined,
  policy: PlainComponent,
  siblings: PlainComponent[],
): Promise<void> {
  const { type, subType, config } = policy;
  if (!before && !subType)
    report.warn("sub_type", `without one, the policy applies to no request. Give ${SUB_TYPES.join(" or ")}.`);
  if (!before && subType && !SUB_TYPES.includes(subType))
    report.refuse("sub_type", `must be ${SUB_TYPES.join(" or ")}.${didYouMean(subType, SUB_TYPES)}`);
  const rival = siblings.find((other) => hasSamePurpose(policy, other));
  if (
    !before &&
    subType &&
    rival &&
    (type === "trusted-hosts" || type === "max-clients" || type.startsWith("allowed-"))
  )
    report.warn(
      "name",
      `'${rival.name}' is such a policy too, and a request must pass both. To allow more, change that one.`,
    );

  if (type === "trusted-hosts" && config[HOST_CHECK] === "false" && config[URI_CHECK] === "false")
    report.refuse(`config.${URI_CHECK}`, `this or ${HOST_CHECK} must be true.`);
  if (type === "max-clients" && !/^-?\d{1,9}$/.test(String(config["max-clients"])))
    report.refuse("config.max-clients", "must be a whole number.");
  // The server checks all of them at every write, also one that was deleted since.
  for (const scope of [config["allowed-client-scopes"] ?? []].flat().filter((name) => name !== "openid"))
    await checkName("config.allowed-client-scopes", view.clientScopes.whyMissing(scope), report);
}
