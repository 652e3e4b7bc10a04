// Warnings for a removal that does more, or less, than it seems to.

import type { Report } from "../../../lib/task/report.js";
import { isEmpty } from "../../../lib/util/collections.js";
import { limitedHints } from "../../../lib/util/suggest.js";
import { KINDS, type Kind, SINGULAR } from "../model/objects.js";
import type { Options } from "../schema.js";
import type { Review } from "./links.js";

const SIBLINGS: Partial<Record<Kind, Kind>> = { policies: "permissions", permissions: "policies" };

export function warnOfWholeDeletion(options: Options, report: Report): void {
  const entries = "write each as {name: NAME, state: absent}";
  const advice = {
    ...Object.fromEntries(KINDS.map((kind) => [kind, `To remove just these, use state: present, and ${entries}.`])),
    authorization_settings: `To remove just its objects, use state: present, and under ${KINDS.join(", ")} ${entries}.`,
    prune: "To remove just the undeclared objects of these kinds, use state: present.",
  };
  for (const [option, how] of Object.entries(advice)) {
    const value = options[option as keyof typeof advice];
    if (value && !isEmpty(value))
      report.warn(
        option,
        `state: absent turns authorization off and deletes the whole model, whatever ${option} says. ${how}`,
      );
  }
}

/** What does not exist is absent already, but a slip would leave the access that it was meant to end. */
export function warnOfMissedRemovals({ current, declared, target, report }: Review): void {
  const hint = limitedHints();
  for (const kind of KINDS.filter((kind) => declared.absent[kind].size > 0)) {
    const sibling = SIBLINGS[kind];
    const undeclared = [...target[kind].keys()].filter((name) => !declared[kind].has(name));
    for (const [name, path] of declared.absent[kind]) {
      if (current[kind].has(name)) continue;
      const isSibling = sibling && target[sibling].has(name) && !declared[sibling].has(name);
      const advice = isSibling ? ` It is listed under the wrong option: use ${sibling}.` : hint(name, undeclared);
      if (advice) report.warn(path, `nothing is removed, since ${SINGULAR[kind]} '${name}' does not exist.${advice}`);
    }
  }
}
