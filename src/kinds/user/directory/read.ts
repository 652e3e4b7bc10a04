import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import { type Directory, isDisabled, mayBeOutage, Outage } from "../../../lib/keycloak/directories.js";
import type { User } from "../../../lib/keycloak/users.js";
import { remembered, uniqueBy } from "../../../lib/util/collections.js";
import type { Context } from "../context.js";
import type { DirectoryFacts, Match } from "../model.js";
import { directoryFacts, directoryForNewUsers } from "./facts.js";

/** Runs reads, and names the directory if it is what made them fail. */
export async function namingOutages<T>({ users: { directories } }: KeycloakAPI, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof Outage) && mayBeOutage(error))
      await directories.requireAnswers(await directories.known().catch(() => []));
    throw error;
  }
}

/**
 * Call after reading users: fails if a directory that had a part in the answers is down. With `trustsAbsence`, the task
 * also relies on there being nobody else, which concerns every directory.
 */
export async function requireDirectories(
  { api, report }: Pick<Context, "api" | "report">,
  found: User[],
  trustsAbsence: boolean,
): Promise<void> {
  const { directories } = api.users;
  const holding = (await Promise.all(found.map((user) => directories.of(user)))).filter((one) => one !== undefined);
  const others = trustsAbsence ? await directories.known() : [];
  const concerned = uniqueBy([...holding, ...others], ({ id }) => id);
  await directories.requireAnswers(concerned);
  for (const { name } of concerned.filter((one) => one.isLdap && isDisabled(one)))
    report.warn("", `The directory '${name}' is disabled, so its people look absent or disabled.`);
  if (trustsAbsence && concerned.length === 0 && !(await directories.list()) && (await directories.exist()))
    report.warn(
      "",
      "Cannot tell whether a directory is down, which makes its people look absent: the account that the task logs in with lacks the role view-realm.",
    );
}

/** Gives each match the directory that holds its user, or that will. It fails as `requireDirectories` does. */
export async function withDirectories(context: Context, matches: Match[]): Promise<Match[]> {
  const { directories } = context.api.users;
  const found = matches.flatMap(({ current }) => current?.record ?? []);
  await requireDirectories(context, found, found.length < matches.length);
  const factsById = new Map<string, Promise<DirectoryFacts>>();
  const place = async (match: Match): Promise<Match> => {
    const { desired, current } = match;
    const isNew = desired.present && (!current || desired.force) && !desired.name.startsWith("service-account-");
    const directory =
      (current && (await directories.of(current.record))) ??
      (isNew ? directoryForNewUsers((await directories.list()) ?? []) : undefined);
    if (!directory) return match;
    return {
      ...match,
      directory: await remembered(factsById, directory.id, () => readFacts(context, directory, current?.record)),
    };
  };
  return Promise.all(matches.map(place));
}

/** Without view-realm, the directory's settings are inferred from the record of `person`, one of its users. */
async function readFacts({ api, realm }: Context, directory: Directory, person?: User): Promise<DirectoryFacts> {
  if (directory.component && directory.isLdap)
    return directoryFacts(directory, await api.federations.mappers(directory));
  const attributes = person ? await api.users.directories.attributesOf(person) : [];
  const declared = realm.userProfile?.attributes?.map(({ name }) => name) ?? [];
  return {
    ...directoryFacts(directory, []),
    editMode: directory.isLdap && attributes.every(({ readOnly }) => readOnly) ? "READ_ONLY" : undefined,
    imports: !person?.id.startsWith("f:"),
    mapped: new Set(attributes.flatMap(({ name = "" }) => (declared.includes(name) ? [] : name))),
  };
}
