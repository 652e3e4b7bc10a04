import type { Files } from "../../lib/ansible/arguments.js";
import type { ModuleResult } from "../../lib/ansible/run.js";
import { KeycloakError } from "../../lib/connection/errors.js";
import { Login } from "../../lib/connection/login.js";
import { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { CommonOptions, Context, Gathered, Kind } from "../../lib/reconcile/kind.js";
import { RealmView } from "../../lib/reconcile/realm-view.js";
import { checkOptions, type Validator } from "../../lib/schema/check.js";
import { addFurtherMistakes } from "../../lib/schema/further-mistakes.js";
import { pathAsTyped } from "../../lib/schema/option-path.js";
import type { Schema } from "../../lib/schema/schema.js";
import type { Problem } from "../../lib/task/problems.js";
import { Failure } from "../../lib/task/problems.js";
import { Report } from "../../lib/task/report.js";
import type { Task } from "../../lib/task/task.js";
import type { LoginOptions } from "./connection-options.js";
import { connectionSettings } from "./connection-settings.js";
import { OPTION_MEANINGS } from "./option-meanings.js";
import { type Results, runTask } from "./run-task.js";

/** What a module may get beside the task's options. */
interface Extras {
  files?: Files;
  /** Found while the options were put together, and told with all others. */
  mistakes?: Problem[];
}

/** Runs a task from its unchecked options. */
export type Module = (given: unknown, validate: Validator, task: Task, extras?: Extras) => Promise<ModuleResult>;

/** A module's `main.ts` exports one call of this. */
export function defineModule<Spec extends CommonOptions, Wanted, Stored, Outcome, Found extends Gathered>(
  schema: Schema,
  kind: Kind<Spec, Wanted, Stored, Outcome, Found>,
  results: Results<Spec, Outcome, Found, Wanted>,
): Module {
  return defineWithLogin<Spec, Spec, Wanted>(schema, {
    complete: (options) => options,
    check: (options, report) => kind.check(options, report),
    run: (context, wanted) => runTask(kind, results, context, wanted),
  });
}

/** What a module does with its task. */
interface Behaviour<Given, Options, Wanted> {
  /** Adds the `realm` and `state` that the schema may lack. With `state: gathered`, the login cannot write. */
  complete(given: Given): Options;
  check(options: Options, report: Report): Wanted;
  run(context: Context<Options>, wanted: Wanted): Promise<ModuleResult>;
}

/** Checks the task, runs it and logs out. No request goes out until the task has passed every check that needs none. */
export function defineWithLogin<Given, Options extends CommonOptions, Wanted>(
  schema: Schema,
  { complete, check, run }: Behaviour<Given, Options, Wanted>,
): Module {
  const withConnection = (given: Given): Options & LoginOptions => complete(given) as Options & LoginOptions;
  const checksWithoutServer = [
    (given: Given): unknown => connectionSettings(withConnection(given), process.env),
    (given: Given, report: Report): unknown => check(complete(given), report),
  ];
  return async (given, validate, task, { mistakes } = {}) => {
    const { options: checked, report } = checkTask(given, schema, validate, task, checksWithoutServer, mistakes);
    const options = withConnection(checked);
    const login = report.mistakes.collect(() => loginFor(options, task));
    const wanted = check(options, report);
    report.stopIfRefused();
    if (!login) throw new Error("The connection options were refused without a mistake");

    const api = new KeycloakAPI(login);
    try {
      return await run({ options, api, view: new RealmView(api), report }, wanted);
    } catch (error) {
      if (!(error instanceof KeycloakError)) throw error;
      throw new Failure(error.message, { operation: error.operation, status: error.status });
    } finally {
      await login
        .logOut()
        .catch((error: Error) => report.warn("", `The login's session stays open until it expires. ${error.message}`));
    }
  };
}

/** Ends the task unless its options pass their schema. The `checks` then add the mistakes that they find in the rest. */
export function checkTask<Options>(
  given: unknown,
  schema: Schema,
  validate: Validator,
  task: Task,
  checks: ((options: Options, report: Report) => unknown)[],
  mistakes: Problem[] = [],
): { options: Options; report: Report } {
  const checked = checkOptions(given, schema, validate, { task, meanings: OPTION_MEANINGS });
  const { describe } = task;
  task.describe = (problems) =>
    describe(problems.map((one) => ({ ...one, path: pathAsTyped(one.path, given, schema) })));
  checked.mistakes.addAll(mistakes);
  task.warnings.push(...checked.warnings);
  if (checked.mistakes.all.length > 0) addFurtherMistakes(checked, schema, checks, task);
  checked.mistakes.throwIfAny();
  return { options: checked.options as Options, report: new Report(task, checked.mistakes) };
}

function loginFor(options: LoginOptions, task: Task): Login {
  const { transport, credentials } = connectionSettings(options, process.env);
  for (const secret of [credentials.password, credentials.clientSecret, credentials.token])
    task.keepSecret(secret ?? "");
  return new Login({
    transport,
    credentials,
    realm: options.realm,
    readOnly: task.checkMode || options.state === "gathered",
    scrub: (text) => task.scrub(text),
    onSecret: (secret) => task.keepSecret(secret),
    onWrite: () => {
      task.mayHaveWritten = true;
    },
  });
}
