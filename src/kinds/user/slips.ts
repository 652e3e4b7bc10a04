// Warnings for a task that is valid, but does something else than its options suggest.
import { childPath } from "../../lib/task/problems.js";
import type { Report } from "../../lib/task/report.js";
import { isEmpty } from "../../lib/util/collections.js";
import type { Options, RowOptions } from "./schema.js";

const absentEntry = (keys: string): string => `write each as {${keys}, state: absent}`;

/** How to remove just what an option lists. */
const REMOVALS = {
  groups: absentEntry("name: PATH"),
  realm_roles: absentEntry("name: ROLE"),
  client_roles: absentEntry("name: ROLE"),
  application_roles: absentEntry("name: ROLE"),
  attributes: absentEntry("name: NAME"),
  credentials: absentEntry("type: TYPE"),
  federated_identities: absentEntry("provider: ALIAS"),
  social_links: absentEntry("provider: ALIAS"),
  required_actions: "list the actions that stay",
} satisfies Partial<Record<keyof RowOptions, string>>;

/** Warns once for each option, at the first row that has it. */
export function warnOfWholeDeletion(options: Options, report: Report): void {
  const rows: RowOptions[] = options.users ?? [{ ...options, state: undefined }];
  const doomed = [...rows.entries()].filter(([, { state = options.state }]) => state === "absent");
  const deletesAll = doomed.length > 0 && doomed.length === rows.length;
  const warn = (option: string, applies: (row: RowOptions) => boolean, advice: string): void => {
    const [first, ...others] = doomed.filter(([, row]) => applies(row));
    const problem = `state: absent deletes the whole user, whatever ${option} says. ${advice}`;
    // Absent rows take no defaults, so where all are absent, these can only have been meant for them.
    if (deletesAll && applies(options.users_defaults ?? {})) report.warn(childPath("users_defaults", option), problem);
    if (!first) return;
    const path = options.users ? childPath(childPath("users", first[0]), option) : option;
    report.warn(path, problem + (others.length > 0 ? ` The same holds for ${others.length} more of the rows.` : ""));
  };
  for (const [option, how] of Object.entries(REMOVALS)) {
    const advice = `To remove just these, give the user state: present, and ${how}.`;
    warn(option, (row) => !isEmpty(row[option as keyof typeof REMOVALS]), advice);
  }
  warn("enabled", ({ enabled }) => enabled === false, "To just disable the user, give it state: present.");
  if (options.prune && !isEmpty(options.prune) && deletesAll)
    report.warn(
      "prune",
      "state: absent deletes the whole user, whatever prune says. To remove just these kinds, use state: present.",
    );
}

/** Whether the realm is `master` only because the task names none. */
export function omitsRealm({ realm }: Options, report: Report): boolean {
  return realm === "master" && !report.task.givenNames.includes("realm");
}

export function warnOfOmittedRealm(options: Options, report: Report): void {
  if (!omitsRealm(options, report)) return;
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
