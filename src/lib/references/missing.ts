import type { RealmView } from "../reconcile/realm-view.js";
import { clientRolesOf, type Reference } from "./reference.js";

/** Why the reference points at nothing in the realm as planned, with the nearest name. */
export async function whyDangling(view: RealmView, reference: Reference): Promise<string | undefined> {
  const { to, clientSeparator } = reference;
  // The server takes the longest client id that exists, and only without one a realm role.
  for (const role of clientRolesOf(reference))
    if (await view.clients.willExist(role.client)) return view.of(role).whyMissing(role.name);
  const why = await view.of(to).whyMissing(to.name);
  const mayMeanClientRole = why && clientSeparator && /[./:]/.test(to.name);
  return mayMeanClientRole ? `${why} A client's role is written CLIENT_ID${clientSeparator}ROLE.` : why;
}
