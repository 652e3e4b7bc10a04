// Configs hold roles, client scopes and identity providers by name, and the server checks none of them.

import { configPath, type Finding } from "../../../lib/flows/finding.js";
import { enabledNodesOf, type Node, nameOf } from "../../../lib/flows/walk/tree.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { whyNoRole } from "../../../lib/parts/dotted-role.js";
import { MASK } from "../../../lib/reconcile/masked.js";
import type { RealmView } from "../../../lib/reconcile/realm-view.js";
import { concurrently } from "../../../lib/util/concurrently.js";

interface Reference {
  provider: string;
  key: string;
  whyMissing(view: RealmView, name: string): Promise<string | undefined>;
  effect: string;
}

const NEVER_HOLDS = "never holds, negated or not, and its sub-flow is always skipped";

const REFERENCES: Reference[] = [
  { provider: "conditional-user-role", key: "condUserRole", whyMissing: whyNoRole, effect: NEVER_HOLDS },
  {
    provider: "auth-conditional-otp-form",
    key: "forceOtpRole",
    whyMissing: whyNoRole,
    effect: "forces OTP on no role",
  },
  { provider: "auth-conditional-otp-form", key: "skipOtpRole", whyMissing: whyNoRole, effect: "exempts no role" },
  {
    provider: "conditional-client-scope",
    key: "client_scope",
    whyMissing: whyNoScope,
    effect: NEVER_HOLDS,
  },
  {
    provider: "identity-provider-redirector",
    key: "defaultProvider",
    whyMissing: ({ identityProviders }, alias) => identityProviders.whyMissing(alias),
    effect: "redirects nobody by default",
  },
];

/** What the account may not look up is taken to exist. */
export async function findDanglingNames(root: Node, view: RealmView): Promise<Finding[]> {
  const uses = enabledNodesOf(root).flatMap((node) =>
    REFERENCES.filter(({ provider }) => provider === node.step.provider).map((reference) => ({ node, ...reference })),
  );
  const findings = await concurrently(uses, async ({ node, key, whyMissing, effect }): Promise<Finding[]> => {
    const name = node.step.config?.values[key];
    const why = name && name !== MASK && (await whyMissing(view, name).catch(unlessForbidden));
    if (!why) return [];
    const problem = `${why} Until it is created or the name is corrected, ${nameOf(node)} ${effect}.`;
    return [{ node, path: configPath(node, key), problem }];
  });
  return findings.flat();
}

/** Every realm has client scopes, so an empty list is one that the account may not see. */
async function whyNoScope({ clientScopes }: RealmView, name: string): Promise<string | undefined> {
  return (await clientScopes.all()).length > 0 ? clientScopes.whyMissing(name) : undefined;
}
