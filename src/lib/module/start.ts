// Every executable starts here. The server is slow to check a password, so the login goes out before the module is loaded.
import validate, { schema } from "realmkit:login-options";
import { Failure } from "../ansible/failure.js";
import { parseOptions } from "../ansible/options.js";
import { runAnsibleModule } from "../ansible/run.js";
import type { Task } from "../ansible/task.js";
import { Login } from "../keycloak/login.js";
import type { LoginOptions } from "./connection-options.js";
import { connectionSettings } from "./connection-settings.js";

let login: Login | undefined;

void runAnsibleModule({
  async headStart(given, task) {
    try {
      await loginFor(parseOptions(given, schema, validate).options as LoginOptions, task).start();
    } catch (error) {
      // The module reports it, with all other mistakes.
      if (!(error instanceof Failure)) throw error;
    }
  },
  async load() {
    const { default: module } = await import("realmkit:module");
    return (given, task) => module(given, task, (options) => loginFor(options, task));
  },
  async cleanUp(task) {
    await login
      ?.logOut()
      .catch((error: Error) => task.warn(`The login's session stays open until it expires. ${error.message}`));
  },
});

function loginFor(options: LoginOptions, task: Task): Login {
  if (login) return login;
  const { transport, credentials } = connectionSettings(options, process.env);
  for (const secret of [credentials.password, credentials.clientSecret, credentials.token])
    task.keepSecret(secret ?? "");
  login = new Login({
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
  return login;
}
