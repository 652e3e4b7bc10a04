// The words in which community.general's modules for keys and components tell what they did.
import { isDeepStrictEqual } from "node:util";
import { type PlainComponent, secretKeysOf, subTypeOf } from "../../lib/parts/component.js";
import type { Config } from "../../lib/parts/provider-mappers.js";
import { mapValues, sortedSet, withoutUndefined } from "../../lib/util/collections.js";
import { MASK } from "../../lib/util/masks.js";
import type { Run } from "./run-task.js";

/** In the server's form, with each value in a list, and secrets masked. */
export function componentState(component: PlainComponent, realm: string): object {
  const { id, name, type: providerId, providerType } = component;
  const config = mapValues(withSecretsMasked(component), (value) => [value].flat());
  return withoutUndefined({
    id,
    name,
    providerId,
    providerType,
    subType: subTypeOf(component),
    parentId: realm,
    config,
  });
}

/** As in `changed: config.priority: ['150'] -> ['140']`. `unseen` is said of an update whose changes are all hidden. */
export function whatHappened(
  { before, after }: { before?: PlainComponent; after?: PlainComponent },
  { changes, tense }: Run,
  unseen: string,
): string {
  if (changes.length === 0) return after ? "was in sync" : "not present";
  if (changes[0]?.action === "delete") return tense("deleted");
  if (!before || !after) return tense(after ? "created" : "changed");
  const [old, next] = [withSecretsMasked(before), withSecretsMasked(after)];
  const differences = [
    ...(before.name === after.name ? [] : [`name: ${before.name} -> ${after.name}`]),
    ...(before.type === after.type ? [] : [`providerId: ${before.type} -> ${after.type}`]),
    ...sortedSet([...Object.keys(old), ...Object.keys(next)])
      .filter((key) => !isDeepStrictEqual(old[key], next[key]))
      .map((key) => `config.${key}: ${inPython(old[key])} -> ${inPython(next[key])}`),
  ];
  return differences.length > 0 ? `${tense("changed")}: ${differences.join(", ")}` : unseen;
}

function withSecretsMasked(component: PlainComponent): Config {
  return { ...component.config, ...Object.fromEntries(secretKeysOf(component).map((key) => [key, MASK])) };
}

function inPython(value: string | string[] = []): string {
  return `[${[value]
    .flat()
    .map((one) => `'${one}'`)
    .join(", ")}]`;
}
