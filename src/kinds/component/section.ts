// Client registration policies, and all other components that have no kind of their own.
import {
  componentsAt,
  componentsIn,
  exactConfig,
  gatherComponents,
  type ListedComponent,
  lackedByExport,
  type Matching,
  markAbsent,
  matchComponents,
  ownableComponents,
  type Pair,
  plannedPairs,
} from "../../lib/export/components.js";
import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { type JsonMap, listedIn, mapOf } from "../../lib/export/records.js";
import { ANYTHING, entrySchema, listOf } from "../../lib/export/schema.js";
import type { DefinitionContext, Section } from "../../lib/export/section.js";
import { componentNoun, FEDERATION_TYPE, KEY_TYPE, REGISTRATION_POLICY_TYPE } from "../../lib/keycloak/components.js";
import { PROFILE_PROVIDER } from "../../lib/keycloak/user-profile.js";
import { addressOf, subTypeOf } from "../../lib/parts/component.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Work } from "../../lib/reconcile/step.js";
import type { Schema } from "../../lib/schema/schema.js";
import { sortedSet, withoutEmpty } from "../../lib/util/collections.js";
import { isOfWorkflows, kind } from "./kind.js";
import type { Current, Parent } from "./plan.js";
import { hasSamePurpose } from "./policies.js";
import { schema } from "./schema.js";

const WORD = "components";
const OF_OTHER_KINDS: string[] = [FEDERATION_TYPE, KEY_TYPE, PROFILE_PROVIDER.providerType];

const components = new Entries(kind, schema);
const byType: Schema = {
  type: "object",
  additionalProperties: listOf({ $ref: "#/$defs/component" }, { namedBy: ["name"], namedWithin: ["subType"] }),
};
const entry = entrySchema(schema, {
  id: ANYTHING,
  parentId: ANYTHING,
  providerType: ANYTHING,
  parent: undefined,
  password_key: undefined,
  rewrite_masked: undefined,
  subComponents: byType,
});

/** The types in any of these maps, which are `components` or `subComponents`. */
const typesIn = (...maps: unknown[]): string[] =>
  sortedSet(maps.flatMap((map) => Object.keys(mapOf(map)))).filter(
    (type) => !OF_OTHER_KINDS.includes(type) && !isOfWorkflows(type),
  );
const allIn = (map: unknown): ListedComponent[] => typesIn(map).flatMap((type) => componentsIn(map, type));

export const section: Section = {
  keys: { components: byType },
  // A workflow's components have no name.
  defs: { component: { ...entry, required: [] } },

  skippable: ({ components }) =>
    typesIn(components).map((type) => ({
      kind: componentNoun(type),
      path: `components.${type}`,
      list: mapOf(components)[type],
    })),

  check({ definition, report, isSound }) {
    const requireNames = (map: unknown, above: string): void => {
      for (const { record, path } of typesIn(map).flatMap((type) => listedIn(mapOf(map)[type], `${above}.${type}`))) {
        if (record.name === undefined && isSound(path)) report.refuse(`${path}.name`, "required.");
        requireNames(record.subComponents, `${path}.subComponents`);
      }
    };
    requireNames(definition.components, "components");
  },

  async adapt(context) {
    const { api, definition, stored, isNewRealm, coversBuiltIns, passOver } = context;
    if (isNewRealm || coversBuiltIns)
      markAbsent(context, lackedByExport(context, REGISTRATION_POLICY_TYPE, hasSamePurpose));
    // A type that the server lacks may be the federations', misspelt.
    const known = [REGISTRATION_POLICY_TYPE, ...typesIn(stored.record.components)];
    for (const type of typesIn(definition.components).filter((one) => !known.includes(one)))
      if (!(await api.serverInfo.providerTypes()).includes(type)) passOver(`components.${type}`);
  },

  objects: ({ components }) => allIn(components).map(({ component }) => addressOf(component)),

  plan: async (context) => ({ links: await planLevel(context, topLevel(context)) }),

  pruning: {
    name: WORD,
    ownable: ownableComponents(
      (realm) => allIn(realm.components),
      (context) => matchLevel(topLevel(context)),
    ),
    needsExact: true,
    unlisted: (context) =>
      allMatchings(topLevel(context)).flatMap(({ unlisted, owner }) =>
        unlisted.map(({ component }) => addressOf(component, owner)),
      ),
    listOf: ({ kind }) =>
      kind === componentNoun(REGISTRATION_POLICY_TYPE) ? ["components", REGISTRATION_POLICY_TYPE] : ["components"],
    remove(context, addresses) {
      const stored = new Map<JsonMap, Current>();
      for (const matching of allMatchings(topLevel(context))) {
        const { listed, builtIns, unlisted, owner } = matching;
        const going = componentsAt(addresses, matching, context, WORD);
        const all = [
          ...listed.map(({ declared, held }) => held ?? declared),
          ...builtIns.flatMap(({ held }) => held ?? []),
          ...unlisted,
        ];
        const siblings = all.filter((one) => !going.includes(one)).map(({ component }) => component);
        const parent = owner && { at: owner, component: {} };
        for (const { component, record } of going) {
          const children = allIn(record.subComponents).map((child) => child.component.name);
          stored.set(
            { name: component.name, providerType: component.providerType },
            { component, parent, siblings, children },
          );
        }
      }
      return components.remove(context, [...stored.keys()], (record) => stored.get(record) as Current);
    },
  },

  gather: async ({ stored, initial, secrets }) => ({
    components: gatherLevel(stored.record.components, initial.record.components, WORD, secrets),
  }),
};

