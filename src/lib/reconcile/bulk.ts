import type { RealmRepresentation } from "../keycloak/realm.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { Failure } from "../task/problems.js";
import type { Context } from "./kind.js";
import type { Step, Wrote } from "./step.js";

/** Where the server has not cached them, an export's time grows with the square of the roles and groups. Pages do not. */
const MOST_IN_EXPORT = 1000;

/**
 * The run's export. Undefined if the account may not make one, or if reading by pages is quicker: in a large realm, and
 * in one with fewer than `leastGroups` groups.
 */
export async function exportIfQuicker(
  { api, view }: Context,
  leastGroups = 0,
): Promise<RealmRepresentation | undefined> {
  if (view.holdsExport) return view.export();
  const isSlower = await Promise.all([
    api.roles.hasMoreThan(MOST_IN_EXPORT),
    api.groups.count().then((count) => count > MOST_IN_EXPORT || count < leastGroups),
  ]).catch(unlessForbidden);
  return isSlower?.includes(true) === false ? view.export() : undefined;
}

/** An object that an import creates, with the steps whose work that does. */
export interface Imported {
  /** What the server's answer calls it. */
  name: string;
  /** As in "group '/sales'". */
  title: string;
  steps: Step[];
}

/** An import leaves an object that exists by then as it is, without anything that the task declares for it. */
export function failIfSkipped(objects: Imported[], skippedNames: string[], wrote: Wrote): void {
  const skipped = objects.filter(({ name }) => skippedNames.includes(name));
  if (skipped.length === 0) return;
  for (const { steps } of objects.filter((object) => !skipped.includes(object)))
    wrote(...steps.flatMap(({ changes }) => changes));
  const titles = skipped.map(({ title }) => title).join(", ");
  throw new Failure(
    `The realm changed while the task ran: someone else created ${titles}, without what the task declares. Run it again.`,
  );
}
