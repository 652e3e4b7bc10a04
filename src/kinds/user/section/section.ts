import { type Part, planPart } from "../../../lib/export/entry.js";
import { type Entry, entriesIn, isSame, type Loose, mapOf, without } from "../../../lib/export/records.js";
import type { Scene } from "../../../lib/export/section.js";
import { changeOf } from "../../../lib/reconcile/change.js";
import { MASK } from "../../../lib/reconcile/masked.js";
import { carryOut } from "../../../lib/reconcile/runner.js";
import type { Step } from "../../../lib/reconcile/step.js";
import { isEmpty, snakeCase } from "../../../lib/util/collections.js";
import { isManagedAccount } from "../../client/section/section.js";

/** The module `client` gives a service account its roles, and the server the rest of these. */
const NOT_DETAILS = [
  "id",
  "username",
  "serviceAccountClientId",
  "realmRoles",
  "clientRoles",
  "createdTimestamp",
  "notBefore",
  "access",
];

/** The people, and the service accounts that exist. */
export function userParts(scene: Scene): Part[] {
  const people = entriesIn(scene.definition.users, "users")
    .filter(({ record }) => !record.serviceAccountClientId && !record.federationLink)
    .map(({ record, path }) => ({ path, record: withoutMasks(without(record, "id")) }));
  const entries = [...people, ...accountEntries(scene).filter((entry) => !isComing(entry, scene))];
  return entries.length > 0 ? [usersPart(entries, scene)] : [];
}

/** The module `user` can plan for a service account only once it exists. Until then, a new person of that name stands in. */
export async function newAccountSteps(scene: Scene): Promise<Step[]> {
  const { context } = scene;
  const plan = async (entry: Entry): ReturnType<typeof planPart> => {
    const planned = await planPart(usersPart([entry], scene), context);
    // The server names the account after its client, whatever the user profile says of names.
    const ofName = `definition.${entry.path}.username`;
    for (const mistake of planned.mistakes.filter((one) => one.path !== ofName)) context.report.add(mistake);
    return planned;
  };
  const steps: Step[] = [];
  for (const entry of accountEntries(scene).filter((one) => isComing(one, scene))) {
    const { serviceAccountClientId: clientId, ...details } = entry.record;
    const name = `service-account-${clientId}`.toLowerCase();
    if (!(await context.view.users.willExist(name)))
      context.report.refuse(`definition.${entry.path}`, `client '${clientId}' needs serviceAccountsEnabled: true.`);
    else if (!(await context.view.settings.afterRun()).registrationEmailAsUsername)
      await plan({ ...entry, record: { ...details, username: name, enabled: true } });
    steps.push({
      changes: [
        changeOf(
          { kind: "user", name },
          { after: Object.fromEntries(Object.entries(details).map(([key, value]) => [snakeCase(key), value])) },
          { action: "update" },
        ),
      ],
      async run() {
        const planned = await plan(entry);
        context.report.stopIfRefused();
        await carryOut(planned.steps, context);
      },
    });
  }
  return steps;
}

/** What sets a service account apart from `usual`, apart from its roles. */
export function accountDetails(account: Loose, usual: Loose = { enabled: true }): Loose {
  const entries = Object.entries(without(account, ...NOT_DETAILS));
  return Object.fromEntries(
    entries.filter(([key, value]) => value !== null && !isSame(value || undefined, usual[key] || undefined)),
  );
}

function accountEntries({ definition, stored }: Scene): Entry[] {
  return entriesIn(definition.users, "users").flatMap(({ record, path }) => {
    const { serviceAccountClientId } = record;
    const details = accountDetails(record, stored.accounts.get(String(serviceAccountClientId)));
    return isManagedAccount(record) && !isEmpty(details)
      ? { path, record: { serviceAccountClientId, ...details } }
      : [];
  });
}

function isComing({ record }: Entry, { stored }: Scene): boolean {
  return !stored.clients.get(String(record.serviceAccountClientId))?.serviceAccountsEnabled;
}

/** To the module `user`, a mask would be a password like any other. */
function withoutMasks({ credentials, ...user }: Loose): Loose {
  const isMasked = (credential: unknown): boolean => Object.values(mapOf(credential)).includes(MASK);
  const listed = isMasked(credentials) ? [] : credentials;
  return { ...user, credentials: Array.isArray(listed) ? listed.filter((one) => !isMasked(one)) : listed };
}

function usersPart(entries: Entry[], { context: { options }, definition }: Scene): Part {
  return {
    module: "user",
    path: "users",
    record: { users: entries.map(({ record }) => record) },
    options: {
      update_password: options.update_password,
      password_key: options.password_key,
      import_invalid: "keycloakVersion" in definition,
    },
    paths: Object.fromEntries(entries.map(({ path }, index) => [`users[${index}]`, path])),
  };
}
