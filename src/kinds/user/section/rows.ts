// The rows of a definition's `users`, which the kind plans as one list.

import { Entries, type Entry } from "../../../lib/export/entry.js";
import { type JsonMap, type Listed, listedIn, mapOf, mapsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import type { Step, Work } from "../../../lib/reconcile/step.js";
import { Failure } from "../../../lib/task/problems.js";
import { MASK } from "../../../lib/util/masks.js";
import { firstNames } from "../../../lib/util/wording.js";
import { kind, type Outcome } from "../kind.js";
import { givenIn, schema } from "../schema.js";
import { noteUser } from "./ownable.js";

export const users = new Entries(kind, { ...schema, properties: { ...schema.properties, given_in: givenIn } });

export function listedUsers(definition: JsonMap): Listed[] {
  return listedIn(definition.users, "users");
}

/** Those who are neither a service account nor from a directory. */
export function peopleIn(definition: JsonMap): Listed[] {
  return listedUsers(definition).filter(({ record }) => !record.serviceAccountClientId && !record.federationLink);
}

export function entryOf(rows: Listed[]): Entry {
  return {
    path: "users",
    record: { users: rows.map(({ record }) => withoutMasks(record)) },
    options: { given_in: "definition" },
    paths: Object.fromEntries(rows.map(({ path }, index) => [`users[${index}]`, path])),
  };
}

/** `onMatch` learns the ids of the stored users that the rows stand for. */
export async function planRows(
  context: DefinitionContext,
  rows: Listed[],
  onMatch?: (ids: string[]) => void,
): Promise<Work[]> {
  const { update_password, password_key } = context.options;
  const isExport = "keycloakVersion" in context.definition;
  const options = {
    update_password,
    password_key,
    import_invalid: isExport,
    given_in: isExport ? "export" : "definition",
  };
  const [plan] = await users.plan(context, rows.length > 0 ? [{ ...entryOf(rows), options }] : [], ({ matches }) =>
    onMatch?.(matches.flatMap(({ current }) => current?.record.id ?? [])),
  );
  if (!plan) return [];
  const notePeople = (outcomes: Outcome["rows"]): void => {
    for (const [index, { record }] of rows.entries()) {
      const { id, plan: planned } = outcomes[index] ?? {};
      if (planned && !record.serviceAccountClientId) noteUser(context, record, planned.after.username, id ?? undefined);
    }
  };
  notePeople(plan.outcome({ applied: false }).rows);
  // A row that the server refuses fails no step, so that the other rows go on.
  const conclude: Step["run"] = async () => {
    const { rows: outcomes, failures } = plan.outcome({ applied: true });
    notePeople(outcomes);
    const renumbered = outcomes.filter(
      ({ status, id, plan: { desired } }) => status === "created" && id !== (desired.newId ?? id),
    );
    warnOfOtherIds(
      context,
      renumbered.map(({ plan: { after } }) => after.username),
    );
    if (failures.length === 0) return;
    const failed = outcomes.filter(({ error }) => error);
    context.report.task.failedAt = failed.map(({ plan: { after } }) => ({ kind: "user", name: after.username }));
    throw new Failure(failures.join("\n- "));
  };
  return [...plan.steps, { changes: [], run: conclude }];
}

export function warnOfOtherIds({ report }: DefinitionContext, usernames: string[]): void {
  if (usernames.length === 0) return;
  report.warn(
    "users",
    `${firstNames(usernames)} got another id, so applications see another sub. The given one is taken in some realm of this server, is too long, or is for a directory to decide.`,
    usernames.map((name) => ({ kind: "user", name })),
  );
}

/** To the kind, a mask would be a password like any other. */
function withoutMasks(user: JsonMap): JsonMap {
  if (!user.credentials) return user;
  return { ...user, credentials: mapsIn(user.credentials).filter((one) => !Object.values(mapOf(one)).includes(MASK)) };
}
