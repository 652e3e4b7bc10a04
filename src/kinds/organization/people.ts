// Finds the users who are to become members, with few requests for many names.
import type { UserRef } from "../../lib/keycloak/users.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { Failure } from "../../lib/task/problems.js";
import { indexBy } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";

/** Below this many names, counting the realm's users costs more than it can save. */
const FEW_NAMES = 5;
/** About how many users a page gives for the cost of looking up one. */
const LISTED_PER_LOOKUP = 20;

export class People {
  private late?: Promise<Map<string, UserRef>>;

  private constructor(
    private readonly context: Context,
    private readonly found: Map<string, UserRef>,
    private readonly lacking: string[],
  ) {}

  /** `usernames` are in lower case. */
  static async find(context: Context, usernames: string[]): Promise<People> {
    const names = [...new Set(usernames)];
    const found = context.view.isOnServer ? await findUsers(context, names) : new Map<string, UserRef>();
    const lacking = names.filter((name) => !found.has(name));
    return new People(context, found, lacking);
  }

  /** Whether the server has the user now. */
  has(username: string): boolean {
    return this.found.has(username);
  }

  async whyMissing(username: string): Promise<string | undefined> {
    return this.found.has(username) ? undefined : this.context.view.users.whyMissing(username);
  }

  /** For a step as it runs, when earlier steps have created the users who were lacking. */
  async get(username: string): Promise<UserRef> {
    const known = this.found.get(username);
    if (known) return known;
    this.late ??= findUsers(this.context, this.lacking);
    const user = (await this.late).get(username);
    if (!user)
      throw new Failure(`The realm changed while the task ran: user '${username}' does not exist. Run it again.`);
    return user;
  }
}

/** A realm with a directory is never listed, since that imports everyone. */
async function findUsers({ api }: Context, names: string[]): Promise<Map<string, UserRef>> {
  const [count, hasDirectory] =
    names.length < FEW_NAMES ? [] : await Promise.all([api.users.count(), api.users.directories.exist()]);
  const isListed = count !== undefined && !hasDirectory && count <= names.length * LISTED_PER_LOOKUP;
  const listed = isListed ? await api.users.list({ brief: true, expected: count }) : [];
  const found = indexBy<UserRef>(listed, ({ username }) => username.toLowerCase());
  // The list leaves out service accounts.
  const toAsk = names.filter((name) => !isListed || name.startsWith("service-account-"));
  await concurrently(toAsk, async (name) => {
    const user = await api.users.find(name);
    if (user) found.set(name, user);
  });
  return found;
}
