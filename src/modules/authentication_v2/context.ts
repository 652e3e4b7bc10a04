import type { Mistakes } from "../../lib/ansible/failure.js";
import type { Task } from "../../lib/ansible/task.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { Options } from "./options.js";
import type { TemporaryNames } from "./temporary-names.js";

/** What every part of one run has at hand. */
export interface Context {
  options: Options;
  api: KeycloakAPI;
  task: Task;
  mistakes: Mistakes;
  names: TemporaryNames;
}
