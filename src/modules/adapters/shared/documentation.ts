import type { Documentation } from "../../common/documentation.js";

/** An adapter also goes by its `keycloak_` name, and by the `redirects` that it lists. */
export function adapterDocumentation(name: string, own: Omit<Documentation, "versionAdded">): Documentation {
  return { ...own, versionAdded: "0.3.0", redirects: [`keycloak_${name}`, ...(own.redirects ?? [])] };
}
