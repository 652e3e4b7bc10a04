import { FEDERATION_TYPE } from "../../lib/keycloak/components.js";
import { type PlainComponent, secretKeysOf } from "../../lib/parts/component.js";
import type { Address } from "../../lib/reconcile/change.js";
import { losesData, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import { firstNames } from "../../lib/util/wording.js";
import { HOST_CHECK, isPolicy, SUB_TYPES, URI_CHECK } from "./policies.js";

export interface ComponentChange {
  before?: PlainComponent;
  after?: PlainComponent;
  /** The others of its type and parent, as the run leaves them. */
  siblings: PlainComponent[];
}

/** The one policy that allows something, where all others forbid. */
const WEB_ORIGINS = "registration-web-origins";

/** The lists in which a further entry allows more, each with what it allows. */
const ALLOW_LISTS = {
  "trusted-hosts": "can now come from, or point at,",
  "allowed-protocol-mapper-types": "can now have mappers of type",
  "allowed-client-scopes": "can now have the scope",
  "web-origins": "can now come from scripts at",
};

export function componentRisks(at: Address, change: ComponentChange): Risk[] {
  const opened = openedRegistration(at, change);
  return [
    ...(opened.length > 0 ? opened : looserPolicy(at, change)),
    ...lostUsers(at, change),
    ...lostSecrets(at, change),
  ];
}

/** The server takes anonymous registrations from everyone, unless a policy checks the sender's host. */
export function openedRegistration(at: Address, { before, after, siblings }: ComponentChange): Risk[] {
  const checksHost = (policy?: PlainComponent): boolean =>
    policy !== undefined &&
    isPolicy(policy) &&
    policy.type === "trusted-hosts" &&
    policy.subType === "anonymous" &&
    isOn(policy, HOST_CHECK);
  if (!checksHost(before) || [after, ...siblings].some(checksHost)) return [];
  return [widensAccess(at, "Anyone can register clients in this realm, from any host and without a token.")];
}

export function lostUsers(at: Address, { before, after }: ComponentChange): Risk[] {
  if (after || before?.providerType !== FEDERATION_TYPE) return [];
  return [losesData(at, "The users that were imported through it are deleted, with their roles and groups.")];
}

function lostSecrets(at: Address, { before, after }: ComponentChange): Risk[] {
  const lost = before ? secretKeysOf(before).filter((key) => !after?.config[key]) : [];
  return lost.length > 0 ? [losesData(at, `Its secret ${firstNames(lost)} is deleted.`)] : [];
}

function looserPolicy(at: Address, { before, after }: ComponentChange): Risk[] {
  const policy = after ?? before;
  if (!policy || !isPolicy(policy) || !SUB_TYPES.includes(policy.subType ?? "")) return [];
  const mark = (effect: string): Risk =>
    widensAccess(
      at,
      `${policy.subType === "anonymous" ? "Anonymous" : "Authenticated"} client registrations ${effect}.`,
    );
  if (!after) return policy.type === WEB_ORIGINS ? [] : [mark("are no longer held to this policy")];
  if (!before && policy.type !== WEB_ORIGINS) return [];

  const effects = Object.entries(ALLOW_LISTS).flatMap(([key, effect]) => {
    const added = valuesOf(after, key).filter((value) => !valuesOf(before, key).includes(value));
    return added.length > 0 ? `${effect} ${firstNames(added)}` : [];
  });
  return [...effects, ...(before ? looserSettings(before, after) : [])].map(mark);
}

function looserSettings(before: PlainComponent, after: PlainComponent): string[] {
  const turnsOff = (key: string): boolean => isOn(before, key) && !isOn(after, key);
  const [oldLimit, limit] = [before, after].map(({ config }) => Number(config["max-clients"]));
  return [
    turnsOff(HOST_CHECK) && "are no longer checked for their sender's host",
    turnsOff(URI_CHECK) && "can now point at any host",
    !isOn(before, "allow-default-scopes") &&
      isOn(after, "allow-default-scopes") &&
      "can now have the realm's default scopes",
    Number(limit) > Number(oldLimit) && `now go on until the realm has ${limit} clients`,
  ].filter((effect) => effect !== false);
}

/** The policies' flags are all on where they are not stored. */
function isOn({ config }: PlainComponent, key: string): boolean {
  return String(config[key] ?? "true").toLowerCase() === "true";
}

function valuesOf(policy: PlainComponent | undefined, key: string): string[] {
  return [policy?.config[key] ?? []].flat();
}
