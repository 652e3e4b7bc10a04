import validate from "realmkit:validator";
import { Failure } from "../ansible/failure.js";
import { runAnsibleModule } from "../ansible/run.js";
import type { Infer, Schema } from "../ansible/schema.js";
import type { Outcome, Task } from "../ansible/task.js";
import { KeycloakAPI } from "../keycloak/api.js";
import { KeycloakError } from "../keycloak/errors.js";
import type { ConnectionOptions } from "./connection-options.js";
import { connectionSettings } from "./connection-settings.js";

type CommonOptions = ConnectionOptions & { realm: string; state?: string };

/** Joins the Ansible protocol to a Keycloak connection. A module's `main.ts` is one call of this. */
export function runModule<S extends Schema>(
  schema: S,
  run: (options: Infer<S>, api: KeycloakAPI, task: Task) => Promise<Outcome>,
): Promise<void> {
  let api: KeycloakAPI | undefined;
  return runAnsibleModule(schema, validate, {
    async headStart(options, task) {
      // A module may refuse this alias, and then it must not have been tried: that could lock the account out.
      if (task.givenNames.includes("password")) return;
      api = connect(options as CommonOptions, task);
      await api.startLogin();
    },
    async run(options, task) {
      api ??= connect(options as CommonOptions, task);
      try {
        return await run(options, api, task);
      } catch (error) {
        if (!(error instanceof KeycloakError)) throw error;
        throw new Failure(error.message, { operation: error.operation, status: error.status });
      }
    },
    async cleanUp(task) {
      await api
        ?.logOut()
        .catch((error: Error) => task.warn(`The login's session stays open until it expires. ${error.message}`));
    },
  });
}

function connect(options: CommonOptions, task: Task): KeycloakAPI {
  const { transport, credentials } = connectionSettings(options, process.env);
  for (const secret of [credentials.password, credentials.clientSecret, credentials.token])
    task.keepSecret(secret ?? "");
  return new KeycloakAPI({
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
