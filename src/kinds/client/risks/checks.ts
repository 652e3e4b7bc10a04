// What the server checks of a client and its requests: who it is, PKCE, bound tokens, signatures.
import type { ClientFields } from "../../../lib/keycloak/clients.js";
import { LEVEL_MAP, loweredLevels } from "../../../lib/parts/login-levels.js";
import { locksOut, losesData, widensAccess } from "../../../lib/reconcile/risk.js";
import {
  isOn,
  lowered,
  onlyWhile,
  type RiskRule,
  raised,
  removed,
  replaced,
  turnedOff,
  turnedOn,
  when,
} from "../../../lib/reconcile/risk-rules.js";
import { isMask } from "../../../lib/util/masks.js";

type Rule = RiskRule<ClientFields>;

export const attribute =
  (key: string) =>
  ({ attributes }: ClientFields): string | undefined =>
    attributes?.[key];

const authenticatorOf = ({ clientAuthenticatorType }: ClientFields): string =>
  clientAuthenticatorType || "client-secret";
const sharesSecret = (client: ClientFields): boolean => authenticatorOf(client).startsWith("client-secret");

/** The server also generates a secret for clients that never use one. */
export function usesSecret(client: ClientFields): boolean {
  return client.protocol !== "saml" && !client.publicClient && sharesSecret(client);
}

/** The attributes that hold a private key, which the server may have the only copy of. */
export const PRIVATE_KEYS = ["saml.signing.private.key", "saml.encryption.private.key", "jwt.credential.private.key"];

/** A mask tells nothing of the secret behind it. */
const replacesSecret = ({ secret: old }: ClientFields, { secret }: ClientFields): boolean =>
  Boolean(old) && old !== secret && !isMask(String(old));

/** A check that lets more through when it is off, and refuses what does not meet it when it is on. */
function requirement(key: string, whenOff: string, whenOn: string): Rule[] {
  return [turnedOff(attribute(key), widensAccess, whenOff), turnedOn(attribute(key), locksOut, whenOn)];
}

const CREDENTIALS: Rule[] = [
  when(
    (before, after) => authenticatorOf(before) !== authenticatorOf(after),
    locksOut,
    "Its requests fail until it proves who it is in the new way.",
  ),
  turnedOn(sharesSecret, widensAccess, "A shared secret is enough to act as this client, in place of a private key."),
  onlyWhile(usesSecret, [
    when(replacesSecret, locksOut, "Applications that have its present secret can no longer log in."),
    when(replacesSecret, losesData, "Its present secret is overwritten."),
    removed(
      attribute("client.secret.rotated"),
      locksOut,
      "Applications that still have its previous secret can no longer log in.",
    ),
  ]),
  onlyWhile(
    (client) => authenticatorOf(client) === "client-jwt",
    ["jwt.credential.certificate", "jwt.credential.public.key", "jwks.url", "jwks.string", "use.jwks.url"].flatMap(
      (key) => [
        replaced(attribute(key), locksOut, "Requests that it signs with its present key may be refused."),
        when(
          ({ attributes: old }, { attributes }) => attributes?.[key] && attributes[key] !== old?.[key],
          widensAccess,
          "Whoever holds the newly trusted key can act as this client.",
        ),
      ],
    ),
  ),
  onlyWhile(
    (client) => authenticatorOf(client) === "client-x509",
    [
      replaced(attribute("x509.subjectdn"), locksOut, "Its present certificate may be refused."),
      replaced(attribute("x509.subjectdn"), widensAccess, "Other certificates can act as this client."),
      turnedOn(
        attribute("x509.allow.regex.pattern.comparison"),
        widensAccess,
        "Any certificate that fits a pattern can act as this client.",
      ),
    ],
  ),
];

const pkceStrength = ({ attributes }: ClientFields): number =>
  ["plain", "S256"].indexOf(attributes?.["pkce.code.challenge.method"]);
const needsRequestObject = ({ attributes }: ClientFields): boolean =>
  /^request/.test(attributes?.["request.object.required"] ?? "");
const needsSignedRequestObject = ({ attributes }: ClientFields): boolean =>
  !["", "any", "none"].includes(attributes?.["request.object.signature.alg"] ?? "");

/** Levels are numbers or names. Of two names, the order is not known here. */
function asksForLowerLevel(key: string): (before: ClientFields, after: ClientFields) => boolean {
  return (before, after) => {
    const [old, next] = [attribute(key)(before), attribute(key)(after)];
    return Boolean(old) && old !== next && !(Number(next) > Number(old));
  };
}

