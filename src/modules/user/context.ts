import type { Task } from "../../lib/ansible/task.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { Catalogue } from "./catalogue.js";
import type { Options } from "./options.js";
import type { Problems } from "./problems.js";
import type { RealmFacts } from "./realm-facts.js";

/** What every part of one run has at hand. */
export interface Context {
  options: Options;
  api: KeycloakAPI;
  task: Task;
  problems: Problems;
  realm: RealmFacts;
  catalogue: Catalogue;
}
