// Warnings for options beside `state: absent` that seem to limit what is deleted.
import { childPath } from "../../lib/task/problems.js";
import type { Report } from "../../lib/task/report.js";
import { groupBy, isEmpty } from "../../lib/util/collections.js";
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

/** For each option of `row` that seems to limit a deletion, the warning that it does not. */
export function deletionWarnings(row: RowOptions): { option: string; text: string }[] {
  const advice = Object.entries(REMOVALS)
    .filter(([option]) => !isEmpty(row[option as keyof typeof REMOVALS]))
    .map(([option, how]) => ({ option, text: `To remove just these, give the user state: present, and ${how}.` }));
  if (row.enabled === false)
    advice.push({ option: "enabled", text: "To just disable the user, give it state: present." });
  return advice.map(({ option, text }) => ({
    option,
    text: `state: absent deletes the whole user, whatever ${option} says. ${text}`,
  }));
}

export function deletesAll({ users, state }: Options): boolean {
  return users ? users.length > 0 && users.every((row) => (row.state ?? state) === "absent") : state === "absent";
}

/** Warns once for each option, at the first row that has it. */
export function warnOfWholeDeletion(options: Options, report: Report): void {
  const rows: RowOptions[] = options.users ?? [{ ...options, state: undefined }];
  const warnings = rows.flatMap((row, index) =>
    (row.state ?? options.state) === "absent" ? deletionWarnings(row).map((warning) => ({ ...warning, index })) : [],
  );
  for (const [option, [first, ...others]] of groupBy(warnings, ({ option }) => option)) {
    const path = options.users ? childPath(childPath("users", first.index), option) : option;
    report.warn(path, first.text + (others.length > 0 ? ` The same holds for ${others.length} more of the rows.` : ""));
  }
  if (options.prune && !isEmpty(options.prune) && deletesAll(options))
    report.warn(
      "prune",
      "state: absent deletes the whole user, whatever prune says. To remove just these kinds, use state: present.",
    );
}
