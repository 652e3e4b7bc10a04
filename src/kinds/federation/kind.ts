import type { Component } from "../../lib/keycloak/components.js";
import { DOT_SEGMENT_PROBLEM, isDotSegment } from "../../lib/keycloak/segments.js";
import { fromServer, plainConfig, secretKeysOf } from "../../lib/parts/component.js";
import { mergeConfig } from "../../lib/parts/provider-mappers.js";
import type { Context, Gathered, Kind } from "../../lib/reconcile/kind.js";
import { withoutSecretValues } from "../../lib/reconcile/secret-keys.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import { defaultPrincipalAttribute, PRINCIPAL_KEY } from "./default-mappers.js";
import { withListsJoined } from "./keys.js";
import { declareMappers, gatherMappers } from "./mappers.js";
import {
  type Current,
  type Federation,
  federationOf,
  type Outcome,
  planDeletion,
  planPresent,
  type Wanted,
} from "./plan.js";
import type { Options } from "./schema.js";

const blank = (): Current => ({ mappers: [] });

export const kind: Kind<Options, Wanted, Current, Outcome, Gathered & { stored?: Federation }> = {
  check(options, report) {
    if (options.name === undefined && !options.id) report.refuse("name", "required, unless id finds the provider.");
    if (isDotSegment(options.id)) report.refuse("id", DOT_SEGMENT_PROBLEM);
    if (options.rewrite_masked && options.bind_credential_update_mode === "only_indirect")
      report.refuse("bind_credential_update_mode", "only_indirect contradicts rewrite_masked. Give one of the two.");
    return { config: plainConfig(withListsJoined(options.config)), mappers: declareMappers(options, report) };
  },

  async read(context) {
    const { federations } = context.api;
    const found = findProvider(context, await federations.list());
    return found
      ? { provider: fromServer(found), mappers: (await federations.mappers(found)).map(fromServer) }
      : blank();
  },

  blank,

  async plan(context, wanted, current) {
    if (context.options.state !== "absent") return planPresent(context, wanted, current);
    const before = federationOf(current);
    return { steps: before ? [await planDeletion(context, before)] : [], outcome: () => ({ before }) };
  },

  async gather({ options }, _wanted, current) {
    const { provider } = current;
    if (!provider) {
      const subject = options.name ? { name: options.name } : { id: options.id };
      return { gathered: { ...subject, state: "absent" } };
    }
    const config = withoutSecretValues(mergeConfig({}, provider.config));
    if (provider.type === "ldap") {
      if (config[PRINCIPAL_KEY] === defaultPrincipalAttribute(config)) delete config[PRINCIPAL_KEY];
      else config[PRINCIPAL_KEY] ??= "";
    }
    const { mappers, secrets } = gatherMappers(provider, current.mappers);
    return {
      stored: federationOf(current),
      gathered: {
        name: provider.name,
        provider_id: provider.type,
        // To the server, an omitted key can mean the opposite of a default: without authType, it binds with the password.
        config_defaults: false,
        ...withoutEmpty({ config }),
        ...(mappers && { mappers }),
      },
      secrets: [...secretKeysOf(provider).map((key) => `config.${key}`), ...secrets],
    };
  },
};

/** The server lets providers share a name. */
function findProvider({ options, report }: Context<Options>, providers: Component[]): Component | undefined {
  const byId = providers.find(({ id }) => id === options.id);
  const named = providers.filter(({ name }) => name === options.name);
  if (byId && named.length > 0 && !named.includes(byId))
    report.refuse("name", `another user federation is called '${options.name}'.`);
  // Otherwise a second run would delete the namesake of the provider that the first one deleted.
  if (byId || (options.id && options.state === "absent")) return byId;
  if (named.length > 1) {
    const ids = named.map(({ id }) => id).sort();
    report.refuseAndStop("name", `${ids.length} providers have this name. Give the id of one: ${ids.join(", ")}.`);
  }
  return named[0];
}
