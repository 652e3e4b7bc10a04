// Configs hold roles, client scopes and identity providers by name, and the server checks none of them.

import { configPath, type Finding } from "../../../lib/flows/finding.js";
import { enabledNodesOf, type Node, nameOf } from "../../../lib/flows/walk/tree.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import type { RealmView } from "../../../lib/reconcile/realm-view.js";
import { ofStepConfig, type Reference, whyDangling } from "../../../lib/references/index.js";
import { concurrently } from "../../../lib/util/concurrently.js";

/** What a step does while the name under a key is wrong. Any other key is a condition's. */
const EFFECTS: Record<string, string> = {
  forceOtpRole: "forces OTP on no role",
  skipOtpRole: "exempts no role",
  defaultProvider: "redirects nobody by default",
};
const EFFECT_ON_CONDITION = "never holds, negated or not, and its sub-flow is always skipped";

/** What the account may not look up is taken to exist. */
export async function findDanglingNames(root: Node, view: RealmView): Promise<Finding[]> {
  const uses = enabledNodesOf(root).flatMap((node) =>
    ofStepConfig(node.step.provider, node.step.config?.values).map((reference) => ({ node, reference })),
  );
  const findings = await concurrently(uses, async ({ node, reference }): Promise<Finding[]> => {
    const why = await whyMissing(view, reference).catch(unlessForbidden);
    if (!why) return [];
    const { key } = reference;
    const problem = `${why} Until it is created or the name is corrected, ${nameOf(node)} ${EFFECTS[key] ?? EFFECT_ON_CONDITION}.`;
    return [{ node, path: configPath(node, key), problem }];
  });
  return findings.flat();
}

async function whyMissing(view: RealmView, reference: Reference): Promise<string | undefined> {
  // Every realm has client scopes, so an empty list is one that the account may not see.
  const isHidden = reference.to.kind === "client scope" && (await view.clientScopes.all()).length === 0;
  return isHidden ? undefined : whyDangling(view, reference);
}
