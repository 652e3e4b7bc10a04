// What the server would refuse halfway, or store and then trip over at a login. Only what a task changes is judged.

import { isDotSegment, RESERVED_CHARACTER } from "../../lib/keycloak/segments.js";
import { IDENTITY_PROVIDER_FIELDS, warnOfUnfitFlow } from "../../lib/parts/flow-bindings.js";
import { checkName, checkReferences, type Mapper } from "../../lib/parts/provider-mappers.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { organizationGroupOf } from "../../lib/references/index.js";
import type { Report } from "../../lib/task/report.js";
import { snakeCase } from "../../lib/util/collections.js";
import { isMask } from "../../lib/util/masks.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { issuerUses } from "./issuers.js";
import { checkOrganizationGroup } from "./organization.js";
import { type Fields, type Options, SECRET_KEY } from "./schema.js";

const SYNC_MODES = ["IMPORT", "LEGACY", "FORCE"];
const TRANSIENT_NAME = "urn:oasis:names:tc:SAML:2.0:nameid-format:transient";
const OIDC_TYPES = ["oidc", "keycloak-oidc"];
const OAUTH_TYPES = [...OIDC_TYPES, "oauth2"];
const OIDC_NEEDS = ["authorizationUrl", "tokenUrl", "clientId"];
/** The switches that make the server verify the provider's tokens. */
const VERIFY_TOKENS = ["validateSignature", "jwtAuthorizationGrantEnabled", "supportsClientAssertions"];

/** By provider type, the keys without which no login works. */
const NEEDED_FOR_LOGINS = new Map([
  ["oidc", OIDC_NEEDS],
  ["keycloak-oidc", OIDC_NEEDS],
  ["oauth2", OIDC_NEEDS],
  ["saml", ["singleSignOnServiceUrl"]],
]);

/** By provider type, the key without which the server refuses it. */
const REQUIRED_KEY = new Map([
  ["oauth2", "userInfoUrl"],
  ["jwt-authorization-grant", "issuer"],
]);

/** The addresses that the server validates. */
const URL_KEY = /^(authorization|token|userInfo|logout|jwks|tokenIntrospection|metadataDescriptor|\w+Service)Url$/;

export async function checkProvider(
  context: Context<Options>,
  before: Fields | undefined,
  { providerId = "", ...changed }: Fields,
): Promise<void> {
  const { options, api, view, report } = context;
  for (const [slot, field] of Object.entries(IDENTITY_PROVIDER_FIELDS)) {
    const [path, alias] = [snakeCase(field), changed[field]];
    if (!alias) continue;
    await checkName(path, view.flows.whyMissing(alias), report);
    await warnOfUnfitFlow(context, { path, alias, slot });
  }
  if (before) {
    const problem = `the provider is of type '${before.providerId}', which the server never changes. Deleting it and creating another would cut every user's link.`;
    if (providerId) report.refuse("provider_id", problem);
    return;
  }
  if (/\s/.test(options.alias) || RESERVED_CHARACTER.test(options.alias) || isDotSegment(options.alias))
    report.refuse("alias", "must fit into a URL as it is: no spaces, and none of :/?#@!$&()*+,;=[]\\.");
  const types = [
    ...(await api.serverInfo.offered("providers/identity_provider")),
    ...(await api.serverInfo.offered("providers/social")),
  ];
  if (!types.includes(providerId))
    report.refuse("provider_id", `the server has no provider type '${providerId}'.${didYouMean(providerId, types)}`);
}

/** `isWhole` is false where `fromUrl` has yet to fill in its part. */
export async function checkConfig(context: Context, before: Fields, after: Fields, isWhole: boolean): Promise<void> {
  const { report } = context;
  const { providerId = "", config = {} } = after;
  if (config.syncMode && config.syncMode !== before.config?.syncMode)
    checkChoice("config.syncMode", config.syncMode, SYNC_MODES, report);
  const hasIssuerChecked = issuerUses(after).length > 0;
  const addresses = Object.entries(config).filter(([key, value]) =>
    key === "issuer" ? hasIssuerChecked : URL_KEY.test(key) && value !== before.config?.[key],
  );
  for (const [key, address] of addresses) await checkAddress(context, `config.${key}`, address);
  if (config.pkceEnabled === "true" && OAUTH_TYPES.includes(providerId))
    checkChoice("config.pkceMethod", config.pkceMethod ?? "", ["S256", "plain"], report);
  if (!isWhole) return;

  const namesBySubject = (config.principalType ?? "SUBJECT") === "SUBJECT";
  if (providerId === "saml" && namesBySubject && config.nameIDPolicyFormat === TRANSIENT_NAME)
    report.refuse(
      "config.nameIDPolicyFormat",
      "a transient name cannot identify a user. Choose another format, or set principalType: ATTRIBUTE and principalAttribute.",
    );
  const keySource = config.useJwksUrl === "true" ? "jwksUrl" : "publicKeySignatureVerifier";
  for (const key of OIDC_TYPES.includes(providerId) ? VERIFY_TOKENS.filter((one) => config[one] === "true") : []) {
    if (!config[keySource])
      report.refuse(`config.${key}`, "needs useJwksUrl and jwksUrl, or else publicKeySignatureVerifier.");
    if (key !== "validateSignature" && !config.issuer) report.refuse(`config.${key}`, "needs issuer.");
  }
  const required = REQUIRED_KEY.get(providerId);
  if (required && !config[required]) report.refuse(`config.${required}`, `required for '${providerId}'.`);
  if (providerId === "saml" && config.useMetadataDescriptorUrl === "true" && !config.metadataDescriptorUrl)
    report.refuse("config.useMetadataDescriptorUrl", "needs metadataDescriptorUrl.");
  const lacking = NEEDED_FOR_LOGINS.get(providerId)?.filter((key) => !config[key]) ?? [];
  if (lacking.length > 0) report.warn("config", `nobody can log in through a provider without ${lacking.join(", ")}.`);
}

