import { defineModule } from "../../lib/module/define.js";
import { Catalogue } from "./catalogue.js";
import { converge } from "./converge.js";
import { canBeLookedUp, desiredUsers, namesNobody } from "./desired.js";
import { openDirectory } from "./directory.js";
import { gatherAll, gatherNamed } from "./gather.js";
import { briefIsEnough, matchUsers } from "./match.js";
import { schema } from "./options.js";
import { Problems } from "./problems.js";
import { readRealmFacts } from "./realm-facts.js";

export default defineModule(schema, async (options, api, task) => {
  const problems = new Problems(task);
  // Beside the admin's password in the environment, `password` is surely meant for the user. Trying it could lock the admin out.
  if (
    task.givenNames.includes("password") &&
    (process.env.KEYCLOAK_PASSWORD || options.auth_password) !== options.auth_password
  ) {
    problems.mistakes.add(
      "password",
      `differs from KEYCLOAK_PASSWORD. ${schema.properties.auth_password.aliasConflict}`,
    );
    problems.mistakes.throwIfAny();
  }
  const gathersAll = options.state === "gathered" && !options.users && namesNobody(options);
  const rows = gathersAll ? [] : desiredUsers(options, task, problems);
  // Other mistakes wait, to be reported with those that only the server shows.
  if (!rows.every(canBeLookedUp)) problems.mistakes.throwIfAny();

  const catalogue = new Catalogue(api);
  const opening = openDirectory(api, catalogue, rows, briefIsEnough(rows, options));
  // In a realm that does not exist, nobody waits for it.
  opening.catch(() => {});
  const realm = await readRealmFacts(api);
  const context = { options, api, task, problems, realm, catalogue };
  if (!realm.exists) task.missing(problems.mistakes, "realm", `realm '${options.realm}' does not exist.`);
  if (gathersAll) return gatherAll(context);

  const directory = realm.exists ? await opening : undefined;
  const matches = directory ? await matchUsers(context, rows, directory) : rows.map((desired) => ({ desired }));
  return options.state === "gathered"
    ? gatherNamed(context, matches, directory?.paged ?? false)
    : converge(context, matches, directory);
});
