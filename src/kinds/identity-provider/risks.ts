// How far the realm trusts a provider, and whose logins depend on it.
import { rebindingRisks } from "../../lib/parts/binding-risks.js";
import { IDENTITY_PROVIDER_FIELDS } from "../../lib/parts/flow-bindings.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { locksOut, losesData, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import {
  applyRules,
  gained,
  isOn,
  lost,
  markRisks,
  onlyWhile,
  onlyWidening,
  type RiskRule,
  raised,
  removed,
  replaced,
  turnedOff,
  turnedOn,
  when,
} from "../../lib/reconcile/risk-rules.js";
import { counted } from "../../lib/util/wording.js";
import { type Fields, SECRET_KEY } from "./schema.js";

type Rule = RiskRule<Fields>;

const setting =
  (key: string) =>
  ({ config }: Fields): string | undefined =>
    config?.[key];
const itemsOf =
  (key: string) =>
  ({ config }: Fields): string[] =>
    (config?.[key] ?? "").split(",").flatMap((item) => item.trim() || []);
const letsIn = ({ enabled, linkOnly }: Fields): boolean => enabled !== false && !linkOnly;
const checksSignatures = (provider: Fields): boolean => isOn(provider.config?.validateSignature);
const filtersByClaim = (provider: Fields): boolean => isOn(provider.config?.filteredByClaim);

const UNSIGNED = "Its answers are taken without checking their signature.";
/** The keys that say which server vouches for users. */
const ENDPOINTS = [
  ...["authorizationUrl", "tokenUrl", "userInfoUrl", "jwksUrl", "tokenIntrospectionUrl", "baseUrl", "apiUrl"],
  ...["singleSignOnServiceUrl", "artifactResolutionServiceUrl", "metadataDescriptorUrl"],
];
/** The keys that say which part of an answer finds the linked user. */
const SUBJECT_KEYS = ["principalType", "principalAttribute", "userIDClaim"];

/** These hold for a new provider too. */
const TRUST: Rule[] = [
  turnedOn(letsIn, widensAccess, "Whoever it vouches for can log in to the realm."),
  turnedOn("trustEmail", widensAccess, "The email addresses that it reports count as verified."),
  turnedOn(
    "addReadTokenRoleOnCreate",
    widensAccess,
    "Its new users gain the role read-token, and can read the tokens that it issued.",
  ),
  turnedOn(setting("supportsClientAssertions"), widensAccess, "Clients can prove who they are with what it signs."),
  turnedOn(
    setting("jwtAuthorizationGrantEnabled"),
    widensAccess,
    "What it signs can be exchanged for a user's tokens.",
  ),
  turnedOn(setting("disableNonce"), widensAccess, "Its ID tokens can be replayed, since no nonce is checked."),
];

/** An endpoint that only gains TLS stays the same server. */
const movesEndpoint = (before: Fields, after: Fields): boolean =>
  ENDPOINTS.some((key) => {
    const [old, next] = [before.config?.[key], after.config?.[key]];
    return old && next && next !== old && next !== old.replace(/^http:/, "https:");
  });

/** Without a list, every domain is let in. */
const domains = {
  items: (provider: Fields): string[] =>
    provider.config?.hostedDomain ? itemsOf("hostedDomain")(provider) : ["any domain"],
  isWithin: (domain: string, other: string): boolean => domain === other || ["any domain", "*"].includes(other),
};

function keyRules(key: string): Rule[] {
  const lacksOneOf = (provider: Fields, other: Fields): boolean =>
    itemsOf(key)(other).some((item) => !itemsOf(key)(provider).includes(item));
  return [
    when(lacksOneOf, widensAccess, "Whoever holds the newly trusted key can vouch for its users."),
    when(
      (before, after) => lacksOneOf(after, before),
      locksOut,
      "Answers that it signs with a key that is no longer listed are refused.",
    ),
  ];
}