async function checkAddress({ view, report }: Context, path: string, address: string): Promise<void> {
  if (!isWebAddress(address)) return report.refuse(path, "must be an address that starts with https:// or http://.");
  if (/^https:/i.test(address)) return;
  const { sslRequired } = await view.settings.afterRun();
  if (sslRequired === "all")
    report.missing(path, "must start with https://, since the realm's ssl_required is all.", "relaxes that");
  // With `external`, the server takes http:// only for a host whose name it resolves to a private address.
  else if (sslRequired !== "none" && !/^http:\/\/(localhost\b|127\.)/i.test(address))
    report.unforeseeable(path, "whether the realm's ssl_required allows http:// for this host.");
}

export async function warnOfMissingSecret(
  { options, api, report }: Context<Options>,
  before: Fields | undefined,
  after: Fields,
): Promise<void> {
  const path = `config.${SECRET_KEY}`;
  if (isMask(options.config?.[SECRET_KEY] ?? "") && !after.config?.[SECRET_KEY])
    return report.warn(path, "this mask keeps a stored secret, but there is none. Logins need the real one.");
  const lacksSecret = ({ config = {} }: Fields): boolean =>
    !config[SECRET_KEY] && config.clientAuthMethod !== "private_key_jwt";
  if (!lacksSecret(after) || (before && lacksSecret(before))) return;
  const types = [...OAUTH_TYPES, ...(await api.serverInfo.offered("providers/social"))];
  if (types.includes(after.providerId ?? ""))
    report.warn(path, "none is stored, so logins fail unless the provider takes this client without a secret.");
}

export async function checkMapper(
  context: Context<Options>,
  providerId: string,
  before: Mapper | undefined,
  after: Mapper,
  report: Report,
): Promise<void> {
  const { api, view } = context;
  const { type, config } = after;
  if (type !== before?.type) {
    const types = await api.serverInfo.offered("providers/identity-provider-mapper");
    const fitting = types.filter((one) => !isForOtherProtocol(one, providerId));
    const problem = types.includes(type)
      ? `'${type}' does not work in a provider of type '${providerId}'.`
      : `the server has no mapper type '${type}'.`;
    if (!fitting.includes(type)) report.refuse("identity_provider_mapper", problem + didYouMean(type, fitting));
    const [, owner] = /^(.+)-(user-attribute-mapper|role-to-role-idp-mapper)$/.exec(type) ?? [];
    if (owner && fitting.includes(type) && !providerId.startsWith(owner))
      report.warn(
        "identity_provider_mapper",
        `'${type}' is made for providers of type '${owner}', and may do nothing here.`,
      );
  }
  if (config.syncMode && config.syncMode !== before?.config.syncMode)
    checkChoice("config.syncMode", String(config.syncMode), ["INHERIT", ...SYNC_MODES], report);
  await checkReferences(view, before, after, report);
  if (organizationGroupOf(config) !== organizationGroupOf(before?.config))
    await checkOrganizationGroup(context, config, report);
}

export function isWebAddress(text: string): boolean {
  return /^https?:\/\/\S+$/i.test(text);
}

/** The server lists a provider's own mapper types only once that exists. The hardcoded ones suit every provider. */
function isForOtherProtocol(mapperType: string, providerId: string): boolean {
  if (providerId === "saml") return /^(keycloak-)?oidc-(?!hardcoded)/.test(mapperType);
  return OIDC_TYPES.includes(providerId) && mapperType.startsWith("saml-");
}

function checkChoice(path: string, value: string, choices: string[], report: Report): void {
  if (!choices.includes(value))
    report.refuse(path, `must be one of ${choices.join(", ")}.${didYouMean(value, choices)}`);
}
