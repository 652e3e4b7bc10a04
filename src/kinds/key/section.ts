// A realm's keys, which an export lists among its components.
import { isDeepStrictEqual } from "node:util";
import {
  componentsAt,
  componentsIn,
  exactConfig,
  gatherComponents,
  lackedByExport,
  type Matching,
  markAbsent,
  matchComponents,
  ownableComponents,
  type Pair,
  plannedPairs,
  type StandsFor,
} from "../../lib/export/components.js";
import { warnOfUnrestored } from "../../lib/export/defaults.js";
import { Entries, workOf } from "../../lib/export/entry.js";
import { type JsonMap, listedIn, mapOf, without } from "../../lib/export/records.js";
import { ANYTHING, entrySchema, inExportSpelling, listOf } from "../../lib/export/schema.js";
import type { DefinitionContext, Section, Skip } from "../../lib/export/section.js";
import { KEY_TYPE } from "../../lib/keycloak/components.js";
import { addressOf, configValue, type PlainComponent } from "../../lib/parts/component.js";
import type { Address } from "../../lib/reconcile/change.js";
import { Report } from "../../lib/task/report.js";
import { Task } from "../../lib/task/task.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import { algorithmLeftWithoutKey } from "./checks.js";
import { desiredKey } from "./desired.js";
import { kind } from "./kind.js";
import { activeAlgorithmOf, defaultsOf, effectiveConfig, hiddenKeysOf, shapeKeyOf } from "./providers.js";
import { schema } from "./schema.js";
import { declaredConfig } from "./settings.js";

const WORD = "keys";
const PATH = `components.${KEY_TYPE}`;
const NEEDS_EXACT = `in a realm that exists, keys change only where exact covers them. Set exact: [${WORD}] to apply it.`;

const keys = new Entries(kind, schema);
const config = inExportSpelling(schema.properties.config);
/** A full export has these of the generated keys. */
const generatedSecrets = ["secret", "ecdsaPrivateKey", "ecdhPrivateKey", "eddsaPrivateKey"].map((key) => [
  key,
  { ...configValue, secret: true },
]);
const keySchema = entrySchema(schema, {
  id: ANYTHING,
  parentId: ANYTHING,
  subType: ANYTHING,
  subComponents: ANYTHING,
  config: { ...config, properties: { ...config.properties, ...Object.fromEntries(generatedSecrets) } },
});

const listIn = ({ components }: JsonMap): unknown => mapOf(components)[KEY_TYPE];
const objects = ({ components }: JsonMap): Address[] =>
  componentsIn(components, KEY_TYPE).map(({ component }) => addressOf(component));
const skipOf = (key: PlainComponent, reason: string): Skip => ({ ...addressOf(key), reason, at: addressOf(key) });
const hasSameName: StandsFor = (declared, stored) => declared.name === stored.name;
const mayChangeKeys = ({ isNewRealm, isExact }: DefinitionContext): boolean => isNewRealm || isExact(WORD);

