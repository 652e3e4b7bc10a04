// Client policies and the user profile hold scopes by name, and the server lets such a name go without a word.
import { scopesOfPolicy } from "../../lib/keycloak/realm.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { Context } from "../../lib/reconcile/kind.js";

/** What the account may not read goes unmentioned. */
export async function warnOfMentions(
  { view, report }: Context,
  scope: string,
  action: "Deleting" | "Renaming",
): Promise<void> {
  const [realm, profile] = await Promise.all([
    view.settings.afterRun().catch(unlessForbidden),
    view.userProfile.afterRun().catch(unlessForbidden),
  ]);
  const policies = (realm?.clientPolicies?.policies ?? []).filter((policy) => scopesOfPolicy(policy).includes(scope));
  const attributes = (profile?.attributes ?? []).filter(({ selector, required }) =>
    [selector, required].some((rule) => rule?.scopes?.includes(scope)),
  );
  const places = [
    ...policies.map(({ name }) => `client policy '${name}'`),
    ...attributes.map(({ name }) => `profile attribute '${name}'`),
  ];
  if (places.length > 0)
    report.warn("", `${action} client scope '${scope}' leaves these pointing at nothing: ${places.join("; ")}.`);
}
