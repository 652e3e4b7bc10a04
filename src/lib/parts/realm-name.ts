import { RESERVED_CHARACTER } from "../keycloak/segments.js";
import type { Report } from "../task/report.js";

/** For a realm that is to be created. Older ones may have any name. */
export function checkNewRealmName(name: string, report: Report): void {
  if (/\s/.test(name) || RESERVED_CHARACTER.test(name))
    report.refuse("realm", "the server forbids spaces in a realm's name, and : / ? # @ ! $ & ( ) * + , ; = [ ] \\.");
}
