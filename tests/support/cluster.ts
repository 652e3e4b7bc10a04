// Control over the cluster that `npm run test:cluster` has started.
import { setTimeout } from "node:timers/promises";

async function command(name, argument = "") {
  const response = await fetch(process.env.REALMKIT_CLUSTER, {
    method: "POST",
    body: JSON.stringify([name, argument]),
  });
  if (!response.ok) throw new Error(`${name}: ${await response.text()}`);
  return response.json();
}

const query = async (sql) => (await command("query", sql)).trim();

/** Restarts what an earlier test has killed, and gives the nodes' own URLs. */
export const startMissingNodes = () => command("startMissingNodes");

/**
 * Calls `run`, and kills the node that is committing the `nth` such `write`, as in `INSERT ON user_entity`. The database
 * completes that commit, but the node tells neither the client nor the other node's cache. With `lingers`, the commit
 * takes until a repeat of the write waits for it. `meanwhile` is called just before the kill. Gives the result of `run`.
 */
export async function killDuringCommit(
  { write, nth = 1, when = "true", lingers = false },
  run,
  meanwhile = async () => {},
) {
  // A deferred trigger runs within the commit. Sequences are seen outside their transaction.
  await query(`
    CREATE SCHEMA crash;
    CREATE SEQUENCE crash.writes;
    CREATE SEQUENCE crash.released;
    CREATE FUNCTION crash.hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF nextval('crash.writes') = ${nth} THEN
        WHILE NOT (SELECT is_called FROM crash.released) LOOP PERFORM pg_sleep(0.05); END LOOP;
      END IF;
      RETURN NULL;
    END $$;
    CREATE CONSTRAINT TRIGGER hold AFTER ${write} INITIALLY DEFERRED
      FOR EACH ROW WHEN (${when}) EXECUTE FUNCTION crash.hold();`);
  let hasEnded = false;
  const running = run().finally(() => {
    hasEnded = true;
  });
  const nodeThatWaits = async (condition) => {
    while (!hasEnded) {
      const node = await query(`SELECT application_name FROM pg_stat_activity WHERE ${condition} LIMIT 1`);
      if (node) return node;
      await setTimeout(50);
    }
    return undefined;
  };
  const crash = async () => {
    try {
      const node = await nodeThatWaits("wait_event = 'PgSleep'");
      if (!node) throw new Error(`The task ended before its ${write}: ${(await running).msg}`);
      await meanwhile();
      await command("kill", node);
      if (lingers) await nodeThatWaits("wait_event_type = 'Lock'");
    } finally {
      await query("SELECT nextval('crash.released')");
    }
  };
  try {
    return (await Promise.all([running, crash()]))[0];
  } finally {
    await query("DROP SCHEMA crash CASCADE");
  }
}
