// A link from one of the model's objects to another may hold an id instead of a name.

import type { Reader } from "../export/reader.js";
import { LINKS, type Link, type Model, type Objects } from "../model/objects.js";
import type { ModelOptions } from "../schema.js";

/** Rewrites every link in place. */
export function relink(given: ModelOptions, nameFor: (link: Link, text: string) => string): void {
  const holders: Partial<Record<Link, string[]>>[] = [given.resources, given.policies, given.permissions].flatMap(
    (list) => list ?? [],
  );
  for (const holder of holders) {
    for (const link of LINKS) if (holder[link]) holder[link] = holder[link].map((text) => nameFor(link, text));
  }
}

/** Replaces links that are the server's ids by names, in place. Tells whether any link was not a name. */
export async function nameLinks(
  given: ModelOptions,
  declared: Objects,
  current: Model,
  reader: Reader,
): Promise<boolean> {
  const isName = (link: Link, text: string): boolean =>
    declared[link].has(text) || current[link].has(text) || (link === "resources" && current.owned.has(text));
  let hasOthers = false;
  relink(given, (link, text) => {
    hasOthers ||= !isName(link, text);
    return text;
  });
  if (!hasOthers) return false;
  const { scopes, resources, rules } = await reader.ids(current);
  const inverse = (ids: Map<string, string>): Map<string, string> => new Map([...ids].map(([name, id]) => [id, name]));
  const names = { scopes: inverse(scopes), resources: inverse(resources), policies: inverse(rules) };
  relink(given, (link, text) => (isName(link, text) ? text : (names[link].get(text) ?? text)));
  return true;
}
