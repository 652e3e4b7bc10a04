// An adapter's file exports one call of `defineAdapter` or `defineReader`, with a schema from `withSharedOptions`.

import { isMissingRealm } from "../../../lib/keycloak/statuses.js";
import type { Change } from "../../../lib/reconcile/change.js";
import type { Diff } from "../../../lib/reconcile/diff.js";
import type { CommonOptions, Context } from "../../../lib/reconcile/kind.js";
import type { Work } from "../../../lib/reconcile/step.js";
import type { Schema } from "../../../lib/schema/schema.js";
import type { Report } from "../../../lib/task/report.js";
import { defineWithLogin, type Module } from "../../common/define.js";
import { type Result, type Run, runPlan, type Subject } from "../../common/run-task.js";

/** `options` are the adapter's own, with a `realm` and a `state` even if its schema has none. */
export type AdapterContext<Options> = Context<Options & CommonOptions>;

interface Basics<Options> {
  /** The option that names the realm, if that is not `realm`. */
  realmOption?: keyof Options & string;
  /** Finds the mistakes that show without a server. */
  check?(options: Options, report: Report): void;
  /** The result's keys in check mode, when the realm or something that the task refers to does not exist yet. */
  whenMissing?: Record<string, unknown>;
}

export interface AdapterPlan {
  /** A kind's steps, or one step of the adapter's own for a single act, such as sending a mail. */
  steps: Work[];
  /** Called after the steps, or in check mode without them. It may read from the server. */
  result(run: Run): Result | Promise<Result>;
  /** In place of the usual text. */
  diff?(changes: Change[]): Diff;
}

interface Adapter<Options> extends Basics<Options> {
  subject(options: Options): Subject;
  /** Gives undefined once it has told `report` that something is missing. In check mode, that counts as a change. */
  plan(context: AdapterContext<Options>): Promise<AdapterPlan | undefined>;
}

interface Reader<Options> extends Basics<Options> {
  /** The result's keys. Undefined once it has told `report` that something is missing. */
  read(context: AdapterContext<Options>): Promise<{ msg: string; [key: string]: unknown } | undefined>;
}

export function defineAdapter<Options extends object>(schema: Schema, adapter: Adapter<Options>): Module {
  return defineWithLogin(schema, {
    complete: (options: Options) => withRealmAndState(options, adapter, "present"),
    check: (options, report) => adapter.check?.(options, report),
    async run(context) {
      const plan = await unlessRealmIsMissing(context, adapter, adapter.plan(context));
      return runPlan(context, adapter.subject(context.options), {
        ...(plan ?? { steps: [], result: () => ({ end_state: {}, ...adapter.whenMissing }) }),
        isUncertain: !plan || context.view.presence === "missing",
      });
    },
  });
}

/** For an adapter that only reads. Its login cannot write. */
export function defineReader<Options extends object>(schema: Schema, reader: Reader<Options>): Module {
  return defineWithLogin(schema, {
    complete: (options: Options) => withRealmAndState(options, reader, "gathered"),
    check: (options, report) => reader.check?.(options, report),
    async run(context) {
      const found = await unlessRealmIsMissing(context, reader, reader.read(context));
      context.report.stopIfRefused();
      const keys = found ?? { msg: "There is nothing to read yet", ...reader.whenMissing };
      return { changes: [], risks: [], end_state: {}, ...keys };
    },
  });
}

function withRealmAndState<Options extends object>(
  options: Options,
  { realmOption }: Basics<Options>,
  state: CommonOptions["state"],
): Options & CommonOptions {
  return { state, ...options, realm: Reflect.get(options, realmOption ?? "realm") as string };
}

async function unlessRealmIsMissing<Options, T>(
  { view, report }: Context,
  { realmOption }: Basics<Options>,
  work: Promise<T>,
): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!isMissingRealm(error)) throw error;
    report.missing(realmOption ?? "realm", await view.assumeMissingRealm());
    return undefined;
  }
}
