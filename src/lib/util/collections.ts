/** By UTF-16 unit, so that the order is the same in every locale. */
export function byText(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}

export function sortedBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
  return [...items].sort((one, other) => byText(keyOf(one), keyOf(other)));
}

export function sortedSet(values: Iterable<string>): string[] {
  return [...new Set(values)].sort();
}

/** Of items with the same key, the last one stays. */
export function indexBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T> {
  return new Map(Array.from(items, (item) => [keyOf(item), item]));
}

export function uniqueBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
  return [...indexBy(items, keyOf).values()];
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, [T, ...T[]]> {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

export function isEmpty(value: unknown): boolean {
  if (typeof value !== "object") return value === undefined || value === "";
  return value === null || (Array.isArray(value) ? value : Object.keys(value)).length === 0;
}

/** Leaves out what is undefined, and empty texts, lists and maps. */
export function withoutEmpty<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value))) as Partial<Fields>;
}

export function withoutUndefined<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}

export function mapValues<From, To>(
  map: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value, key)]));
}

export function withSortedKeys<T>(map: Readonly<Record<string, T>> = {}): Record<string, T> {
  return Object.fromEntries(sortedBy(Object.entries(map), ([key]) => key));
}

/** The map's value for `key`, which `make` gives the first time. */
export function remembered<Key, T>(known: Map<Key, T>, key: Key, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as T;
}

/** How often each word occurs, in order of appearance. */
export function tally(words: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** `upperCase` gives `upper_case`. */
export function snakeCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, "$1_$2").toLowerCase();
}

export function camelCase(name: string): string {
  return name.replace(/_([a-z\d])/g, (_, letter: string) => letter.toUpperCase());
}
