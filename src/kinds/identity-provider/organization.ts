// What a provider's organization means for it. The link itself is the organization's to manage.
import type { IdentityProvider } from "../../lib/keycloak/identity-providers.js";
import { ANY_DOMAIN, DOMAIN_KEY } from "../../lib/keycloak/organizations.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { ProviderOrganization } from "../../lib/reconcile/realm-view.js";
import { organizationGroupOf } from "../../lib/references/index.js";
import type { Report } from "../../lib/task/report.js";
import type { Fields, Options } from "./schema.js";

const HIDDEN = "while its organization is disabled, the server does not tell whether the provider itself is enabled.";

/**
 * Whether the provider reads as disabled because its organization is, whatever is stored. Undefined for an account that
 * may not read organizations.
 */
export async function hidesEnabled({ api }: Context, provider?: IdentityProvider): Promise<boolean | undefined> {
  if (!provider?.organizationId || provider.enabled) return false;
  return api.organizations.isSuspended(provider.organizationId).catch(unlessForbidden);
}

export interface EnabledFlag {
  /** What the declared value is compared with. */
  before?: boolean;
  /** What a write must send, even if it is no change. */
  patch: Pick<Fields, "enabled">;
  isUnverified?: true;
}

/** A hidden flag is treated as a masked secret is: a declared one is written along with other changes, or on request. */
export async function settleEnabled(
  context: Context<Options>,
  { enabled, isHidden }: { enabled?: boolean; isHidden?: boolean },
  declared: boolean | undefined,
  hasOtherChanges: boolean,
): Promise<EnabledFlag> {
  const { options, view, report } = context;
  const planned = view.providerOrganizations.get(options.alias);
  if (isHidden === undefined && declared === undefined && hasOtherChanges)
    report.refuse(
      "enabled",
      "required: the provider reads as disabled, which may be its organization's doing. Telling needs the role view-organizations.",
    );
  if (!isHidden) {
    const mayBeHidden = isHidden === undefined || planned?.enabled === false;
    return { before: enabled, patch: mayBeHidden ? { enabled: declared ?? enabled } : {} };
  }

  const showsAfterRun = view.providerOrganizations.has(options.alias) && planned?.enabled !== false;
  if (declared === undefined) {
    if (hasOtherChanges && !showsAfterRun)
      report.warn(
        "enabled",
        `${HIDDEN} It is stored as enabled, and returns with its organization. To keep it off, give enabled: false.`,
      );
    return { before: false, patch: {} };
  }
  if (hasOtherChanges || showsAfterRun || options.rewrite_masked)
    return { before: !declared, patch: { enabled: declared } };
  if (!declared)
    report.warn("enabled", `${HIDDEN} To make sure that it stays off, run the task once with rewrite_masked.`);
  return { before: declared, patch: {}, isUnverified: true };
}

/** The organization that the run leaves the provider in. Undefined also where that cannot be read. */
async function organizationAfterRun(context: Context<Options>): Promise<ProviderOrganization | undefined> {
  const { providerOrganizations } = context.view;
  const { alias } = context.options;
  return providerOrganizations.has(alias) ? providerOrganizations.get(alias) : storedOrganization(context);
}

async function storedOrganization({ api, view, options }: Context<Options>): Promise<ProviderOrganization | undefined> {
  const id = (await view.identityProviders.find(options.alias))?.organizationId;
  const found = id ? await api.organizations.find(id).catch(unlessForbidden) : undefined;
  return found && { ...found, domains: (found.domains ?? []).map(({ name }) => name) };
}

/** The server refuses to write a linked provider whose domain is not one of its organization's. */
export async function checkDomain(context: Context<Options>, after: Fields, isChanged: boolean): Promise<void> {
  const { options, view, report } = context;
  const domain = after.config?.[DOMAIN_KEY];
  if (!domain || domain === ANY_DOMAIN || !(isChanged || view.providerOrganizations.has(options.alias))) return;
  const organization = await organizationAfterRun(context);
  if (!organization || organization.domains.includes(domain)) return;
  const former = await storedOrganization(context);
  const isErased = former?.domains.includes(domain);
  if (isErased && options.config?.[DOMAIN_KEY] === undefined) return;
  const problem = `'${domain}' is not a domain of organization '${organization.name}'.${view.hint(domain, organization.domains)}`;
  const staysLinked = former !== undefined && former.id === organization.id;
  if (isErased || (staysLinked && isChanged)) report.missing(`config.${DOMAIN_KEY}`, problem, "adds it");
  else report.warn(`config.${DOMAIN_KEY}`, `${problem} Nobody is sent to this provider.`);
}

/** For a mapper that puts people into a group of the provider's organization. The server stores any path. */
export async function checkOrganizationGroup(context: Context<Options>, config: object, report: Report): Promise<void> {
  const { api, view } = context;
  const path = organizationGroupOf(config);
  if (path === undefined || view.presence === "missing") return;
  const organization = await organizationAfterRun(context);
  if (!organization)
    return report.warn(
      "config.group",
      `not checked: the mapper works once the provider is linked to an organization with the group '${path}'.`,
    );
  const { id, name, groupPaths } = organization;
  const paths = groupPaths ?? (id ? (await api.organizations.groups({ id, name })).map((group) => group.path) : []);
  if (!paths.includes(path))
    report.missing("config.group", `organization '${name}' has no group '${path}'.${view.hint(path, paths)}`);
}

export async function warnOfLostProvider({ api, view, report }: Context, alias: string): Promise<void> {
  // An export omits the link, so the stored record of a definition's run lacks it.
  const id = (await view.identityProviders.find(alias))?.organizationId;
  if (!id) return;
  const name = (await api.organizations.find(id).catch(unlessForbidden))?.name;
  report.warn(
    "state",
    `identity provider '${alias}' belongs to ${name ? `organization '${name}'` : `the organization with the id ${id}`}, whose members can then no longer log in through it.`,
  );
}
