// What is timed. Each file in work/ exports `rows`: a title, the contenders (`who`) and a kind of work.
// A `headline` is the row's place in the short table for users.
// Work gives the tasks that do it, and its floor: the fewest bare requests that do the same. `prepare` runs untimed in a
// new realm, and `cleanUp` ends what that started. `repeatable` work leaves the realm as it found it. `connect()` is a
// new login: the server's admin, or for the executable and the floor the `account(realm)` that the work gives.
import { readdirSync } from "node:fs";

export const PLAYBOOKS = ["playbook", "legacy", "floor"];
export const ALONE = ["executable", "floor"];

export const range = (length) => Array.from({ length }, (_, index) => index);

export const isPlain = ({ title, delay }) => !delay && !title.startsWith("Tenfold");

/** The plain rows come first, then the tenfold ones, then the delayed ones. */
export async function loadRows() {
  const files = readdirSync(new URL("work", import.meta.url)).sort();
  const rows = (await Promise.all(files.map((file) => import(`./work/${file}`)))).flatMap((file) => file.rows);
  const rank = (row) => (isPlain(row) ? 0 : row.delay ? 2 : 1);
  return rows.sort((one, other) => rank(one) - rank(other));
}
