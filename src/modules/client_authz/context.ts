import type { Mistakes } from "../../lib/ansible/failure.js";
import type { Task } from "../../lib/ansible/task.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { Directory } from "./directory.js";
import type { Options } from "./options.js";

export interface Context {
  options: Options;
  api: KeycloakAPI;
  task: Task;
  mistakes: Mistakes;
  directory: Directory;
}
