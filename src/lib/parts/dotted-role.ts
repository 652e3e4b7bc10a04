// Mappers and flow conditions name a role in one text.
import type { Lookups } from "../reconcile/realm-view.js";

/** The server reads `CLIENT.ROLE` with the longest client id that exists, and only without one as a realm role. */
export async function whyNoRole(lookups: Lookups, name: string): Promise<string | undefined> {
  for (let dot = name.lastIndexOf("."); dot > 0; dot = name.lastIndexOf(".", dot - 1)) {
    const clientId = name.slice(0, dot);
    if (await lookups.clients.willExist(clientId)) return lookups.roles(clientId).whyMissing(name.slice(dot + 1));
  }
  const why = await lookups.roles().whyMissing(name);
  return why && /[./:]/.test(name) ? `${why} A client's role is written CLIENT_ID.ROLE.` : why;
}
