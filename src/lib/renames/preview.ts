// Shows the server as the renames will leave it. Every kind then plans as if they were done, and knows nothing of them.

import type { Preview } from "../keycloak/connection.js";
import type { Group } from "../keycloak/groups.js";
import { ofAuthorizationPolicy, type Reference, rewriteJsonLists } from "../references/index.js";
import { indexBy } from "../util/collections.js";
import { isMap } from "../util/json.js";
import { follow } from "./follow.js";
import { PROFILE_KEY } from "./followers.js";
import { lastName, NewNames, type Surroundings } from "./new-names.js";
import { type Rename, storedPathOf } from "./resolve.js";
import { isStandIn } from "./stand-in-names.js";

type Json = Record<string, unknown>;

export const NAME_KEYS: Record<string, string> = { client: "clientId", flow: "alias" };
/** Maps whose keys are the user's own. */
const FREE_MAPS = ["attributes", "config", "configuration", "localizationTexts", "annotations", "with"];
const SCOPE_KEYS = /^(clientScope|(default|optional)ClientScopes|default(Default|Optional)ClientScopes)$/;
const FLOW_KEYS = /Flow$|[fF]lowAlias$/;
const ACCOUNT_PREFIX = "service-account-";

export class RenamePreview implements Preview {
  /** For what the kinds write after the renames. */
  private readonly all: NewNames;
  /** For what the server changes along with a rename. */
  private readonly own: NewNames;
  private readonly pending: Rename[];
  private readonly byId: Map<string, Rename>;
  private readonly placeholderIds: unknown[];

  constructor(renames: Rename[], surroundings: Surroundings) {
    this.pending = renames.filter(({ write }) => write);
    this.all = new NewNames(renames, surroundings);
    this.own = new NewNames(
      this.pending.map((one) => ({ ...one, from: one.storedPath ?? one.from })),
      surroundings,
    );
    this.byId = indexBy(this.pending, ({ id }) => id);
    this.placeholderIds = renames.flatMap(({ placeholder }) => placeholder?.id ?? []);
  }

  /** A request that finds an object by its new name must ask for the former one. */
  urlFor(asked: URL, realmPath: string): URL {
    const url = new URL(asked);
    const segments = url.pathname
      .slice(realmPath.length + 1)
      .split("/")
      .map(decodeURIComponent);
    const [area, second] = segments;
    const swap = (index: number, kind: string, isMeant = (_rename: Rename) => true): void => {
      const rename = this.pending.find((one) => one.kind === kind && one.name === segments[index] && isMeant(one));
      if (rename) segments[index] = rename.from;
    };
    if (area === "roles") swap(1, "role", ({ client }) => client === undefined);
    if (area === "clients" && segments[2] === "roles") swap(3, "role", ({ clientUuid }) => clientUuid === second);
    if (area === "authentication" && second === "flows") swap(2, "flow");
    if (area === "group-by-path" && second && !second.startsWith("/")) {
      const path = `/${segments.slice(1).join("/")}`;
      const stored = storedPathOf(path, this.pending);
      // A former path is asked for as its new one, which nothing has yet.
      segments.splice(1, Infinity, ...(stored === path ? this.own.nameOf("group", path) : stored).slice(1).split("/"));
    }
    for (const { name, from } of this.pending.filter(({ kind }) => kind === "client")) {
      if (area === "clients" && url.searchParams.get("clientId") === name) url.searchParams.set("clientId", from);
      if (url.searchParams.get("username") === accountOf(name)) url.searchParams.set("username", accountOf(from));
    }
    if (area) url.pathname = [realmPath, ...segments.map(encodeURIComponent)].join("/");
    return url;
  }

  answerOf(answer: unknown, url: URL, realmPath: string): unknown {
    // An organization's groups are not the realm's, but may have the same paths.
    const hasRealmGroups = !url.pathname.startsWith(`${realmPath}/organizations`);
    const shown = this.visit(answer, hasRealmGroups);
    const isTree = /^\/groups\/?$/.test(url.pathname.slice(realmPath.length)) && url.searchParams.has("search");
    const tree = isTree ? shown : isMap(shown) && shown.realm && shown.groups;
    if (Array.isArray(tree)) this.moveGroups(tree);
    return shown;
  }

  private visit(value: unknown, hasRealmGroups: boolean): unknown {
    if (Array.isArray(value))
      return value.filter((item) => !this.isTemporary(item)).map((item) => this.visit(item, hasRealmGroups));
    if (!isMap(value)) return value;
    follow(value, this.all);
    this.followInProfileText(value);
    this.renameRecord(value);
    this.renameLinks(value);
    if (hasRealmGroups) this.renamePaths(value);
    for (const [key, child] of Object.entries(value))
      if (!FREE_MAPS.includes(key) || Array.isArray(child)) value[key] = this.visit(child, hasRealmGroups);
    return value;
  }

