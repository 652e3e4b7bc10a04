// Refuses a rename after which something would name the wrong object, or none.

import { rolesToSearch } from "../effects/stored.js";
import { describeAddress, titleOf } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import { referencesIn } from "./follow.js";
import type { Holder, Sort } from "./followers.js";
import type { NewNames } from "./new-names.js";
import type { Rename } from "./resolve.js";

const READER_ROLES = "view-realm, view-clients and view-identity-providers";

export function checkUnread(pending: Rename[], unread: Sort[]): void {
  const [rename] = pending.filter(({ isByKind }) => !isByKind);
  if (!rename || unread.length === 0) return;
  const problem = `the former name may stand in ${unread.join(", ")}, which the account may not read. That needs ${rolesToSearch(READER_ROLES, unread)}.`;
  if (unread.includes("flows")) rename.report.refuse("", `${problem} A flow's condition on it would lift a denial.`);
  else rename.report.warn("", problem);
}

/** The server takes `shop.banned` for a role of the client `shop`, if there is one. */
export function checkReadings({ report }: Context, followers: Holder[], names: NewNames<Rename>): void {
  for (const { at, record } of followers.flatMap(({ records }) => records))
    for (const reference of referencesIn(record).filter(({ clientSeparator }) => clientSeparator)) {
      const text = names.textOf(reference);
      if (text === undefined) continue;
      const meant = names.addressOf(names.meaningOf(reference));
      const read = names.meaningOf({ ...reference, to: { ...reference.to, name: text } });
      if (read.client !== meant.client)
        (names.movesBehind(reference)[0]?.report ?? report).refuse(
          "",
          `${titleOf(at)} would have to say '${text}', which the server takes for ${describeAddress(read)}. Choose another name.`,
        );
    }
}
