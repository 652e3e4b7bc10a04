// A group keeps its password rules in an attribute, so editing or moving it can weaken them.
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { passwordRisks } from "../../lib/parts/password-risks.js";
import { KNOWN_RULES } from "../../lib/passwords/rules.js";
import { type GroupWithAttributes, readPolicy, rulesForMember } from "../../lib/passwords/stored.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { markRisks } from "../../lib/reconcile/risk-rules.js";
import { pathOf } from "./declared.js";
import { ancestorsOf, type TreePlan } from "./plan.js";
import type { StoredGroup } from "./stored.js";
import type { Node } from "./tree.js";

export async function markPasswordRules(context: Context, { groups }: TreePlan): Promise<void> {
  const planned = new Map(groups.map(({ node, after }) => [node, after]));
  const afterRun = (node: Node): GroupWithAttributes => ({
    path: pathOf(node.names),
    attributes: (planned.get(node) ?? node.stored?.record)?.attributes,
  });
  for (const { node, fate, isMoved } of groups) {
    const { stored } = node;
    if (!stored || fate === "unchanged") continue;
    const above = ancestorsOf(node).map(afterRun);
    // What changes in a parent is marked there.
    const [before, after] = [isMoved ? lineageOf(stored) : [stored.record, ...above], [afterRun(node), ...above]];
    if (ruleTextsOf(before) === ruleTextsOf(after)) continue;
    const realm = await context.view.settings.afterRun().catch(unlessForbidden);
    const ofRealm = readPolicy(realm?.passwordPolicy);
    const at = { kind: "group", name: pathOf(node.names) };
    markRisks(context, passwordRisks(at, rulesForMember(ofRealm, before), rulesForMember(ofRealm, after)));
  }
}

function lineageOf(group?: StoredGroup): GroupWithAttributes[] {
  return group ? [group.record, ...lineageOf(group.parent)] : [];
}

/** Only the realm's policy tells which attribute counts, and it is not read for attributes that hold no rule. */
function ruleTextsOf(lineage: GroupWithAttributes[]): string {
  const texts = lineage.flatMap(({ attributes = {} }) => Object.values(attributes).flat());
  return texts.filter((text) => readPolicy(text).some(({ id }) => KNOWN_RULES.has(id))).join("\n");
}
