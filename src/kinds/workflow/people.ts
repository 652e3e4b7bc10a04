// Counts the people whom a scheduled workflow would take today. A round sees only direct roles and memberships.
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { UserRef } from "../../lib/keycloak/users.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { sortedSet } from "../../lib/util/collections.js";
import { counted, firstNames } from "../../lib/util/wording.js";
import { expressionIn, holds, type Term, termsOf, termText } from "../../lib/workflows/expression.js";
import { namedByTerm } from "../../lib/workflows/names.js";

const ACCOUNT_PREFIX = "service-account-";

/** A sentence with their number, or with the reason why there is none. */
export async function describePeople(context: Context, condition?: string): Promise<string> {
  const described = await count(context, condition).catch(unlessForbidden);
  return described ?? "They cannot be counted: the account needs view-users for that.";
}

async function count(context: Context, condition?: string): Promise<string> {
  const { users } = context.api;
  const expression = expressionIn(condition);
  const terms = termsOf(expression);
  const unlistable = terms.find((term) => !namedByTerm(term));
  if (unlistable) return `They cannot be counted: the server has no list for ${unlistable.name}.`;
  if (await users.directories.exist()) return "They cannot be counted: that would ask the realm's user federations.";
  const total = await users.countAll();

  const lists = new Map<string, Set<string>>();
  for (const term of terms)
    lists.set(termText(term), new Set((await usersOf(context, term)).map(({ username }) => username)));
  const meets = (username: string): boolean =>
    !expression || holds(expression, (term) => lists.get(termText(term))?.has(username) === true);
  const listed = sortedSet([...lists.values()].flatMap((names) => [...names]));
  const meetsWithNothing = !expression || holds(expression, () => false);
  if (meetsWithNothing) {
    const spared = listed.filter((name) => !meets(name) && !name.startsWith(ACCOUNT_PREFIX));
    return `Today that is ${counted(total - spared.length, "user")}.`;
  }
  const reached = listed.filter(meets);
  return reached.length > 0
    ? `Today that is ${counted(reached.length, "user")}: ${firstNames(reached)}.`
    : "Today that is nobody.";
}

async function usersOf({ api, view }: Context, term: Term): Promise<UserRef[]> {
  const { kind, name = "", client } = namedByTerm(term) ?? {};
  if (kind === "role") {
    const role = await view.roles(client).find(name);
    return role ? api.roles.users(role) : [];
  }
  if (kind === "group") {
    const group = await view.groups.find(name);
    return group ? api.groupMembers.members(group) : [];
  }
  return api.users.list({ brief: true, linkedTo: name });
}