export const section: Section = {
  keys: { components: { type: "object", properties: { [KEY_TYPE]: listOf(keySchema) } } },

  skippable: (definition) => [{ kind: "key", path: PATH, list: listIn(definition) }],

  check: (context) => keys.check(context, listedIn(listIn(context.definition), PATH)),

  adapt(context) {
    // An existing realm's own keys stay: that the export's realm has retired them says nothing of their tokens here.
    const held = new Set(context.isNewRealm ? [] : objects(context.stored.record).map(({ name }) => name));
    markAbsent(
      context,
      lackedByExport(context, KEY_TYPE, hasSameName).filter(({ name }) => !held.has(name)),
    );
  },

  objects,

  async plan(context) {
    // A section is planned again after one of its entries is skipped.
    keysByRun.delete(context);
    const { planned } = keysOf(context);
    if (!mayChangeKeys(context)) {
      context.skipped.push(...planned.filter(({ differs }) => differs).map(({ after }) => skipOf(after, NEEDS_EXACT)));
      return {};
    }
    tellWhatExactLeaves(context, planned);
    const all = keysAfter(context, planned);
    // Those that will sign go first, so that no login in between finds the realm without a key.
    const entries = planned
      .toSorted((one, other) => Number(!activeAlgorithmOf(one.after)) - Number(!activeAlgorithmOf(other.after)))
      .map(({ pair: { declared, held }, record, after }) => ({
        path: declared.path,
        record,
        stored: { key: held?.component, others: all.filter((one) => one !== after) },
      }));
    // A run that is killed leaves a realm that exists. In one that is in use, the task's own token may lose its key.
    return { [context.isNewRealm ? "first" : "last"]: workOf(await keys.plan(context, entries)) };
  },

  pruning: {
    name: WORD,
    ownable: ownableComponents(
      ({ components }) => componentsIn(components, KEY_TYPE),
      (context) => [match(context)],
    ),
    needsExact: true,
    // The server would only generate those again, after their tokens have failed.
    unlisted: (context) =>
      keysOf(context).matching.unlisted.flatMap(({ component }) =>
        component.name.startsWith("fallback-") ? [] : addressOf(component),
      ),
    listOf: () => ["components", KEY_TYPE],
    remove(context, addresses) {
      const { matching, planned } = keysOf(context);
      const going = componentsAt(addresses, matching, context, WORD).map(({ component }) => component);
      const others = keysAfter(context, planned).filter(
        (one) => !going.some(({ id, name }) => id === one.id && name === one.name),
      );
      const records = new Map(going.map((key): [JsonMap, PlainComponent] => [{ name: key.name }, key]));
      return keys.remove(context, [...records.keys()], (record) => ({ key: records.get(record), others }));
    },
  },

  async spares(context) {
    const { planned } = keysOf(context);
    const isIncomplete = !mayChangeKeys(context) && planned.some(({ differs }) => differs);
    const needed = await lastSigners(context, planned);
    return ({ kind, name }) => {
      if (kind !== "key") return undefined;
      if (isIncomplete) return "not pruned, since a declared key was skipped, and may be meant to take its place.";
      return needed.has(name)
        ? `not removed, since the realm would have no active key for ${needed.get(name)}.`
        : undefined;
    };
  },

  async gather({ stored, initial, secrets }) {
    const found = gatherComponents(
      componentsIn(stored.record.components, KEY_TYPE),
      componentsIn(initial.record.components, KEY_TYPE),
      hasSameName,
    );
    for (const one of found) secrets.push(...one.secrets.map((path) => `${WORD}[${one.entry.name}].${path}`));
    return { components: withoutEmpty({ [KEY_TYPE]: found.map(({ entry }) => entry) }) };
  },
};

interface PlannedKey {
  pair: Pair;
  /** What the kind is given. */
  record: JsonMap;
  after: PlainComponent;
  differs: boolean;
}

interface Keys {
  matching: Matching;
  planned: PlannedKey[];
}

const keysByRun = new WeakMap<DefinitionContext, Keys>();

/** Worked out once for the plan and for pruning. */
function keysOf(context: DefinitionContext): Keys {
  const known = keysByRun.get(context);
  if (known) return known;
  const matching = match(context);
  const found = { matching, planned: plannedKeys(matching, context) };
  keysByRun.set(context, found);
  return found;
}

function match({ definition, stored, initial, coversBuiltIns, prunes }: DefinitionContext): Matching {
  const [declared = [], held = [], builtIns = []] = [definition, stored.record, initial.record].map(({ components }) =>
    componentsIn(components, KEY_TYPE),
  );
  // A built-in key that was only renamed gets its name back. Otherwise the run would generate a new one, and prune the old.
  const isRenamed: StandsFor = (one, other) =>
    builtIns.some(({ component }) => component === one) &&
    one.type === other.type &&
    isDeepStrictEqual(one.config, other.config);
  const restoresNames = coversBuiltIns && prunes(WORD);
  return matchComponents(
    declared,
    held,
    builtIns,
    (one, other) => hasSameName(one, other) || (restoresNames && isRenamed(one, other)),
  );
}

