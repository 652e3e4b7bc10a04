// A client's own limits for tokens and sessions. Where it has none, the realm's count.
import type { ClientFields } from "../../../lib/keycloak/clients.js";
import type { RealmRepresentation } from "../../../lib/keycloak/realm.js";
import {
  ACCESS_TOKEN_ATTRIBUTE,
  accessTokenSeconds,
  clientOfflineSeconds,
  clientSessionSeconds,
  firstPositive,
  offlineAttributeOf,
} from "../../../lib/parts/lifespans.js";
import { attributeOfLimit, SESSION_LIMITS } from "../../../lib/parts/session-limits.js";
import { locksOut } from "../../../lib/reconcile/risk.js";
import { lastsLonger, type RiskRule, turnedOn } from "../../../lib/reconcile/risk-rules.js";

type Seconds = (realm: RealmRepresentation, client: ClientFields) => number;
type Lifespan = [attribute: string, subject: string, seconds: Seconds];

const ownOrRealms = (
  attribute: string,
  subject: string,
  ofRealm: (realm: RealmRepresentation) => unknown,
): Lifespan => [attribute, subject, (realm, { attributes }) => firstPositive(attributes?.[attribute], ofRealm(realm))];

const LIFESPANS: Lifespan[] = [
  [ACCESS_TOKEN_ATTRIBUTE, "Its access tokens", accessTokenSeconds],
  ...SESSION_LIMITS.flatMap((limit): Lifespan[] => {
    const its = limit === "IdleTimeout" ? "Its idle" : "Its";
    return [
      [attributeOfLimit(limit), `${its} sessions`, (realm, client) => clientSessionSeconds(limit, realm, client)],
      [
        offlineAttributeOf(limit),
        `${its} offline sessions`,
        (realm, client) => clientOfflineSeconds(limit, realm, client),
      ],
    ];
  }),
  ownOrRealms("oauth2.device.code.lifespan", "Its device codes", (realm) => realm.oauth2DeviceCodeLifespan ?? 600),
  ownOrRealms("saml.assertion.lifespan", "Its SAML assertions", (realm) => realm.accessCodeLifespan ?? 60),
];

/** Whether the rules need the realm's settings. */
export function changesLifespans(before: ClientFields, after: ClientFields): boolean {
  return LIFESPANS.some(([attribute]) => before.attributes?.[attribute] !== after.attributes?.[attribute]);
}

export function lifespanRules(realm: RealmRepresentation): RiskRule<ClientFields>[] {
  return [
    ...LIFESPANS.map(([, subject, seconds]) => lastsLonger<ClientFields>((client) => seconds(realm, client), subject)),
    turnedOn((client) => accessTokenSeconds(realm, client) === 0, locksOut, "Its access tokens expire at once."),
  ];
}
