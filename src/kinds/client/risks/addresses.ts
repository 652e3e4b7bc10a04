// Where a client's codes and tokens may go: its redirect URIs and web origins.
import type { ClientFields } from "../../../lib/keycloak/clients.js";
import { locksOut, widensAccess } from "../../../lib/reconcile/risk.js";
import { gained, lost, onChangeOf, onlyWhile, type RiskRule, turnedOn } from "../../../lib/reconcile/risk-rules.js";

const POST_LOGOUT = "post.logout.redirect.uris";
const SAML_TARGETS = ["saml_assertion_consumer_url_post", "saml_assertion_consumer_url_redirect"];
/** A wildcard that starts before the host has ended. Older servers take `https://shop*` for any host that starts so. */
const ANY_HOST = /^(\*|https?:?\/{0,2}\*|https?:\/\/[^/:]*[^/:*]\*)$/i;
const LOOPBACK = /^http:\/\/(localhost|[^/:]+\.localhost|127(\.\d+){3}|\[::1\])([:/*]|$)/i;

function absolute({ rootUrl = "" }: ClientFields, uris: string[]): string[] {
  return uris.filter(Boolean).map((uri) => (uri.startsWith("/") ? rootUrl + uri : uri));
}

function redirectsOf(client: ClientFields): string[] {
  const ofSaml = client.protocol === "saml" ? SAML_TARGETS.map((key) => client.attributes?.[key] ?? "") : [];
  return absolute(client, [...(client.redirectUris ?? []), ...ofSaml]);
}

/** Without any, or for `+`, the redirect URIs count. `-` allows none. */
function logoutRedirectsOf(client: ClientFields): string[] {
  const listed = String(client.attributes?.[POST_LOGOUT] || "+").split("##");
  if (listed[0] === "-") return [];
  return listed.flatMap((uri) => (uri === "+" ? redirectsOf(client) : absolute(client, [uri])));
}

/** `+` stands for the origins of the redirect URIs. */
function originsOf(client: ClientFields): string[] {
  const ofRedirects = redirectsOf(client).flatMap((uri) => /^https?:\/\/[^/*]+/.exec(uri)?.[0] ?? []);
  return (client.webOrigins ?? []).flatMap((origin) => (origin === "+" ? ofRedirects : origin || []));
}

/** Whether the server takes all that `uri` stands for under `pattern` too. Only a `*` at the end is a wildcard. */
function fits(uri: string, pattern: string): boolean {
  if (uri === pattern || pattern === "*") return true;
  if (!pattern.endsWith("*") || /[?#]/.test(pattern)) return false;
  const start = pattern.slice(0, -1);
  return uri.startsWith(start) || `${uri}/` === start;
}

const redirects = { items: redirectsOf, isWithin: fits };
const origins = { items: originsOf, isWithin: (origin: string, other: string) => other === "*" || origin === other };
const takesAnyHost = (client: ClientFields): boolean => redirectsOf(client).some((uri) => ANY_HOST.test(uri));
const takesAnyOrigin = (client: ClientFields): boolean => originsOf(client).includes("*");
const hasBrowserLogins = (client: ClientFields): unknown => client.standardFlowEnabled || client.implicitFlowEnabled;

/** A wildcard that gives way to addresses within it is taken to be narrowed to those in use. */
const overlapping = (list: typeof redirects): typeof redirects => ({
  ...list,
  isWithin: (one, other) => list.isWithin(one, other) || list.isWithin(other, one),
});

const OPEN_TO_ALL: RiskRule<ClientFields>[] = [
  turnedOn(
    takesAnyHost,
    widensAccess,
    "A login can return to sites that are not its own, which then get the user's tokens.",
  ),
  turnedOn(takesAnyOrigin, widensAccess, "Scripts of any site can read its tokens from the server's answers."),
];

const furtherRedirects = gained(redirects, widensAccess, (uris) => `A login can also return to ${uris}.`);

export const NEW_ADDRESS_RULES: RiskRule<ClientFields>[] = [
  ...OPEN_TO_ALL,
  gained(
    { items: (client) => redirectsOf(client).filter((uri) => /^http:/i.test(uri) && !LOOPBACK.test(uri)) },
    widensAccess,
    (uris) => `A login can return to ${uris} without TLS.`,
  ),
];

export const ADDRESS_RULES: RiskRule<ClientFields>[] = [
  ...OPEN_TO_ALL,
  // The sentence about all sites needs no second one.
  (before, after, at) => (takesAnyHost(after) && !takesAnyHost(before) ? [] : furtherRedirects(before, after, at)),
  onlyWhile(hasBrowserLogins, [
    lost(overlapping(redirects), locksOut, (uris) => `Logins that return to ${uris} fail.`),
  ]),
  onChangeOf(
    (client) => client.attributes?.[POST_LOGOUT],
    [
      gained(
        { items: logoutRedirectsOf, isWithin: fits },
        widensAccess,
        (uris) => `A logout can also return to ${uris}.`,
      ),
    ],
  ),
  onChangeOf(
    (client) => client.webOrigins?.toSorted(),
    [
      onlyWhile(
        (client) => !takesAnyOrigin(client),
        [
          gained(
            origins,
            widensAccess,
            (names) => `Scripts at ${names} can read its tokens from the server's answers.`,
          ),
        ],
      ),
      lost(overlapping(origins), locksOut, (names) => `Scripts at ${names} can no longer get its tokens.`),
    ],
  ),
];