/** What each entry makes of its key. The kind reports their problems, when it plans them. */
function plannedKeys(matching: Matching, context: DefinitionContext): PlannedKey[] {
  return plannedPairs(matching, context).map((pair) => {
    const { declared, held } = pair;
    const record = { ...declared.record, config: configOf(pair, context) };
    const report = new Report(new Task(true));
    const { name, type } = declared.component;
    const { after, differs } = desiredKey(
      { name, type: type || undefined, config: declaredConfig(record.config, report) },
      held?.component,
      { force: false, writesSecrets: "never", isNewRealm: context.isNewRealm },
      report,
    );
    return { pair, record, after, differs };
  });
}

function configOf(pair: Pair, { isExact, isNewRealm }: DefinitionContext): JsonMap {
  const { declared, held } = pair;
  if (!held) return isExact(WORD) ? exactConfig(pair) : mapOf(declared.record.config);
  const { type } = held.component;
  const kept = [
    "certificate",
    ...(declared.record.force ? [] : [shapeKeyOf(type) ?? []].flat().filter(() => hasOwnShape(held.component))),
  ];
  const given = isExact(WORD) ? exactConfig(pair, kept) : mapOf(declared.record.config);
  // A full export holds the keys that its own server generated.
  return isNewRealm || (declared.component.type || type) !== type ? given : without(given, ...hiddenKeysOf(type));
}

/** Whether its size or curve is not the default, so that resetting it would generate another key. */
function hasOwnShape(key: PlainComponent): boolean {
  const shapeKey = shapeKeyOf(key.type) ?? "";
  return effectiveConfig(key)[shapeKey] !== defaultsOf(key.type)[shapeKey];
}

function tellWhatExactLeaves(context: DefinitionContext, planned: PlannedKey[]): void {
  for (const { pair, after } of planned) {
    const { declared, held } = pair;
    const shapeKey = shapeKeyOf(after.type) ?? "";
    const givesShape =
      [shapeKey, "ellipticCurve"].some((key) => key in declared.component.config) ||
      ("algorithm" in declared.component.config && /Curve/.test(shapeKey));
    if (held && !givesShape && hasOwnShape(after))
      context.skipped.push(
        skipOf(
          after,
          `its ${shapeKey} stays, since another would replace the key. Declare it, or give the entry force: true.`,
        ),
      );
    if (!held && (pair.builtIn || declared.path === PATH))
      warnOfUnrestored(context, [addressOf(after)], "the key itself, so its tokens stay invalid.");
  }
}

/** All of the realm's keys once the entries are written, and before any is pruned. */
function keysAfter(context: DefinitionContext, planned: PlannedKey[]): PlainComponent[] {
  const written = mayChangeKeys(context) ? planned : [];
  const untouched = componentsIn(context.stored.record.components, KEY_TYPE).filter(
    ({ path }) => !written.some(({ pair }) => pair.held?.path === path),
  );
  return [...written.map(({ after }) => after), ...untouched.map(({ component }) => component)];
}

/** By name, the keys that may be removed although the realm needs them, each with its algorithm. */
async function lastSigners(context: DefinitionContext, planned: PlannedKey[]): Promise<Map<string, string>> {
  const { builtIns, unlisted } = keysOf(context).matching;
  const held = [...builtIns.flatMap((pair) => pair.held ?? []), ...unlisted].map(({ component }) =>
    addressOf(component),
  );
  const going = componentsAt(held, { listed: [], builtIns, unlisted }, context, WORD).map(({ component }) => component);
  const staying = keysAfter(context, planned).filter(
    (one) => !going.some(({ id, name }) => id === one.id && name === one.name),
  );
  const needed = new Map<string, string>();
  for (const key of going) {
    const algorithm = await algorithmLeftWithoutKey(context.view, key, undefined, staying);
    if (algorithm) needed.set(key.name, algorithm);
  }
  return needed;
}
