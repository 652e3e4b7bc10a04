import { deletesAll, deletionWarnings } from "../../kinds/user/deletion-warnings.js";
import { kind } from "../../kinds/user/kind.js";
import type { DesiredUser } from "../../kinds/user/model.js";
import { childPath } from "../../lib/task/problems.js";
import type { Report } from "../../lib/task/report.js";
import { type Options, schema } from "./options.js";

/** The kind's checks, and those that only concern a task. */
export function check(options: Options, report: Report): DesiredUser[] {
  checkAdminPassword(options, report);
  const omitsRealm = options.realm === "master" && !report.task.givenNames.includes("realm");
  if (omitsRealm) warnOfOmittedRealm(options, report);
  // Absent rows take no defaults, so where all are absent, the defaults can only have been meant for them.
  for (const { option, text } of deletesAll(options) ? deletionWarnings(options.users_defaults ?? {}) : [])
    report.warn(childPath("users_defaults", option), text);
  const rows = kind.check(options, report);
  if (!omitsRealm) return rows;
  // What the server then lacks may well be in the realm that was meant.
  return rows.map((row) => ({ ...row, report: report.within(row.path, `user '${row.name}' in realm 'master'`) }));
}

/** Beside the admin's password in the environment, `password` is surely meant for the user. Trying it could lock the admin out. */
function checkAdminPassword({ auth_password }: Options, report: Report): void {
  if (report.task.givenNames.includes("password") && (process.env.KEYCLOAK_PASSWORD || auth_password) !== auth_password)
    report.refuse("password", `differs from KEYCLOAK_PASSWORD. ${schema.properties.auth_password.aliasConflict}`);
}

function warnOfOmittedRealm(options: Options, report: Report): void {
  const warn = (cause: string, other?: string): void => {
    if (!other || other === "master") return;
    const advice = `Add realm: ${other} to the task, or realm: master if that is meant.`;
    report.warn(
      "realm",
      `omitted, so the task is about the users of 'master', although ${cause} '${other}'. ${advice}`,
    );
  };
  warn("auth_realm is", options.auth_realm || process.env.KEYCLOAK_AUTH_REALM);
  warn("a row names", options.users?.find(({ realm = "master" }) => realm !== "master")?.realm);
}