/** The components of one parent, by type: as the definition, the server and a new realm have them. */
interface Level {
  declared: unknown;
  stored: unknown;
  builtIn?: unknown;
  /** The place of `declared`. */
  path: string;
  owner?: Address;
}

function topLevel({ definition, stored, initial }: DefinitionContext): Level {
  return {
    declared: definition.components,
    stored: stored.record.components,
    builtIn: initial.record.components,
    path: "components",
  };
}

function levelBeneath({ declared, held }: Pair, { owner }: Level): Level {
  return {
    declared: declared.record.subComponents,
    stored: held?.record.subComponents,
    path: `${declared.path}.subComponents`,
    owner: addressOf(declared.component, owner),
  };
}

function matchLevel({ declared, stored, builtIn, path }: Level): Matching[] {
  return typesIn(declared, stored, builtIn).map((type) =>
    matchComponents(
      componentsIn(declared, type, path),
      componentsIn(stored, type),
      componentsIn(builtIn, type),
      hasSamePurpose,
    ),
  );
}

/** Those of a level, and of all beneath its listed components. */
function allMatchings(level: Level): (Matching & Pick<Level, "owner">)[] {
  return matchLevel(level).flatMap((matching) => [
    { ...matching, owner: level.owner },
    ...matching.listed.flatMap((pair) => allMatchings(levelBeneath(pair, level))),
  ]);
}

async function planLevel(context: DefinitionContext, level: Level, parent?: Parent): Promise<Work[]> {
  const pairs = new Map<Entry<Current>, Pair>();
  for (const matching of matchLevel(level)) {
    const planned = plannedPairs(matching, context);
    const untouched = [
      ...matching.builtIns.filter((pair) => !planned.includes(pair)).flatMap(({ held }) => held ?? []),
      ...matching.unlisted,
    ];
    for (const pair of planned) {
      const siblings = [...planned.flatMap((other) => (other === pair ? [] : other.declared)), ...untouched].map(
        ({ component }) => component,
      );
      pairs.set(entryOf(pair, context, { component: pair.held?.component, parent, siblings, children: [] }), pair);
    }
  }
  const work: Work[] = [];
  for (const plan of await components.plan(context, [...pairs.keys()])) {
    const beneath = levelBeneath(pairs.get(plan.entry) as Pair, level);
    const { after = {} } = plan.outcome({ applied: false });
    work.push(
      ...workOf([plan]),
      ...(await planLevel(context, beneath, { at: beneath.owner as Address, component: after })),
    );
  }
  return work;
}

function entryOf(pair: Pair, { isExact, options }: DefinitionContext, stored: Current): Entry<Current> {
  const { path, record, component } = pair.declared;
  const { name, type, providerType } = component;
  return {
    path,
    record: {
      name,
      providerType,
      providerId: type || undefined,
      subType: subTypeOf(component),
      config: isExact(WORD) ? exactConfig(pair) : record.config,
    },
    options: { password_key: options.password_key, rewrite_masked: options.rewrite_masked },
    paths: { provider_type: path },
    stored,
  };
}

/** `place` starts the paths that it adds to `secrets`. */
function gatherLevel(stored: unknown, builtIn: unknown, place: string, secrets: string[]): JsonMap {
  const lists = typesIn(stored).map((type) => {
    const entries = gatherComponents(componentsIn(stored, type), componentsIn(builtIn, type), hasSamePurpose).map(
      (one) => {
        const own = `${place}[${one.entry.name}]`;
        secrets.push(...one.secrets.map((path) => `${own}.${path}`));
        const subComponents = gatherLevel(one.held.record.subComponents, undefined, `${own}.subComponents`, secrets);
        return { ...one.entry, ...withoutEmpty({ subComponents }) };
      },
    );
    return [type, entries];
  });
  return withoutEmpty(Object.fromEntries(lists));
}
