import pMap from "p-map";

/**
 * Maps `items` with at most `concurrency` calls under way. After an error it starts no more, and waits for those under
 * way before it throws, so that a failed task knows of every write that it made.
 */
export async function concurrently<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Promise<Result>,
  concurrency = 4,
): Promise<Result[]> {
  const errors: unknown[] = [];
  const guarded = async (item: Item): Promise<unknown> =>
    errors.length > 0 ? undefined : work(item).catch((error: unknown) => errors.push(error));
  const results = await pMap(items, guarded, { concurrency });
  if (errors.length > 0) throw errors[0];
  return results as Result[];
}
