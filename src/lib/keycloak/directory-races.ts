// Reading a directory's person makes the server create those of their groups and roles that it lacks. Reads that run side by
// side race to create the same one. The loser fails, or finds nobody, and fares better once the winner is done.

import { hasStatus } from "../connection/errors.js";
import { concurrently } from "../util/concurrently.js";
import type { KeycloakAPI } from "./api.js";
import { Outage } from "./directories.js";
import type { User } from "./user-record.js";

const LOST_RACE_STATUSES = [400, 409, 500];
const ATTEMPTS = 4;

export async function despiteRaces<T>(api: KeycloakAPI, read: () => Promise<T>, attempts = ATTEMPTS): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const mayHaveLost = !(error instanceof Outage) && hasStatus(error, ...LOST_RACE_STATUSES);
    if (attempts === 1 || !mayHaveLost || !(await api.users.directories.exist())) throw error;
    return despiteRaces(api, read, attempts - 1);
  }
}

/**
 * Looks for a user for each item, and again for those still missing, until a round finds nobody from a directory.
 * `forget` drops what `find` remembers of an item.
 */
export async function findUsers<Item>(
  api: KeycloakAPI,
  items: readonly Item[],
  users: { find(item: Item): Promise<User | undefined>; forget(item: Item): void },
  concurrency: number,
): Promise<Map<Item, User>> {
  const found = new Map<Item, User>();
  const asked = new Set<Item>();
  const ask = async (item: Item): Promise<User | undefined> => {
    if (asked.has(item)) users.forget(item);
    asked.add(item);
    const user = await users.find(item);
    if (user) found.set(item, user);
    return user;
  };
  for (let mayHaveRaced = true; mayHaveRaced; ) {
    const open = items.filter((item) => !found.has(item));
    const round = await concurrently(open, (item) => despiteRaces(api, () => ask(item)), concurrency);
    mayHaveRaced = round.some((user) => user?.federationLink);
  }
  return found;
}
