// Who is in an organization, and in which of its groups.

import type { Member } from "../../lib/keycloak/organizations.js";
import type { UserRef } from "../../lib/keycloak/users.js";
import { changeOf } from "../../lib/reconcile/change.js";
import { describeLinks, linkChanges, namesIn } from "../../lib/reconcile/links.js";
import type { Step } from "../../lib/reconcile/step.js";
import { groupBy, indexBy } from "../../lib/util/collections.js";
import { firstNames } from "../../lib/util/wording.js";
import { type DeclaredMember, present } from "./declared.js";
import { type GroupRef, groupAddress } from "./groups.js";
import type { Target } from "./match.js";
import { whyMembersStay } from "./ownable.js";
import type { People } from "./people.js";
import { isManaged, risksOfLeaving, risksOfLeavingGroup } from "./risks.js";
import { prunes } from "./schema.js";

export interface MemberChanges {
  /** By username in lower case. */
  held: Map<string, Member>;
  joining: DeclaredMember[];
  leaving: Member[];
}

export async function memberChanges(target: Target): Promise<MemberChanges> {
  const { declared, options, stored, before } = target;
  const members = declared.members ? await stored.membersOf(target, before) : [];
  const held = indexBy(members, ({ username }) => username.toLowerCase());
  const listed = indexBy(declared.members ?? [], ({ name }) => name);
  const leaving: Member[] = [];
  for (const [name, member] of held) {
    if (!(listed.get(name)?.isAbsent ?? prunes(options, "members"))) continue;
    const obstacle = listed.has(name) ? undefined : await whyMembersStay(target, [member]);
    if (obstacle) target.report.warn("members", `'${member.username}' is not removed, since ${obstacle}`);
    else leaving.push(member);
  }
  return { held, joining: present(declared.members).filter(({ name }) => !held.has(name)), leaving };
}

/** A lane for each member. `groups` are those that the run leaves, by path. */
export async function planMembers(
  target: Target,
  { held, joining, leaving }: MemberChanges,
  groups: Map<string, GroupRef>,
  people: People,
): Promise<Step[][]> {
  const { api, report, declared, at, ref } = target;
  const place = { at, option: "members", kind: "organization_member" };
  const userOf = async (name: string): Promise<UserRef> => held.get(name) ?? people.get(name);
  const lanes = new Map<string, Step[]>();
  for (const { name, path } of joining) {
    report.missing(path, await people.whyMissing(name));
    const run = async (): Promise<void> => api.organizations.addMember(ref, await userOf(name));
    lanes.set(name, [{ changes: describeLinks({ add: [name] }, place), run }]);
  }
  for (const [name, step] of await groupSteps(target, groups, userOf))
    lanes.set(name, [...(lanes.get(name) ?? []), step]);

  const managed = joining.filter((member) => member.isManaged).map(({ name }) => name);
  if (managed.length > 0)
    report.warn(
      "members",
      `${firstNames(managed)} will be unmanaged. Only a first login through a linked provider, or an invitation, makes a managed member.`,
    );
  // A mistyped name would leave the access that it was meant to end.
  for (const { name, path } of declared.members?.filter((one) => one.isAbsent && !held.has(one.name)) ?? []) {
    const hint = target.view.hint(name, held.keys());
    if (hint !== "") report.warn(path, `nothing is removed, since '${name}' is not a member.${hint}`);
  }

  const risks = risksOfLeaving(at, leaving, `Removing members from organization '${at.name}'`);
  report.mark(risks);
  if (leaving.some(isManaged)) for (const { reason } of risks) report.warn("members", reason);
  const removals = leaving.map((member): Step[] => [
    {
      changes: [...describeLinks({ remove: [member.username] }, place), ...deletedAccounts([member])],
      run: () => api.organizations.removeMember(ref, member),
    },
  ]);
  return [...lanes.values(), ...removals];
}

/** What the server does to those of `leavers` who are managed. */
export function deletedAccounts(leavers: Member[]): Step["changes"] {
  return leavers.filter(isManaged).map(({ username }) => changeOf({ kind: "user", name: username }, { before: {} }));
}

/** Each step comes with its member's name. */
async function groupSteps(
  target: Target,
  groups: Map<string, GroupRef>,
  userOf: (name: string) => Promise<UserRef>,
): Promise<[string, Step][]> {
  const { api, view, options, report, declared, at, ref } = target;
  const members = present(declared.members).filter((member) => member.groups);
  const isExact = prunes(options, "members");
  const named = new Set(
    members.flatMap(({ groups = [] }) => [...namesIn(groups, "present"), ...namesIn(groups, "absent")]),
  );
  const memberships: { name: string; path: string }[] = [];
  for (const [path, group] of members.length > 0 ? groups : [])
    if (group.id !== "" && (isExact || named.has(path)))
      for (const { username } of await api.organizations.groupMembers(ref, group))
        memberships.push({ name: username.toLowerCase(), path });
  const heldBy = groupBy(memberships, ({ name }) => name);

  const steps: [string, Step][] = [];
  const ended: typeof memberships = [];
  for (const { name, path: option, groups: entries } of members) {
    const held = (heldBy.get(name) ?? []).map(({ path }) => path);
    const changes = linkChanges(held, entries, isExact);
    ended.push(...changes.remove.map((path) => ({ name, path })));
    for (const action of ["add", "remove"] as const)
      for (const path of changes[action]) {
        const group = groups.get(path);
        if (!group) {
          const problem = `organization '${at.name}' has no group '${path}'.${view.hint(path, groups.keys())}`;
          if (view.presence !== "missing") report.missing(`${option}.groups`, problem);
        }
        const place = { at: groupAddress(target, path), option: "members", kind: "organization_group_member" };
        const run = async (): Promise<void> =>
          group && api.organizations[action === "add" ? "joinGroup" : "leaveGroup"](ref, group, await userOf(name));
        steps.push([
          name,
          { changes: describeLinks({ [action]: [name] }, { ...place, label: `${at.name}: ${path}` }), run },
        ]);
      }
  }
  for (const [path, leavers] of groupBy(ended, (one) => one.path))
    report.mark(
      risksOfLeavingGroup(
        groupAddress(target, path),
        leavers.map(({ name }) => name),
      ),
    );
  return steps;
}
