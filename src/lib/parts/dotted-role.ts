// Mappers and flow conditions name a role in one text.
import type { RealmView } from "../reconcile/realm-view.js";

/** The server reads `CLIENT.ROLE` with the longest client id that exists, and only without one as a realm role. */
export async function whyNoRole(view: RealmView, name: string): Promise<string | undefined> {
  for (let dot = name.lastIndexOf("."); dot > 0; dot = name.lastIndexOf(".", dot - 1)) {
    const clientId = name.slice(0, dot);
    if (await view.clients.willExist(clientId)) return view.roles(clientId).whyMissing(name.slice(dot + 1));
  }
  const why = await view.roles().whyMissing(name);
  return why && /[./:]/.test(name) ? `${why} A client's role is written CLIENT_ID.ROLE.` : why;
}
