// The risks of creating, changing and deleting a client. Those of its roles and flows are told where these are planned.
import type { ClientFields } from "../../../lib/keycloak/clients.js";
import type { RealmRepresentation } from "../../../lib/keycloak/realm.js";
import { AUDIENCE_RULES } from "../../../lib/parts/audience-risks.js";
import type { Address } from "../../../lib/reconcile/change.js";
import { locksOut, losesData, type Risk, widensAccess } from "../../../lib/reconcile/risk.js";
import {
  applyRules,
  gained,
  isOn,
  lost,
  lowered,
  onlyWhile,
  onlyWidening,
  type RiskRule,
  raised,
  replaced,
  turnedOff,
  turnedOn,
} from "../../../lib/reconcile/risk-rules.js";
import { initialClient } from "../fields.js";
import { SERVICE_ACCOUNT, scopesOf } from "../scopes.js";
import { ADDRESS_RULES, NEW_ADDRESS_RULES } from "./addresses.js";
import { attribute, OPEN_SAML_RULES, OPENID_RULES, PRIVATE_KEYS, SAML_RULES, usesSecret } from "./checks.js";
import { lifespanRules } from "./lifespans.js";

type Rule = RiskRule<ClientFields>;
type Grant = [isAllowed: (client: ClientFields) => unknown, name: string];

const isSaml = ({ protocol }: ClientFields): boolean => protocol === "saml";
const addressOf = ({ clientId = "" }: ClientFields): Address => ({ kind: "client", name: clientId });
const confidential =
  (read: Grant[0]) =>
  (client: ClientFields): unknown =>
    !client.publicClient && read(client);

const IMPLICIT: Grant = [
  (client) => client.implicitFlowEnabled,
  "the implicit flow, which puts them into the browser's address",
];
const PASSWORD: Grant = [
  (client) => client.directAccessGrantsEnabled,
  "password grants, which bypass the browser flow",
];
const OPENID_GRANTS: Grant[] = [
  [(client) => client.standardFlowEnabled, "browser logins"],
  IMPLICIT,
  PASSWORD,
  [confidential((client) => client.serviceAccountsEnabled), "its service account"],
  [attribute("oauth2.device.authorization.grant.enabled"), "device logins"],
  [confidential(attribute("oidc.ciba.grant.enabled")), "backchannel logins"],
  [confidential(attribute("standard.token.exchange.enabled")), "token exchange"],
  [confidential(attribute("oauth2.jwt.authorization.grant.enabled")), "JWT grants"],
  [(client) => attribute("use.refresh.tokens")(client) || true, "refresh tokens"],
  [confidential(attribute("client_credentials.use_refresh_token")), "refresh tokens of its service account"],
];
const SAML_GRANTS: Grant[] = [
  [(client) => client.standardFlowEnabled, "browser logins"],
  [attribute("saml.allow.ecp.flow"), "the ECP flow, which bypasses the browser"],
  [(client) => Boolean(attribute("saml_idp_initiated_sso_url_name")(client)), "logins that it did not ask for"],
];

const grantGained = ([isAllowed, name]: Grant): Rule =>
  turnedOn(isAllowed, widensAccess, `It can get tokens through ${name}.`);
const grantRules = (grants: Grant[]): Rule[] =>
  grants.flatMap((grant) => [
    grantGained(grant),
    turnedOff(grant[0], locksOut, `It can no longer get tokens through ${grant[1].replace(/, which .*/, "")}.`),
  ]);

/** The server adds and keeps the service account's scope by itself. */
function scopeNames(client: ClientFields, ...types: ("default" | "optional")[]): string[] {
  return types.flatMap((type) => scopesOf(client)[type]).filter((name) => name !== SERVICE_ACCOUNT);
}

const optionalScopesGained: Rule = (before, after, at) => {
  const held = scopeNames(before, "default");
  return gained<ClientFields>(
    { items: (client) => scopeNames(client, "optional").filter((name) => !held.includes(name)) },
    widensAccess,
    (names) => `It can ask for the scopes ${names}.`,
  )(before, after, at);
};

const SCOPE_RULES: Rule[] = [
  ...AUDIENCE_RULES,
  turnedOn("fullScopeAllowed", widensAccess, "Its tokens carry all roles of a user, not only those in its scope."),
  gained(
    { items: (client) => scopeNames(client, "default") },
    widensAccess,
    (names) => `All its tokens get the scopes ${names}.`,
  ),
  optionalScopesGained,
  lost(
    { items: (client) => scopeNames(client, "default", "optional") },
    locksOut,
    (names) => `Its tokens lose the scopes ${names}, and a login that asks for one fails.`,
  ),
];

