import { KIND, type ProviderWithMappers } from "../../kinds/identity-provider/kind.js";
import { type Options, table } from "../../kinds/identity-provider/schema.js";
import { withoutSecretValues } from "../../lib/reconcile/secret-keys.js";
import { MASK } from "../../lib/util/masks.js";
import { recordResults } from "../common/record-results.js";

export const results = recordResults<Options, ProviderWithMappers>(
  ({ alias }) => ({ kind: KIND, name: alias, title: `Identity provider '${alias}'` }),
  ({ mappers, ...provider }) => ({
    ...table.withoutSecrets(provider, MASK),
    mappers: mappers?.map((one) => ({ ...one, config: one.config && withoutSecretValues(one.config, MASK) })),
  }),
);
