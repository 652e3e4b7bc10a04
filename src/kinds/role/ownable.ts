import { allRoles } from "../../lib/export/objects.js";
import { ownableEntry } from "../../lib/export/ownable.js";
import type { Ownable } from "../../lib/export/section.js";
import { isAdminRole, PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import { roleNamed } from "./declared.js";

export const ownable: Ownable = {
  entriesIn: (realm) =>
    allRoles(realm).flatMap(({ address, ...listed }) => {
      const { name, client } = address;
      if (isAdminRole(roleNamed(name, client), String(realm.realm))) return [];
      if (client === undefined) return ownableEntry(listed, address);
      const parent = { kind: "client", name: client };
      // The server makes this role, for the client's authorization.
      if (name === PROTECTION_ROLE) return { ...listed, address: parent, isPart: true as const };
      return { ...ownableEntry(listed, address), parent };
    }),
};
