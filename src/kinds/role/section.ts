import { type Loose, mapTexts } from "../../lib/export/records.js";

/** Where a text names a realm role. A client or a group may have the same name. */
const ROLE_PATH = /^roles\.realm\[\d+\]\.name$|^defaultRole\.name$|composites\.realm(\[\d+\])?$|role[^.]*$/i;

/** A copy in which the realm role `from` is called `to`. */
export function withRoleRenamed(definition: Loose, from: string, to: string): Loose {
  return mapTexts(definition, (text, path) => {
    if (text === from) return ROLE_PATH.test(path) && !path.startsWith("clientScopeMappings.") ? to : text;
    // A role policy holds its roles as JSON text.
    return path.endsWith(".config.roles") ? text.replaceAll(JSON.stringify(from), () => JSON.stringify(to)) : text;
  }) as Loose;
}
