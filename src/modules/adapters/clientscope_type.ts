import { kind as clientKind } from "../../kinds/client/kind.js";
import { type Scopes, scopesOf } from "../../kinds/client/scopes.js";
import { defaultScopeSteps } from "../../kinds/realm/lists/defaults.js";
import type { Options as RealmOptions } from "../../kinds/realm/schema.js";
import { SCOPE_TYPES, type ScopeType } from "../../lib/keycloak/client-scopes.js";
import type { Work } from "../../lib/reconcile/step.js";
import { name, names } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { sortedSet } from "../../lib/util/collections.js";
import { withSharedOptions } from "../common/connection-options.js";
import { existingClient } from "./shared/client-options.js";
import { type AdapterContext, defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";
import { KindTask, translatedReport } from "./shared/kind-task.js";

const own = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the scopes." },
    client_id: {
      ...name,
      aliases: ["clientId"],
      description: "The client whose scopes these are. Omit it for those that the realm gives to new clients.",
    },
    default_clientscopes: {
      ...names,
      aliases: ["default_client_scopes"],
      description: "All scopes that every token gets. When omitted, it loses only those that the other list names.",
    },
    optional_clientscopes: {
      ...names,
      aliases: ["optional_client_scopes"],
      description: "All scopes that a client may ask for. When omitted, it loses only those that the other list names.",
    },
  },
} as const satisfies Schema;

type Options = Infer<typeof own>;

export const schema = withSharedOptions(own);

const bothLists = { type: "dict", returned: "on success" } as const;

export const documentation = adapterDocumentation("clientscope_type", {
  summary: "Set the default and optional client scopes of a client or of the realm",
  redirects: ["keycloak_client_scope_type"],
  description: [
    "Makes each given list exact, and moves a scope from one list to the other. The client and the scopes must exist.",
    "It takes the options of `community.general.keycloak_clientscope_type`. The modules `client` and `realm` do the same and more.",
  ],
  examples: `
- name: Give the kiosk exactly these scopes
  realmkit.keycloak.clientscope_type:
    realm: shop
    client_id: kiosk
    default_clientscopes: [basic, profile, roles]
    optional_clientscopes: [email]
`,
  returns: {
    existing: {
      ...bothLists,
      description: "The two lists before the task, each under its option's name and under its alias.",
    },
    proposed: { ...bothLists, description: "The lists as the task means to leave them, in the same form." },
    end_state: { ...bothLists, description: "The lists after the task, in the same form." },
  },
});

interface ScopesPlan {
  steps: Work[];
  before: Scopes;
  proposed: Scopes;
  /** Call once the steps have run. */
  stored(): Scopes | Promise<Scopes>;
}

const NONE = asResult({ default: [], optional: [] });

export default defineAdapter<Options>(schema, {
  whenMissing: { existing: NONE, proposed: NONE, end_state: NONE },

  subject({ realm, client_id }) {
    const holder = client_id === undefined ? `realm '${realm}'` : `client '${client_id}'`;
    return { kind: "scope_assignment", name: client_id ?? realm, title: `Scope assignment of ${holder}` };
  },

  check(options, report) {
    if (!options.default_clientscopes && !options.optional_clientscopes)
      report.refuse("default_clientscopes", "required, unless optional_clientscopes is given.");
    const seen = new Set<string>();
    for (const type of SCOPE_TYPES)
      for (const [index, scope] of (options[`${type}_clientscopes`] ?? []).entries()) {
        if (seen.has(scope))
          report.refuse(`${type}_clientscopes[${index}]`, `'${scope}' is listed twice. A scope has one type.`);
        seen.add(scope);
      }
  },

  async plan(context) {
    const { client_id } = context.options;
    const plan = await (client_id === undefined ? planForRealm(context) : planForClient(context, client_id));
    if (!plan) return undefined;
    const { steps, before, proposed } = plan;
    return {
      steps,
      async result({ applied, changes }) {
        const after = applied && changes.length > 0 ? await plan.stored() : proposed;
        return { existing: asResult(before), proposed: asResult(proposed), end_state: asResult(after) };
      },
    };
  },
});

async function planForClient(context: AdapterContext<Options>, clientId: string): Promise<ScopesPlan | undefined> {
  const { realm, default_clientscopes, optional_clientscopes } = context.options;
  const lists = { default_client_scopes: default_clientscopes, optional_client_scopes: optional_clientscopes };
  const paths = {
    client_id: "client_id",
    default_client_scopes: "default_clientscopes",
    optional_client_scopes: "optional_clientscopes",
  };
  const options = { ...existingClient(realm, clientId), ...lists, client_scopes_behavior: "idempotent" } as const;
  const { steps, outcome } = await new KindTask(clientKind, options, { paths }).plan(context);
  const { before, after = {} } = outcome({ applied: false });
  const stored = (): Scopes => scopesOf(outcome({ applied: true }).after ?? {});
  return before && { steps, before: scopesOf(before), proposed: scopesOf(after), stored };
}

/** Through the realm kind's planner of these lists alone: the whole kind would create a realm that is missing. */
async function planForRealm(context: AdapterContext<Options>): Promise<ScopesPlan> {
  const { options: given, api } = context;
  const read = async (type: ScopeType): Promise<string[]> =>
    (await api.clientScopes.ofRealm(type)).map((scope) => scope.name);
  const stored = async (): Promise<Scopes> => {
    const [ofDefault, optional] = await Promise.all([read("default"), read("optional")]);
    return { default: ofDefault, optional };
  };
  const before = await stored();
  const options = {
    realm: given.realm,
    state: "present",
    default_default_client_scopes: given.default_clientscopes,
    default_optional_client_scopes: given.optional_clientscopes,
    prune: true,
  } as RealmOptions;
  const report = translatedReport(context.report, {
    paths: {
      default_default_client_scopes: "default_clientscopes",
      default_optional_client_scopes: "optional_clientscopes",
    },
  });
  const steps = await defaultScopeSteps({ ...context, options, report }, before, false);
  const listAfter = (type: ScopeType, other: ScopeType): string[] =>
    given[`${type}_clientscopes`] ?? before[type].filter((scope) => !given[`${other}_clientscopes`]?.includes(scope));
  const proposed = { default: listAfter("default", "optional"), optional: listAfter("optional", "default") };
  return { steps, before, proposed, stored };
}

/** community.general and middleware_automation spell the keys differently. */
function asResult(scopes: Scopes): Record<string, string[]> {
  return Object.fromEntries(
    SCOPE_TYPES.flatMap((type) =>
      [`${type}_clientscopes`, `${type}_client_scopes`].map((key) => [key, sortedSet(scopes[type])]),
    ),
  );
}
