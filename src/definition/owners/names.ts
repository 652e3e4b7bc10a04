// The options that name owners.
import type { Snapshot } from "../../lib/export/snapshot.js";
import { holdsMarks, MARKS_ROLE_PREFIX } from "../../lib/keycloak/marks.js";
import type { Report } from "../../lib/task/report.js";
import type { Options } from "../options.js";

const OWNER_NAME = /^[a-z\d][\w.-]{0,63}$/i;
const RULE = "must start with a letter or digit, and have at most 64 letters, digits, dots, hyphens and underscores.";

export function checkOwnerNames({ owner, take_over_from: formers = [], state }: Options, report: Report): void {
  if (owner !== undefined && !OWNER_NAME.test(owner)) report.refuse("owner", RULE);
  for (const [index, former] of formers.entries()) {
    if (!OWNER_NAME.test(former)) report.refuse(`take_over_from[${index}]`, RULE);
    else if (former === owner) report.refuse(`take_over_from[${index}]`, `'${former}' is the task's own owner.`);
  }
  if (formers.length > 0 && state === "gathered") report.refuse("take_over_from", "does not go with state: gathered.");
}

/** Some databases take two names that differ only in letter case for one. */
export function checkRoleIsFree(owner: string, stored: Snapshot, report: Report): void {
  const name = MARKS_ROLE_PREFIX + owner;
  for (const [other, role] of stored.rolesIn()) {
    if (other.toLowerCase() !== name.toLowerCase()) continue;
    if (!holdsMarks(role))
      report.refuse(
        "owner",
        `its marks belong in the role '${name}', but the realm has an ordinary role of that name.`,
      );
    else if (other !== name)
      report.refuse("owner", `the realm has the owner '${other.slice(MARKS_ROLE_PREFIX.length)}'. Spell it that way.`);
  }
}
