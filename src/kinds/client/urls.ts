// The addresses that the server validates as it writes a client. Only what a task changes is judged.
import type { ClientFields } from "../../lib/keycloak/clients.js";
import type { Report } from "../../lib/task/report.js";

interface UrlSetting {
  option: string;
  url: string;
  /** Whether it must lead to a web page. A redirect URI may also be a pattern, or have an app's own scheme. */
  isPage: boolean;
  takesFragment: boolean;
}

const PAGE = { isPage: true, takesFragment: true };
const REDIRECT = { isPage: false, takesFragment: false };

const PAGE_ATTRIBUTES = ["backchannel.logout.url", "frontchannel.logout.url", "jwks.url", "policyUri", "tosUri"];
const SAML_ATTRIBUTE = /^saml_(assertion_consumer|single_logout_service|artifact_resolution_service)_url/;

/** What Java's `URI` refuses wherever it stands. An IPv6 address may have a bare `%`. */
const FORBIDDEN = /[\s"<>\\^`{|}]|(?<!\[[^\]]*)%(?![\da-f]{2})/i;
/** A path, or a scheme that Java's `URL` knows. */
const PAGE_START = /^(\/|(https?|ftp|file|jar|mailto):)/i;
/** The server fills these in by itself. */
const OWN_PLACEHOLDER = /^\$\{auth(Base|Admin)Url\}$|\$\{application\.session\.host\}/;

export function checkUrls(before: ClientFields, after: ClientFields, report: Report): void {
  const stored = addressesOf(before);
  for (const address of addressesOf(after)) {
    const { option, url } = address;
    if (OWN_PLACEHOLDER.test(url) || stored.some((old) => old.option === option && old.url === url)) continue;
    const problem = whyRefused(address);
    if (url.includes("${"))
      report.unforeseeable(option, `whether it can fill in '${url}'. It refuses a variable that it does not know.`);
    else if (problem) report.refuse(option, `'${url}' ${problem}`);
    // A new client's other addresses may be made of its root, and would only repeat the mistake.
    if (problem && option === "root_url") return;
  }
}

function addressesOf(client: ClientFields): UrlSetting[] {
  const { protocol, rootUrl, baseUrl, adminUrl, redirectUris, attributes = {} } = client;
  const of = (option: string, urls: (string | undefined)[], rules: typeof PAGE): UrlSetting[] =>
    urls.flatMap((url) => (url ? { option, url, ...rules } : []));
  const pages = Object.keys(attributes).filter(
    (key) => PAGE_ATTRIBUTES.includes(key) || (protocol === "saml" && SAML_ATTRIBUTE.test(key)),
  );
  return [
    ...of("root_url", [rootUrl], { ...PAGE, takesFragment: false }),
    ...of("base_url", [baseUrl], PAGE),
    ...of("admin_url", [adminUrl], PAGE),
    ...of("redirect_uris", redirectUris ?? [], REDIRECT),
    ...of("valid_post_logout_redirect_uris", attributes["post.logout.redirect.uris"]?.split("##") ?? [], REDIRECT),
    ...pages.flatMap((key) => of(`attributes.${key}`, [attributes[key]], PAGE)),
  ];
}

function whyRefused({ option, url, isPage, takesFragment }: UrlSetting): string | undefined {
  // A logout URL may be a template, such as https://{host}/logout.
  const [character] = FORBIDDEN.exec(option.endsWith("backchannel.logout.url") ? url.replace(/[{}]/g, "") : url) ?? [];
  if (character)
    return `has ${JSON.stringify(character)}, which the server refuses in an address. Leave it out, or write ${encodeURIComponent(character)}.`;
  if (/^(javascript|data):/i.test(url)) return "has a scheme that the server refuses.";
  if (!takesFragment && url.includes("#"))
    return "has a fragment, which the server refuses. Leave out the part from # on.";
  return isPage && !PAGE_START.test(url)
    ? "must be an address such as https://shop.example.org, or a path."
    : undefined;
}
