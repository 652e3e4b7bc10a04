// The rows of `users` that are service accounts.
import { accountHolder, groupHolder, type Holder } from "../../../lib/effects/holdings/holder.js";
import { planGrants } from "../../../lib/effects/holdings/planning.js";
import { exportedAccount, isManagedAccount } from "../../../lib/export/accounts.js";
import {
  canonical,
  isSame,
  type JsonMap,
  type Listed,
  mapOf,
  mapsIn,
  mapValues,
  textsIn,
  without,
} from "../../../lib/export/records.js";
import type { DefinitionContext, Gathering } from "../../../lib/export/section.js";
import { normalGroupPath } from "../../../lib/keycloak/groups.js";
import { PROTECTION_ROLE } from "../../../lib/parts/built-in-roles.js";
import { changeOf } from "../../../lib/reconcile/change.js";
import { carryOut } from "../../../lib/reconcile/runner.js";
import type { Step, Work } from "../../../lib/reconcile/step.js";
import { Report } from "../../../lib/task/report.js";
import { isEmpty, snakeCase, sortedBy } from "../../../lib/util/collections.js";
import { importWithId } from "../profile/import.js";
import { listedUsers, planRows, warnOfOtherIds } from "./rows.js";

/** The client's kind gives a service account its roles, and the server the rest of these. */
const NOT_DETAILS = [
  "id",
  "username",
  "serviceAccountClientId",
  "realmRoles",
  "clientRoles",
  "createdTimestamp",
  "notBefore",
  "access",
  "totp",
  "disableableCredentialTypes",
];

/** The accounts that differ from the server's in more than their roles, each with only what differs. */
export function accountRows({ definition, stored }: DefinitionContext): Listed[] {
  return listedUsers(definition).flatMap(({ record, path }) => {
    const { serviceAccountClientId } = record;
    const details = isManagedAccount(record)
      ? detailsOf(record, stored.accounts.get(String(serviceAccountClientId)))
      : {};
    return isEmpty(details) ? [] : { path, record: { serviceAccountClientId, ...details } };
  });
}

export function isNewAccount({ record }: Listed, { stored }: DefinitionContext): boolean {
  return !stored.clients.get(String(record.serviceAccountClientId))?.serviceAccountsEnabled;
}

/** The kind can plan for a service account only once it exists, so each step plans as it runs. */
export async function newAccountSteps(context: DefinitionContext, rows: Listed[]): Promise<Step[]> {
  const steps: Step[] = [];
  for (const row of rows) {
    const { serviceAccountClientId: clientId, ...details } = row.record;
    const name = `service-account-${clientId}`.toLowerCase();
    if (await context.view.users.willExist(name)) await checkAsPerson(context, row, name);
    else context.report.refuse(row.path, `client '${clientId}' needs serviceAccountsEnabled: true.`);
    planGroupsOfNewAccount(context, row, name);

    const shown = { ...details, credentials: mapsIn(details.credentials).map(({ type = "password" }) => type) };
    const after = Object.fromEntries(Object.entries(shown).map(([key, value]) => [snakeCase(key), value]));
    const run = async (): Promise<void> => {
      const work = await planRows(context, [row]);
      context.report.stopIfRefused();
      await carryOut(work, context);
    };
    steps.push({ changes: [changeOf({ kind: "user", name }, { after }, { action: "update" })], run });
  }
  return steps;
}

function planGroupsOfNewAccount(context: DefinitionContext, { record }: Listed, username: string): void {
  const groupsThat = (state: "present" | "absent"): Holder[] =>
    [record.groups ?? []].flat().flatMap((entry) => {
      const { name = entry, state: given = "present" } = mapOf(entry);
      return given === state ? groupHolder({ path: normalGroupPath(String(name)) }) : [];
    });
  const [at, holder] = [{ kind: "user", name: username }, accountHolder(String(record.serviceAccountClientId))];
  planGrants(context, { at, holder, fate: "updated", given: groupsThat("present"), taken: groupsThat("absent") });
}

/** The server creates a service account with its client, under an id of its own. Only an import in its place has the given id. */
export function keepAccountIds(context: DefinitionContext): Work[] {
  const { api, view, definition, stored } = context;
  const rows = listedUsers(definition).filter(
    ({ record }) =>
      record.id && isManagedAccount(record) && !stored.accounts.has(String(record.serviceAccountClientId)),
  );
  const renumbered: string[] = [];
  const replace = async ({ id, serviceAccountClientId }: JsonMap): Promise<void> => {
    const clientId = String(serviceAccountClientId);
    const made = await api.users.serviceAccountOf(await view.clients.get(clientId));
    if (!made) return;
    const account = { ...made, ...(await exportedAccount(api, made)), serviceAccountClientId: clientId };
    await api.users.remove(made);
    if ((await importWithId(context, account, String(id))) !== id) renumbered.push(made.username);
  };
  const lanes = rows.map(({ record }) => [{ changes: [], run: () => replace(record) }]);
  return rows.length > 0
    ? [{ lanes }, { changes: [], run: async () => warnOfOtherIds(context, renumbered.sort()) }]
    : [];
}

/** The service accounts that have more, or less, than the server gives one. */
export function gatherAccounts({ stored }: Gathering): JsonMap[] {
  const accounts = sortedBy(stored.accounts, ([clientId]) => clientId).filter(([, account]) =>
    isManagedAccount(account),
  );
  return accounts.flatMap(([clientId, account]) => {
    const realmRoles = textsIn(account.realmRoles).sort();
    const isProtected = stored.clients.get(clientId)?.authorizationServicesEnabled;
    const clientRoles = mapValues(account.clientRoles, (names, owner) =>
      textsIn(names).filter((name) => !(isProtected && owner === clientId && name === PROTECTION_ROLE)),
    );
    const own = {
      ...(!isSame(realmRoles, [stored.defaultRole]) && { realmRoles }),
      ...mapOf(canonical({ clientRoles, ...detailsOf(account) })),
    };
    return isEmpty(own) ? [] : { serviceAccountClientId: clientId, ...own };
  });
}

/** Finds the row's mistakes before the first write, by planning a new person of the account's name. */
async function checkAsPerson(context: DefinitionContext, { record, path }: Listed, username: string): Promise<void> {
  if ((await context.view.settings.afterRun()).registrationEmailAsUsername) return;
  const report = new Report(context.report.task);
  const person = { ...without(record, "serviceAccountClientId"), username, enabled: true };
  const { changes } = context.view.grants;
  const planned = changes.length;
  await planRows({ ...context, report }, [{ record: person, path }]);
  // That person will never exist.
  changes.splice(planned);
  // The server names the account after its client, whatever the user profile says of names.
  context.report.mistakes.addAll(report.mistakes.all.filter((one) => one.path !== `definition.${path}.username`));
}

/** What sets a service account apart from `usual`, apart from its roles. */
function detailsOf(account: JsonMap, usual: JsonMap = { enabled: true }): JsonMap {
  const entries = Object.entries(without(account, ...NOT_DETAILS));
  return Object.fromEntries(entries.filter(([key, value]) => !isSame(value || undefined, usual[key] || undefined)));
}
