// The modules for roles and groups take an export's lists as they are.

import type { Part } from "../../lib/export/entry.js";
import type { Scene } from "../../lib/export/section.js";
import { isEmpty } from "../../lib/util/collections.js";

export function roleParts({ definition: { roles } }: Scene): Part[] {
  return isEmpty(roles) ? [] : [{ module: "role", path: "", record: { roles }, options: { prune: ["composites"] } }];
}

export function groupParts({ definition: { groups } }: Scene): Part[] {
  const options = { prune: ["realm_roles", "client_roles"] };
  return isEmpty(groups) ? [] : [{ module: "group", path: "", record: { groups }, options }];
}
