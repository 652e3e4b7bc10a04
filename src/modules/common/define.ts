import type { Files } from "../../lib/ansible/arguments.js";
import { KeycloakError } from "../../lib/connection/errors.js";
import { Login } from "../../lib/connection/login.js";
import { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { CommonOptions, Kind } from "../../lib/reconcile/kind.js";
import { RealmView } from "../../lib/reconcile/realm-view.js";
import { reconcile } from "../../lib/reconcile/runner.js";
import { checkOptions, type Validator } from "../../lib/schema/check.js";
import { addFurtherMistakes } from "../../lib/schema/further-mistakes.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { Failure } from "../../lib/task/problems.js";
import { Report } from "../../lib/task/report.js";
import type { Outcome, Task } from "../../lib/task/task.js";
import type { LoginOptions } from "./connection-options.js";
import { connectionSettings } from "./connection-settings.js";
import { OPTION_MEANINGS } from "./option-meanings.js";

/** What a module may get beside the task's options. */
export interface Extras {
  files?: Files;
  /** Found while the options were put together, and told with all others. */
  mistakes?: string[];
}

/** Runs a task from its unchecked options. */
export type Module = (given: unknown, validate: Validator, task: Task, extras?: Extras) => Promise<Outcome>;

/** A module's `main.ts` exports one call of this. No request goes out until the task has passed every check that needs none. */
export function defineModule<S extends Schema, Wanted, Current>(
  schema: S,
  resource: Kind<Infer<S> & CommonOptions, Wanted, Current>,
): Module {
  type Options = Infer<S> & CommonOptions & LoginOptions;
  const checksWithoutServer = [
    (options: Options): unknown => connectionSettings(options, process.env),
    (options: Options, report: Report): unknown => resource.check(options, report),
  ];
  return async (given, validate, task, { mistakes = [] } = {}) => {
    const checked = checkOptions(given, schema, validate, task, OPTION_MEANINGS);
    for (const mistake of mistakes) checked.mistakes.add("", mistake);
    for (const warning of checked.warnings) task.warn(warning);
    if (checked.mistakes.all.length > 0) addFurtherMistakes(checked, schema, checksWithoutServer, task);
    checked.mistakes.throwIfAny();

    const options = checked.options as Options;
    const report = new Report(task, checked.mistakes);
    const login = report.mistakes.collect(() => loginFor(options, task));
    const wanted = resource.check(options, report);
    report.stopIfRefused();
    if (!login) throw new Error("The connection options were refused without a mistake");

    const api = new KeycloakAPI(login);
    try {
      return await reconcile(resource, { options, api, view: new RealmView(api), report }, wanted);
    } catch (error) {
      if (!(error instanceof KeycloakError)) throw error;
      throw new Failure(error.message, { operation: error.operation, status: error.status });
    } finally {
      await login
        .logOut()
        .catch((error: Error) => task.warn(`The login's session stays open until it expires. ${error.message}`));
    }
  };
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
