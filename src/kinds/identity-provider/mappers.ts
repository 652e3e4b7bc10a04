import { planMapperGrants } from "../../lib/effects/holdings/planning.js";
import type { IdentityProviderMapper } from "../../lib/keycloak/identity-providers.js";
import { isSame, type Mapper, mapperStep, mergeConfig, pairMappers } from "../../lib/parts/provider-mappers.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { withoutSecretValues, withSecretsHidden } from "../../lib/reconcile/secret-keys.js";
import type { Step } from "../../lib/reconcile/step.js";
import type { Report } from "../../lib/task/report.js";
import { sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { checkMapper } from "./check.js";
import type { Options } from "./schema.js";

export function checkDeclaredMappers({ alias, mappers = [] }: Options, report: Report): void {
  for (const [index, { name, id, identity_provider_alias: owner = alias }] of mappers.entries()) {
    const ofMapper = report.within(`mappers[${index}]`);
    const first = mappers.findIndex((other) => other.name === name);
    if (name === undefined && !id) ofMapper.refuse("name", "required, unless id finds the mapper.");
    else if (name !== undefined && first !== index)
      ofMapper.refuse("name", `'${name}' is also the name of mappers[${first}].`);
    if (owner !== alias)
      ofMapper.refuse("identity_provider_alias", `this would give the mapper to '${owner}', and not to '${alias}'.`);
  }
}

/** Gives the steps, and all mappers as they leave them. */
export async function planMappers(
  context: Context<Options>,
  owner: Address,
  providerId: string,
  stored: IdentityProviderMapper[],
): Promise<{ steps: Step[]; mappers: IdentityProviderMapper[] }> {
  const { options, api, report } = context;
  if (!options.mappers) return { steps: [], mappers: stored };
  const declared = options.mappers.map(({ id, name, identity_provider_mapper: type, config = {} }) => ({
    id,
    name,
    type,
    config,
  }));
  const { pairs, unlisted } = pairMappers(stored.map(fromServer), declared, "identity_provider_mapper", report);
  const toServer = ({ type, config, ...rest }: Mapper): IdentityProviderMapper => ({
    ...rest,
    identityProviderAlias: options.alias,
    identityProviderMapper: type,
    config: config as Record<string, string>,
  });
  // Names are unique, so deletions and renames come first.
  const steps = unlisted.map((one) =>
    mapperStep(owner, one.name, { before: shown(one) }, () => api.identityProviders.removeMapper(toServer(one))),
  );
  const inOrder = [...pairs.filter(({ before }) => before), ...pairs.filter(({ before }) => !before)];
  for (const { before, merged, report: ofMapper } of inOrder) {
    if (before && isSame(before, merged)) continue;
    await checkMapper(context, providerId, before, merged, ofMapper);
    const difference = before
      ? { before: { name: before.name, ...shown(before) }, after: { name: merged.name, ...shown(merged, before) } }
      : { after: shown(merged) };
    steps.push(
      mapperStep(owner, merged.name, difference, () =>
        api.identityProviders.putMapper(toServer(merged), before && toServer(before)),
      ),
    );
  }
  const planned = pairs.map(({ merged }) => merged);
  planMapperGrants(context, owner, stored.map(fromServer), planned);
  context.view.providerMappers.set(options.alias, planned);
  return { steps, mappers: planned.map(toServer) };
}

/** For `state: gathered`. */
export function toMapperOptions(mappers: IdentityProviderMapper[]): object[] {
  return sortedBy(mappers.map(fromServer), ({ name }) => name).map(({ name, type, config }) =>
    withoutEmpty({ name, identity_provider_mapper: type, config: withoutSecretValues(config) }),
  );
}

function fromServer({ id, name, identityProviderMapper, config = {} }: IdentityProviderMapper): Mapper {
  return { id, name, type: identityProviderMapper, config: mergeConfig(config, {}) };
}

function shown({ type, config }: Mapper, before?: Mapper): object {
  return withoutEmpty({ identity_provider_mapper: type, config: withSecretsHidden(config, before?.config) });
}