const GENERAL_RULES: Rule[] = [
  turnedOn("enabled", widensAccess, "It can log users in and get tokens again."),
  turnedOff("enabled", locksOut, "Nobody can log in through it, and its tokens can no longer be refreshed."),
  replaced("clientId", locksOut, "Applications that use its present client id can no longer log anyone in."),
  turnedOff("bearerOnly", widensAccess, "It can start logins and get tokens of its own."),
  turnedOn("bearerOnly", locksOut, "It can no longer start logins or get tokens."),
  turnedOff("consentRequired", widensAccess, "It gets users' data without their consent."),
  onlyWhile(
    (client) => client.directAccessGrantsEnabled,
    [turnedOn("consentRequired", locksOut, "Its password grants fail, since they cannot ask for consent.")],
  ),
  raised("notBefore", locksOut, "Its tokens from before the new revocation time stop working."),
  lowered("notBefore", widensAccess, "Its tokens that were revoked by their age are valid again."),
  ...PRIVATE_KEYS.map((key) =>
    replaced(attribute(key), losesData, `The private key in ${key} is overwritten or erased.`),
  ),
];

/** What the server deletes with a switch, by the switch's option. */
export function deletedWithSwitches(before: ClientFields, after: ClientFields): { option: string; what: string }[] {
  const name = `client '${before.clientId}'`;
  const switches = [
    ["authorization_services_enabled", "authorizationServicesEnabled", `the authorization model of ${name}`],
    ["service_accounts_enabled", "serviceAccountsEnabled", `the service account of ${name}, with its roles`],
  ] as const;
  return switches.filter(([, key]) => before[key] && !after[key]).map(([option, , what]) => ({ option, what }));
}

/** `realm` has the lifespans that count where the client has none of its own. */
export function updateRisks(before: ClientFields, after: ClientFields, realm: RealmRepresentation): Risk[] {
  const at = addressOf(after);
  const ofProtocol = isSaml(after)
    ? [...grantRules(SAML_GRANTS), ...SAML_RULES]
    : [...grantRules(OPENID_GRANTS), ...OPENID_RULES];
  const rules = [...ofProtocol, ...SCOPE_RULES, ...lifespanRules(realm)];
  const changesProtocol = (before.protocol ?? "openid-connect") !== (after.protocol ?? "openid-connect");
  const risks = [
    ...applyRules([...GENERAL_RULES, ...ADDRESS_RULES], at, before, after),
    ...(changesProtocol
      ? [locksOut(at, "Logins in its present protocol fail."), ...creationRisks(after, after, realm)]
      : applyRules(rules, at, before, after)),
    ...deletedWithSwitches(before, after).map(({ what }) => losesData(at, `The server deletes ${what}.`)),
  ];
  return before.enabled === false ? risks.filter(({ risk }) => risk !== "locks_out") : risks;
}

/** Only what is unusually open. The password grants that the server gives a new client unasked do not count. */
export function creationRisks(client: ClientFields, declared: ClientFields, realm: RealmRepresentation): Risk[] {
  const usual = { ...initialClient(client.protocol), directAccessGrantsEnabled: false };
  const hasOpenPasswordGrants = client.publicClient && isOn(declared.directAccessGrantsEnabled);
  const ofProtocol = isSaml(client)
    ? OPEN_SAML_RULES
    : [IMPLICIT, ...(hasOpenPasswordGrants ? [PASSWORD] : [])].map(grantGained);
  return onlyWidening(
    applyRules([...NEW_ADDRESS_RULES, ...ofProtocol, ...lifespanRules(realm)], addressOf(client), usual, client),
  );
}

export function deletionRisks(client: ClientFields): Risk[] {
  const at = addressOf(client);
  const gone = [
    usesSecret(client) && !client.bearerOnly ? "its secret" : [],
    PRIVATE_KEYS.some((key) => client.attributes?.[key]) ? "its private keys" : [],
    client.serviceAccountsEnabled ? "its service account" : [],
    client.authorizationServicesEnabled ? "its authorization model" : [],
  ].flat();
  return [
    ...(gone.length > 0 ? [losesData(at, `The client is deleted with ${gone.join(" and ")}.`)] : []),
    ...(client.enabled === false ? [] : [locksOut(at, "All logins through it fail, and its sessions and tokens end.")]),
  ];
}
