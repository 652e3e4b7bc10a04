import { markGrants } from "../../lib/effects/risks/review.js";
import { warnOfUnrestored } from "../../lib/export/defaults.js";
import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { allGroups, movesAmong, referencesIn, rolesNamedIn } from "../../lib/export/objects.js";
import { type JsonMap, mapOf } from "../../lib/export/records.js";
import { listOf, recordSchema } from "../../lib/export/schema.js";
import type { Section } from "../../lib/export/section.js";
import { type Group, normalGroupPath } from "../../lib/keycloak/groups.js";
import { exactPath, namesAlong } from "../../lib/reconcile/group-paths.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { planKind } from "../../lib/reconcile/runner.js";
import { isEmpty, sortedBy, tally } from "../../lib/util/collections.js";
import { pathOf } from "./declared.js";
import { kind } from "./kind.js";
import { addressOf, isOnlyParent, ownable } from "./ownable.js";
import { type Options, schema } from "./schema.js";
import { beneath } from "./tree.js";

const groups = new Entries(kind, schema);
const list = listOf({ $ref: "#/$defs/group" });
const { sub_groups: _recursive, ...ownOptions } = schema.$defs.group.properties;
const entries = (definition: JsonMap, exactToo: string[] = []): Entry[] =>
  isEmpty(definition.groups)
    ? []
    : [
        {
          path: "",
          record: { groups: definition.groups },
          options: { prune: ["realm_roles", "client_roles", ...exactToo] },
        },
      ];

export const section: Section = {
  keys: { groups: { ...list, description: "The top-level groups, each with its `subGroups`." } },
  defs: {
    group: recordSchema(
      { type: "object", properties: ownOptions },
      { state: undefined, must_exist: undefined, subGroups: { ...list, aliases: ["sub_groups"] } },
    ),
  },
  wrongKeys: { children: "subGroups" },

  check(context) {
    for (const { record, path, names } of allGroups(context.definition.groups))
      if (names.length > 1 && record.movedFrom && !String(record.movedFrom).includes("/"))
        context.report.refuse(
          `${path}.movedFrom`,
          `must be the whole former path, such as ${pathOf([...names.slice(0, -1), String(record.movedFrom)])}.`,
        );
      else if (record.movedFrom && names.join().includes("/"))
        context.report.refuse(
          `${path}.movedFrom`,
          "the new path has a name with a slash. Use the module group for that.",
        );
    groups.check(context, entries(context.definition));
  },

  readAsExport: async ({ api }) => ({ groups: asExported(await api.groups.tree()) }),

  // The renames are planned by now, and the kind sees the groups under their new paths.
  adapt({ definition }) {
    for (const { record } of allGroups(definition.groups)) delete record.movedFrom;
  },

  fillDefaults({ definition, isExact, isOthers }) {
    for (const { record, names } of isExact("groups") ? allGroups(definition.groups) : [])
      if (!isOnlyParent(record) || !isOthers(addressOf(names)))
        Object.assign(record, { description: "", attributes: {}, realmRoles: [], clientRoles: {}, ...record });
  },

  objects: (realm) => allGroups(realm.groups).map(({ names }) => ({ kind: "group", name: pathOf(names) })),
  references: (definition) => referencesIn(allGroups(definition.groups), rolesNamedIn),
  moves: (definition, report) =>
    allGroups(definition.groups).flatMap((entry) =>
      movesAmong([entry], "group", "name", report).map((move) => ({
        ...move,
        name: pathOf(entry.names),
        from: normalGroupPath(move.from),
        reviewNewParent,
      })),
    ),

  async plan(context) {
    const isExact = context.isExact("groups");
    const given = entries(context.definition, isExact ? ["attributes"] : []);
    if (given.length === 0) context.matchedIds.set("group", new Set());
    const plans = await groups.plan(context, given, ({ root }) => {
      const nodes = root ? beneath(root) : [];
      const created = nodes
        .filter(({ stored }) => isExact && !stored)
        .map(({ names }) => ({ kind: "group", name: pathOf(names) }));
      warnOfUnrestored(context, created, "its members.");
      context.matchedIds.set("group", new Set(nodes.flatMap(({ stored }) => stored?.record.id ?? [])));
    });
    return { objects: workOf(plans) };
  },

  pruning: {
    name: "groups",
    ownable,
    goesLast: true,
    isInEveryExport: true,
    unlisted({ stored, matchedIds }) {
      const matched = matchedIds.get("group");
      const all = allGroups(stored.record.groups);
      const sharing = tally(all.map(({ names }) => pathOf(names)));
      // A name may hold a slash, so that a plain path can fit two groups.
      const isPlain = (names: string[]): boolean => sharing.get(pathOf(names)) === 1 && !names.join().includes("/");
      return all
        .filter(({ record }) => matched && !matched.has(String(record.id)))
        .map(({ names }) => ({ kind: "group", name: isPlain(names) ? pathOf(names) : exactPath(names) }));
    },
    listOf: () => ["groups"],
    remove(context, addresses) {
      const going = new Set(addresses.map(({ name }) => exactPath(namesAlong(name))));
      const tops = addresses.filter(({ name }) => !going.has(exactPath(namesAlong(name).slice(0, -1))));
      return groups.remove(context, [{ groups: tops.map(({ name }) => ({ path: name })) }]);
    },
  },

  gather: async (gathering) => ({ groups: mapOf((await groups.gather(gathering, {})).gathered).groups }),
};

/** Plans the move as the module would, for its risks and warnings alone. */
async function reviewNewParent(task: Context, from: string, to: string): Promise<void> {
  const options = { realm: task.options.realm, state: "present", path: to, moved_from: from } as Options;
  const context = { ...task, options };
  await planKind(kind, context, kind.check(options, task.report));
  await markGrants(context);
}

/** The server's search gives subgroups in no order, and with what the account may do to each. */
function asExported(tree: Group[] = []): JsonMap[] {
  return sortedBy(tree, ({ name }) => name).map(({ access, subGroupCount, subGroups, ...group }) => ({
    ...group,
    subGroups: asExported(subGroups as Group[]),
  }));
}
