import { KEY_TYPE, REGISTRATION_POLICY_TYPE } from "../../lib/keycloak/components.js";
import {
  addressOf,
  findComponent,
  fromServer,
  gatheredConfig,
  type PlainComponent,
  secretKeysOf,
  subTypeOf,
} from "../../lib/parts/component.js";
import type { Context, Gathered, Kind } from "../../lib/reconcile/kind.js";
import { secretKeysOf as secretKeysIn } from "../../lib/reconcile/secret-keys.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { type Current, checkProviderType, type Outcome, type Parent, planDeletion, planPresent } from "./plan.js";
import { SUB_TYPES } from "./policies.js";
import type { Options } from "./schema.js";

export interface Wanted {
  subType?: string;
}

export type Found = Gathered & { stored?: PlainComponent };

/** The server keeps workflows as components, but lets only their own API touch them. */
export const isOfWorkflows = (providerType: string): boolean =>
  providerType.startsWith("org.keycloak.models.workflow.");

const blank = (): Current => ({ siblings: [], children: [] });

export const kind: Kind<Options, Wanted, Current, Outcome, Found> = {
  check({ provider_type, sub_type, config = {} }, report) {
    if (provider_type === KEY_TYPE)
      report.refuse(
        "provider_type",
        "keys have the module realm_key, which takes the same options and keeps a key from being lost.",
      );
    if (isOfWorkflows(provider_type)) report.refuse("provider_type", "workflows have the module workflow.");
    for (const key of secretKeysIn(config)) report.task.keepSecret(String(config[key]));
    const choices = provider_type === REGISTRATION_POLICY_TYPE ? SUB_TYPES : [];
    return { subType: choices.find((one) => one === sub_type?.toLowerCase()) ?? sub_type };
  },

  async read(context, { subType }) {
    const { api, options, report } = context;
    const all = (await api.components.list({})).map(fromServer);
    const parent = options.parent === undefined ? undefined : findParent(context, options.parent, all);
    const ids = new Set(all.map(({ id }) => id));
    const candidates = all.filter(
      ({ providerType, parentId }) =>
        providerType === options.provider_type && (parent ? parentId === parent.component.id : !ids.has(parentId)),
    );
    const component = findComponent(candidates, { ...options, sub_type: subType }, report);
    if (candidates.length === 0 && options.state !== "present") await checkProviderType(context);
    const children = all.filter(({ parentId }) => component && parentId === component.id).map(({ name }) => name);
    return { component, parent, siblings: candidates.filter((one) => one !== component), children };
  },

  blank,

  async plan(context, { subType }, current) {
    if (context.options.state === "absent") return planDeletion(context, current);
    if (!current.component) await checkProviderType(context);
    return planPresent(context, subType, current);
  },

  async gather({ options }, { subType }, { component, siblings }) {
    const { name, provider_type, parent } = options;
    if (!component)
      return { gathered: withoutEmpty({ name, provider_type, sub_type: subType, parent, state: "absent" }) };
    const sub_type = subTypeOf(component);
    const isAmbiguous = siblings.some(
      (other) => other.name === component.name && (!sub_type || other.subType === sub_type),
    );
    return {
      gathered: withoutEmpty({
        name: component.name,
        id: isAmbiguous ? component.id : undefined,
        provider_type,
        provider_id: component.type,
        sub_type,
        parent,
        config: gatheredConfig(component),
      }),
      secrets: secretKeysOf(component).map((key) => `config.${key}`),
      stored: component,
    };
  },
};

/** One that does not exist has no id, and so holds nothing. */
function findParent({ options, report }: Context<Options>, nameOrId: string, all: PlainComponent[]): Parent {
  const found = all.filter(({ id, name }) => id === nameOrId || name === nameOrId);
  const [component] = found;
  if (found.length > 1)
    report.refuseAndStop(
      "parent",
      `${found.length} components have this name. Give the id of one: ${found
        .map(({ id }) => id)
        .sort()
        .join(", ")}.`,
    );
  if (component) return { at: addressOf(component), component };
  const problem = `component '${nameOrId}' does not exist.${didYouMean(
    nameOrId,
    all.map(({ name }) => name),
  )}`;
  if (options.state === "present") report.missing("parent", problem);
  else report.warn("parent", problem);
  return { at: { kind: "component", name: nameOrId }, component: {} };
}