export const OPENID_RULES: Rule[] = [
  turnedOn("publicClient", widensAccess, "Anyone can act as this client, since it needs no secret."),
  when((before, after) => usesSecret(before) && after.publicClient, losesData, "Its secret is erased."),
  turnedOff("publicClient", locksOut, "Its logins fail until the application has a secret or a key."),
  onlyWhile((client) => !client.publicClient, CREDENTIALS),
  lowered(pkceStrength, widensAccess, (_from, to) =>
    to < 0
      ? "A stolen authorization code can be redeemed, since PKCE is no longer required."
      : "Whoever sees a login's request can redeem its code, since PKCE is plain.",
  ),
  raised(pkceStrength, locksOut, "Logins that do not use its new PKCE method fail."),
  ...requirement(
    "dpop.bound.access.tokens",
    "A stolen token can be used without its DPoP key.",
    "Token requests without a DPoP proof fail.",
  ),
  ...requirement(
    "tls.client.certificate.bound.access.tokens",
    "A stolen token can be used without the client's certificate.",
    "Token requests without a client certificate fail.",
  ),
  ...requirement(
    "require.pushed.authorization.requests",
    "Anyone can start a login for it, since requests need not be pushed.",
    "Logins whose request is not pushed fail.",
  ),
  turnedOff(needsRequestObject, widensAccess, "Its logins no longer need a request object."),
  turnedOn(needsRequestObject, locksOut, "Logins without a request object fail."),
  turnedOff(needsSignedRequestObject, widensAccess, "Its request objects no longer need a signature."),
  removed(attribute("id.token.encrypted.response.alg"), widensAccess, "Its ID tokens are no longer encrypted."),
  turnedOn(
    attribute("allow.token.introspection.without.audience.check"),
    widensAccess,
    "It can inspect tokens that are meant for others.",
  ),
  turnedOn(
    attribute("allow.oidc.params.in.redirect.uris"),
    widensAccess,
    "A redirect URI may carry a forged code or state.",
  ),
  ...["minimum.acr.value", "default.acr.values"].map((key) =>
    when(
      asksForLowerLevel(key),
      widensAccess,
      "A weaker login may be enough for it, since it asks for another level or none.",
    ),
  ),
  when(
    (before, after) => loweredLevels(before.attributes?.[LEVEL_MAP], after.attributes?.[LEVEL_MAP]).length > 0,
    widensAccess,
    "A weaker login is enough for a level of authentication that it asks for by name.",
  ),
];

const checksSignatures = attribute("saml.client.signature");
const signsAnything = ({ attributes }: ClientFields): boolean =>
  isOn(attributes?.["saml.server.signature"]) || isOn(attributes?.["saml.assertion.signature"]);

/** These hold for a new client too, against the server's defaults. */
export const OPEN_SAML_RULES: Rule[] = [
  turnedOff(
    checksSignatures,
    widensAccess,
    "Anyone can send SAML requests in its name, since no signature is checked.",
  ),
  turnedOff(signsAnything, widensAccess, "Its SAML responses can be forged, since nothing in them is signed."),
  turnedOn(
    (client) => /SHA1$/.test(attribute("saml.signature.algorithm")(client) ?? ""),
    widensAccess,
    "Its SAML responses are signed with SHA-1.",
  ),
];

export const SAML_RULES: Rule[] = [
  ...OPEN_SAML_RULES,
  turnedOn(checksSignatures, locksOut, "Its SAML requests fail unless they are signed."),
  onlyWhile(signsAnything, [
    turnedOff(attribute("saml.server.signature"), widensAccess, "Its SAML responses are no longer signed as a whole."),
    turnedOff(
      attribute("saml.assertion.signature"),
      widensAccess,
      "Its SAML assertions are no longer signed by themselves.",
    ),
  ]),
  turnedOff(attribute("saml.encrypt"), widensAccess, "Its SAML assertions can be read on their way."),
  turnedOff(attribute("saml.onetimeuse.condition"), widensAccess, "Its SAML assertions can be used more than once."),
  onlyWhile(
    (client) => isOn(checksSignatures(client)),
    [
      replaced(
        attribute("saml.signing.certificate"),
        locksOut,
        "SAML requests that it signs with its present key are refused.",
      ),
    ],
  ),
  onlyWhile(
    (client) => isOn(attribute("saml.encrypt")(client)),
    [
      replaced(
        attribute("saml.encryption.certificate"),
        locksOut,
        "It cannot read its SAML assertions with its present key.",
      ),
    ],
  ),
];
