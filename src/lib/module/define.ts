import validate from "realmkit:validator";
import { Failure } from "../ansible/failure.js";
import { parseOptions } from "../ansible/options.js";
import type { Infer, Schema } from "../ansible/schema.js";
import type { Outcome, Task } from "../ansible/task.js";
import { KeycloakAPI } from "../keycloak/api.js";
import { KeycloakError } from "../keycloak/errors.js";
import type { Login } from "../keycloak/login.js";
import type { LoginOptions } from "./connection-options.js";

/** Runs a task from its unchecked options. */
export type Module = (given: unknown, task: Task, loginFor: (options: LoginOptions) => Login) => Promise<Outcome>;

/** Gives `run` checked options and a connection. A module's `main.ts` exports one call of this. */
export function defineModule<S extends Schema>(
  schema: S,
  run: (options: Infer<S>, api: KeycloakAPI, task: Task) => Promise<Outcome>,
): Module {
  return async (given, task, loginFor) => {
    const { options, warnings, secrets } = parseOptions(given, schema, validate);
    for (const warning of warnings) task.warn(warning);
    for (const secret of secrets) task.keepSecret(secret);
    try {
      return await run(options, new KeycloakAPI(loginFor(options as LoginOptions)), task);
    } catch (error) {
      if (!(error instanceof KeycloakError)) throw error;
      throw new Failure(error.message, { operation: error.operation, status: error.status });
    }
  };
}