  private isTemporary(item: unknown): boolean {
    const name = isMap(item) ? item.name : item;
    return (typeof name === "string" && isStandIn(name)) || (isMap(item) && this.placeholderIds.includes(item.id));
  }

  private followInProfileText({ config }: Json): void {
    if (!isMap(config) || !config[PROFILE_KEY]) return;
    config[PROFILE_KEY] = [JSON.stringify(this.visit(JSON.parse(String(config[PROFILE_KEY])), false))];
  }

  private renameRecord(record: Json): void {
    const rename = this.byId.get(String(record.id));
    const key = NAME_KEYS[rename?.kind ?? ""] ?? "name";
    if (rename && key in record) record[key] = rename.kind === "group" ? lastName(rename.name) : rename.name;
    if (rename?.newParent && "name" in record) record.parentId = rename.newParent.id;
    const subFlow = this.byId.get(String(record.flowId));
    if (subFlow) record.displayName = subFlow.name;
    if (typeof record.username === "string") record.username = this.usernameOf(record.username);
  }

  /** The names that the server shows for what it stores as ids. */
  private renameLinks(record: Json): void {
    const { own } = this;
    const clientId = (name: string): string => own.nameOf("client", name);
    const roles = (names: unknown, client?: string): unknown =>
      eachText(names, (name) => own.nameOf("role", name, client));
    const ofMappings = (entries: unknown, client?: string): unknown =>
      [entries].flat().map((entry) => (isMap(entry) ? { ...entry, roles: roles(entry.roles, client) } : entry));
    const byClient = (map: Json, change: (value: unknown, client: string) => unknown): Json =>
      Object.fromEntries(Object.entries(map).map(([client, value]) => [clientId(client), change(value, client)]));

    for (const [key, value] of Object.entries(record)) {
      if (SCOPE_KEYS.test(key)) record[key] = eachText(value, (name) => own.nameOf("client scope", name));
      else if (FLOW_KEYS.test(key)) record[key] = eachText(value, (name) => own.nameOf("flow", name));
      else if (key === "realmRoles") record[key] = roles(value);
      else if (key === "scopeMappings") record[key] = ofMappings(value);
      else if (key === "serviceAccountClientId" || (key === "client" && typeof value === "string"))
        record[key] = eachText(value, clientId);
      else if (!isMap(value)) continue;
      else if (key === "clientRoles" || key === "clientMappings") record[key] = byClient(value, roles);
      else if (key === "clientScopeMappings") record[key] = byClient(value, ofMappings);
      else if (key === "composites" || key === "roles")
        record[key] = {
          ...value,
          realm: roles(value.realm),
          client: isMap(value.client) ? byClient(value.client, roles) : undefined,
        };
    }
    if (typeof record.type === "string" && isMap(record.config))
      rewriteJsonLists(record.config, ofAuthorizationPolicy(record), (reference: Reference) =>
        reference.to.kind === "user" ? this.usernameOf(reference.to.name) : own.textOf(reference),
      );
  }

  private renamePaths(record: Json): void {
    for (const key of ["path", "groups", "defaultGroups"].filter((one) => one in record))
      record[key] = eachText(record[key], (path) => this.own.nameOf("group", path));
  }

  private moveGroups(tree: Group[]): void {
    const listsIn = (list: Group[]): Group[][] => [
      list,
      ...list.flatMap((one) => listsIn((one.subGroups ?? []) as Group[])),
    ];
    for (const { id, newParent } of this.pending) {
      const lists = newParent ? listsIn(tree) : [];
      const source = lists.find((list) => list.some((group) => group.id === id));
      const parent = lists.flat().find((group) => group.id === newParent?.id);
      if (!source || (newParent?.id && !parent)) continue;
      const moved = source.splice(
        source.findIndex((group) => group.id === id),
        1,
      );
      if (parent) parent.subGroups = [...(parent.subGroups ?? []), ...moved];
      else tree.push(...moved);
    }
  }

  private usernameOf(username: string): string {
    const client = this.pending.find(({ kind, from }) => kind === "client" && accountOf(from) === username);
    return client ? accountOf(client.name) : username;
  }
}

function accountOf(clientId: string): string {
  return (ACCOUNT_PREFIX + clientId).toLowerCase();
}

/** Changes a text, or each text in a list. */
function eachText(value: unknown, change: (text: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => (typeof item === "string" ? change(item) : item));
  return typeof value === "string" ? change(value) : value;
}
