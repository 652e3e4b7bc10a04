import { type Group, normalGroupPath } from "../../lib/keycloak/groups.js";
import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import { toRuleOptions } from "../../lib/passwords/declared.js";
import { GROUP_POLICY, KNOWN_RULES, type Rule } from "../../lib/passwords/rules.js";
import { groupAttributeOf, readGroupPolicy, readPolicy } from "../../lib/passwords/stored.js";
import { isUnusable } from "../../lib/passwords/values.js";
import type { Gathered, Kind } from "../../lib/reconcile/kind.js";
import { Failure } from "../../lib/task/problems.js";
import { sortedBy } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { checkRefusedTask, checkWithoutServer } from "./desired.js";
import type { Policies } from "./model.js";
import { type Outcome, planPolicy } from "./plan.js";
import type { Context, Options } from "./schema.js";

export const kind: Kind<Options, void, RealmRepresentation, Outcome, Gathered & Policies> = {
  check(options, report) {
    if (options.state === "gathered") return;
    checkWithoutServer(options, report);
    if (report.mistakes.all.length > 0) checkRefusedTask(options, report);
    if (options.state === "absent" && options.groups)
      report.warn(
        "groups",
        "the task's state: absent clears the realm's own rules too. To remove just those of the groups, leave it out and give each group state: absent.",
      );
  },

  async read({ api }) {
    const realm = await api.realm.get();
    // The short answer that other admin roles get would read as a realm without rules.
    if (realm.sslRequired !== undefined) return realm;
    throw new Failure(
      `Cannot read the password policy of realm '${api.realm.name}'. The account that the task logs in with needs the role view-realm.`,
    );
  },

  blank: () => ({}),

  plan: async (context, _, realm) =>
    planPolicy(context, realm, { rules: readPolicy(realm.passwordPolicy), lineages: await readLineages(context) }),

  async gather({ view, report }, _, realm) {
    const realmRules = readPolicy(realm.passwordPolicy);
    const attribute = groupAttributeOf(realmRules);
    const groups = sortedBy(attribute === undefined ? [] : await view.groups.all(), ({ path }) => path)
      .map((group) => ({ path: group.path, rules: readGroupPolicy(group, attribute ?? "") }))
      .filter(({ rules }) => rules.length > 0);
    // Playbooks read the key `exclusive` of this result, so it keeps that name for `prune`.
    const groupOptions = groups.map(({ path, rules }) => {
      if (fitsOptions(rules)) return { path, rules: toRuleOptions(rules), exclusive: true };
      report.warn(
        "",
        `Group ${path} is gathered without its rules, since one is malformed, repeated or for a realm only.`,
      );
      return { path };
    });
    const gathered = {
      rules: toRuleOptions(realmRules.filter(({ id }) => id !== GROUP_POLICY)),
      exclusive: true,
      ...(attribute !== undefined && { group_attribute: attribute, groups: groupOptions }),
    };
    return { rules: realmRules, groups, gathered };
  },
};

function fitsOptions(rules: readonly Rule[]): boolean {
  const usable = rules.filter((rule) => !rule.malformed && !isUnusable(rule) && !KNOWN_RULES.get(rule.id)?.realmOnly);
  return new Set(usable.map(({ id }) => id)).size === rules.length;
}

/** Each group that the task names, with its ancestors. Reports those that do not exist. */
async function readLineages({ options, view, report }: Context): Promise<Map<string, Group[]>> {
  const { state, groups = [], expect = [] } = options;
  const mentions = [
    ...groups.map(({ path, ...group }, index) => ({
      path,
      option: `groups[${index}].path`,
      removes: [state, group.state].includes("absent"),
    })),
    ...expect.flatMap((sample, position) =>
      (sample.groups ?? []).map((path, index) => ({
        path,
        option: `expect[${position}].groups[${index}]`,
        removes: false,
      })),
    ),
  ];
  for (const { path, option } of view.isOnServer ? mentions : []) {
    const problem = await view.groupPaths.whyAmbiguous(normalGroupPath(path));
    if (problem) report.refuse(option, problem);
  }
  report.stopIfRefused();
  const found = await concurrently(mentions, ({ path }) => view.lineage(normalGroupPath(path)), 8);
  const lineages = new Map<string, Group[]>();
  for (const [index, { path, option, removes }] of mentions.entries()) {
    // A group that does not exist has no rules to remove.
    if (removes && !(await view.groups.find(normalGroupPath(path)))) continue;
    report.missing(option, await view.groups.whyMissing(normalGroupPath(path)));
    lineages.set(path, found[index] ?? []);
  }
  return lineages;
}
