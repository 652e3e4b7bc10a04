import { childPath, Failure, type Mistakes } from "../../lib/ansible/failure.js";
import type { Task } from "../../lib/ansible/task.js";
import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import { type Group, lineageOf, normalGroupPath } from "../../lib/keycloak/groups.js";
import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import { readPolicy } from "../../lib/passwords/stored.js";
import type { Current } from "./model.js";
import type { Options } from "./options.js";

export interface Context {
  options: Options;
  api: KeycloakAPI;
  task: Task;
  mistakes: Mistakes;
}

interface GroupMention {
  optionPath: string;
  path: string;
  /** Rules that should be absent are, when their group is. */
  mayBeMissing: boolean;
}

/** An empty realm in check mode, when it does not exist yet. */
export async function readRealm({ api, task, mistakes }: Context): Promise<RealmRepresentation> {
  const realm = await api.realm.find();
  if (!realm) {
    task.missing(mistakes, "realm", `realm '${api.realm.name}' does not exist.`);
    mistakes.throwIfAny();
    return {};
  }
  // The short answer that other admin roles get would read as a realm without rules.
  if (realm.sslRequired === undefined) {
    throw new Failure(
      `Cannot read the password policy of realm '${api.realm.name}'. The account that the task logs in with needs the role view-realm.`,
    );
  }
  return realm;
}

export async function readCurrent(context: Context): Promise<Current & { realm: RealmRepresentation }> {
  const { options, api, task, mistakes } = context;
  const mentions = groupMentions(options);
  const paths = [...new Set(mentions.map(({ path }) => normalGroupPath(path)))];
  const [realm, found] = await Promise.all([
    readRealm(context),
    concurrently(paths, async (path) => [path, await api.groups.findByPath(path)] as const, 8),
  ]);
  const byPath = new Map(found);
  const standIns: Group[] = [];
  for (const { optionPath, path, mayBeMissing } of mentions) {
    const normal = normalGroupPath(path);
    if (byPath.get(normal) || mayBeMissing) continue;
    task.missing(mistakes, optionPath, `group '${normal}' does not exist.`);
    if (task.checkMode) standIns.push(...(await standInsFor(normal, api)));
  }
  const known = await api.groups.withAncestors([...found.flatMap(([, group]) => group ?? []), ...standIns]);
  const lineages = new Map<string, Group[]>();
  for (const { path } of mentions) {
    const group = byPath.get(normalGroupPath(path)) ?? known.get(normalGroupPath(path));
    if (group) lineages.set(path, lineageOf(group, known));
  }
  return { realm, rules: readPolicy(realm.passwordPolicy), lineages };
}

function groupMentions({ state, groups = [], expect = [] }: Options): GroupMention[] {
  return [
    ...groups.map((group, index) => ({
      optionPath: childPath(childPath("groups", index), "path"),
      path: group.path,
      mayBeMissing: [state, group.state].includes("absent"),
    })),
    ...expect.flatMap((sample, position) =>
      (sample.groups ?? []).map((path, index) => ({
        optionPath: childPath(`expect[${position}].groups`, index),
        path,
        mayBeMissing: false,
      })),
    ),
  ];
}

/** For check mode: the group as an earlier task would create it, with its path as its id, up to an ancestor that exists. */
async function standInsFor(path: string, api: KeycloakAPI): Promise<Group[]> {
  const cut = path.lastIndexOf("/");
  const parentPath = path.slice(0, cut);
  const parent = cut > 0 ? await api.groups.findByPath(parentPath) : undefined;
  const above = parent ? [parent] : cut > 0 ? await standInsFor(parentPath, api) : [];
  return [{ id: path, name: path.slice(cut + 1), path, parentId: above[0]?.id }, ...above];
}