const CHANGES: Rule[] = [
  turnedOff(letsIn, locksOut, "Nobody can log in through it any more."),
  turnedOn(
    "storeToken",
    widensAccess,
    "The tokens that it issues are stored, for users with the role read-token to read.",
  ),
  turnedOff(checksSignatures, widensAccess, UNSIGNED),
  onlyWhile(checksSignatures, ["signingCertificate", "publicKeySignatureVerifier"].flatMap(keyRules)),
  turnedOff(setting("wantAssertionsSigned"), widensAccess, "Its assertions no longer need a signature of their own."),
  turnedOff(setting("wantAssertionsEncrypted"), widensAccess, "Its assertions may come without encryption."),
  turnedOff(setting("wantAuthnRequestsSigned"), widensAccess, "The realm no longer signs its requests to it."),
  turnedOff(setting("forceAuthn"), widensAccess, "A session at the provider is enough, without a new login there."),
  turnedOff(setting("pkceEnabled"), widensAccess, "A stolen code of it can be redeemed, since PKCE is no longer used."),
  onlyWhile(
    ({ config }) => isOn(config?.pkceEnabled),
    [
      turnedOff(
        ({ config }) => config?.pkceMethod === "S256",
        widensAccess,
        "Whoever sees a request to it can redeem the code, since PKCE is plain.",
      ),
    ],
  ),
  turnedOn(setting("disableTypeClaimCheck"), widensAccess, "Any type of token that it issues is accepted."),
  ...["supportsClientAssertionReuse", "jwtAuthorizationGrantAssertionReuseAllowed"].map((key) =>
    turnedOn(setting(key), widensAccess, "What it signs can be used more than once."),
  ),
  turnedOff(
    setting("supportsClientAssertions"),
    locksOut,
    "Clients can no longer prove who they are with what it signs.",
  ),
  turnedOff(setting("jwtAuthorizationGrantEnabled"), locksOut, "What it signs can no longer be exchanged for tokens."),
  raised(
    setting("allowedClockSkew"),
    widensAccess,
    (_from, to) => `Its answers are accepted up to ${counted(to, "second")} after they expire.`,
  ),
  replaced(setting("authnContextClassRefs"), widensAccess, "It may vouch for a weaker login than before."),
  turnedOn(
    ({ config }) => config?.syncMode === "FORCE",
    widensAccess,
    "It overwrites the email address and name of linked users at every login.",
  ),
  when(movesEndpoint, widensAccess, "Whoever runs the server at its new address can log in as its linked users."),
  ...["issuer", "idpEntityId", "tenantId"].map((key) =>
    replaced(setting(key), widensAccess, "Answers from another issuer are accepted."),
  ),
  ...["issuer", "idpEntityId", "tenantId"].map(
    (key): Rule =>
      onlyWhile(setting(key), [replaced(setting(key), locksOut, "Answers from its present issuer are refused.")]),
  ),
  gained(domains, widensAccess, (names) => `Accounts of ${names} can log in through it.`),
  lost(domains, locksOut, () => "Accounts of the domains that it no longer lists cannot log in through it."),
  turnedOff(filtersByClaim, widensAccess, "All its users can log in, since no claim is required any more."),
  turnedOn(filtersByClaim, locksOut, "Its users who lack the required claim can no longer log in."),
  onlyWhile(
    filtersByClaim,
    ["claimFilterName", "claimFilterValue"].flatMap((key) => [
      replaced(setting(key), widensAccess, "Other users of it may meet the required claim."),
      replaced(setting(key), locksOut, "Some of its users may no longer meet the required claim."),
    ]),
  ),
  ...SUBJECT_KEYS.map((key) =>
    replaced(setting(key), locksOut, "Its users are known by another id, so their links no longer match."),
  ),
  removed(setting(SECRET_KEY), losesData, "Its stored client secret is erased."),
];

export function providerRisks(at: Address, before: Fields | undefined, after: Fields): Risk[] {
  if (before) {
    const risks = applyRules([...TRUST, ...CHANGES], at, before, after);
    return before.enabled === false ? risks.filter(({ risk }) => risk !== "locks_out") : risks;
  }
  if (after.enabled === false) return [];
  // A SAML answer comes through the browser, so without a signature anyone can write one.
  const isForgeable = after.config?.singleSignOnServiceUrl && !checksSignatures(after);
  return [...applyRules(TRUST, at, { enabled: false }, after), ...(isForgeable ? [widensAccess(at, UNSIGNED)] : [])];
}

export async function markProviderRisks(
  context: Context,
  at: Address,
  before: Fields | undefined,
  after: Fields,
): Promise<void> {
  markRisks(context, providerRisks(at, before, after));
  for (const [slot, key] of Object.entries(IDENTITY_PROVIDER_FIELDS)) {
    // A new provider's flow after the login can only add to what is asked.
    if (!before && slot === "post_login") continue;
    const risks = await rebindingRisks(context, { at, slot, from: before?.[key], to: after[key] });
    markRisks(context, before ? risks : onlyWidening(risks));
  }
}

/** `linked` is undefined where the account may not count the users. */
export function lostLinks(at: Address, linked: number | undefined): Risk[] {
  if (linked === 0) return [];
  const whose =
    linked === undefined ? "all its users (counting them needs view-users)" : `up to ${counted(linked, "user")}`;
  return [
    losesData(
      at,
      `Deleting identity provider '${at.name}' cuts the links of ${whose}, and creating it again restores none.`,
    ),
  ];
}

export function deletionRisks(at: Address, provider: Fields, linked: number | undefined): Risk[] {
  return [
    ...lostLinks(at, linked),
    ...(provider.config?.[SECRET_KEY] ? [losesData(at, "Its stored client secret is erased.")] : []),
    ...(letsIn(provider) ? [locksOut(at, "Nobody can log in through it any more.")] : []),
  ];
}
