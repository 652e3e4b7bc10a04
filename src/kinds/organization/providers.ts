// The links between an organization and its identity providers.
import type { IdentityProvider } from "../../lib/keycloak/identity-providers.js";
import { ANY_DOMAIN, DOMAIN_KEY, type OrganizationFields } from "../../lib/keycloak/organizations.js";
import { describeLinks, type LinkChanges, linkChanges } from "../../lib/reconcile/links.js";
import type { Step } from "../../lib/reconcile/step.js";
import { present } from "./declared.js";
import type { Target } from "./match.js";
import { domainNames } from "./record.js";
import { prunes } from "./schema.js";

export function providerChanges({ declared, options }: Target, linked: IdentityProvider[]): LinkChanges {
  const entries = declared.providers?.map(({ name, isAbsent }) =>
    isAbsent ? { name, state: "absent" as const } : name,
  );
  const held = linked.map(({ alias }) => alias);
  return linkChanges(held, entries, prunes(options, "identity_providers"));
}

const placeOf = ({ at }: Pick<Target, "at">): Parameters<typeof describeLinks>[1] => ({
  at,
  option: "identity_providers",
  kind: "organization_provider",
});

export function unlinkStep(target: Pick<Target, "api" | "at" | "ref">, alias: string): Step {
  return {
    changes: describeLinks({ remove: [alias] }, placeOf(target)),
    run: () => target.api.organizations.unlink(target.ref, alias),
  };
}

/** `isLeaving` tells whether the run takes a provider from the organization that has it now. */
export async function linkSteps(
  target: Target,
  aliases: string[],
  after: OrganizationFields,
  isLeaving: (provider: IdentityProvider) => boolean,
): Promise<Step[]> {
  const { api, view, report, stored, declared, ref } = target;
  const steps: Step[] = [];
  for (const { name: alias, path } of present(declared.providers).filter(({ name }) => aliases.includes(name))) {
    const provider = await view.identityProviders.preferList().find(alias);
    report.missing(path, await view.identityProviders.whyMissing(alias));
    const owner = stored.byId.get(provider?.organizationId ?? "");
    if (provider && owner && !isLeaving(provider))
      report.refuse(
        path,
        `identity provider '${alias}' belongs to organization '${owner.name}'. Unlink it there first.`,
      );

    const domain: string | undefined = provider?.config?.[DOMAIN_KEY];
    const isOwnDomain = domain !== undefined && [ANY_DOMAIN, ...domainNames(after)].includes(domain);
    const link = async (): Promise<void> => {
      const current = await api.identityProviders.find(alias);
      await api.organizations.link(ref, alias);
      // Leaving its former organization erased the provider's domain, and joining a disabled one stores it as disabled.
      const repair = {
        ...(isOwnDomain && !current?.config?.[DOMAIN_KEY] && owner && { config: { [DOMAIN_KEY]: domain } }),
        ...(!after.enabled && current?.enabled && { enabled: true }),
      };
      if (current && Object.keys(repair).length > 0)
        await api.identityProviders.update(current, { enabled: current.enabled, ...repair });
    };
    steps.push({ changes: describeLinks({ add: [alias] }, placeOf(target)), run: link });
  }
  return steps;
}

/** The server checks a provider's domain only once it is linked, and then refuses every write that keeps a foreign one. */
export async function checkProviderDomains(
  target: Target,
  aliases: string[],
  after: OrganizationFields,
): Promise<void> {
  const { view, report } = target;
  for (const alias of aliases) {
    const provider = await view.identityProviders.find(alias);
    const domain = provider?.config?.[DOMAIN_KEY];
    // One that comes from another organization loses its domain on the way.
    if (!domain || provider?.organizationId || [ANY_DOMAIN, ...domainNames(after)].includes(domain)) continue;
    const problem = `the ${DOMAIN_KEY} of '${alias}' is '${domain}', which is not among the organization's domains.`;
    // Linking it to a disabled organization takes such a write.
    if (after.enabled) report.warn("identity_providers", `${problem} Nobody is sent to that provider.`);
    else report.refuse("identity_providers", problem);
  }
}
