import type { User } from "../../../lib/keycloak/users.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { groupBy, indexBy, remembered } from "../../../lib/util/collections.js";
import { findTarget } from "../memberships/targets.js";
import { type DesiredUser, type Membership, membershipKey, type Target } from "../model.js";
import { type Options, prunes } from "../schema.js";

/** Below this many rows, counting the realm's users costs more than it can save. */
const FEW_ROWS = 5;
/** About how many users a page gives for the cost of looking up one. */
const LISTED_PER_LOOKUP = 20;

/**
 * Finds the realm's users by id, or by lower-case name or email: one by one, or for many rows in a list of everyone.
 * A realm with a directory is never listed: that imports everyone, and its lists of holders are wrong.
 */
export class Roster {
  private readonly holdersById = new Map<string, Promise<string[]>>();
  private listed?: { byId: Map<string, User>; byName: Map<string, User>; byEmail: Map<string, User[]> };

  constructor(
    private readonly context: Context<Options>,
    everyone?: User[],
    /** Whether the listed records lack attributes and required actions. */
    private readonly brief = false,
  ) {
    if (everyone) this.index(everyone);
  }

  static async open(context: Context<Options>, rows: DesiredUser[]): Promise<Roster> {
    const { api, view, options } = context;
    const roster = new Roster(context, undefined, briefIsEnough(rows, options));
    if (rows.length < FEW_ROWS) {
      // Most tasks have one name, which is so looked up beside the realm's settings.
      if (rows.length === 1 && rows[0]?.fields.username) await view.users.find(rows[0].fields.username);
      return roster;
    }
    // The first row's groups and roles stand for those that most rows have, and are read ahead. A failure there is
    // thrown again where they are needed.
    const common = rows[0]?.memberships.slice(0, FEW_ROWS) ?? [];
    const [count, hasDirectory] = await Promise.all([
      api.users.count(),
      api.users.directories.exist(),
      Promise.allSettled(common.map((one) => findTarget(view, one))),
    ]);
    if (hasDirectory || rows.length * LISTED_PER_LOOKUP < count) return roster;
    const [everyone] = await Promise.all([
      api.users.list({ brief: roster.brief, expected: count }),
      count >= rows.length && Promise.allSettled(common.map((one) => roster.readHoldersAhead(one, rows))),
    ]);
    roster.index(everyone);
    return roster;
  }

  /** Whether it holds the whole realm, so that memberships too are best read by group and role. */
  get isListed(): boolean {
    return this.listed !== undefined;
  }

  get isBrief(): boolean {
    return this.isListed && this.brief;
  }

  async byId(id: string): Promise<User | undefined> {
    return this.listed ? this.listed.byId.get(id) : this.context.api.users.findById(id);
  }

  async byName(username: string): Promise<User | undefined> {
    // The list leaves out service accounts.
    const mustAsk = !this.listed || username.startsWith("service-account-");
    return this.listed?.byName.get(username) ?? (mustAsk ? this.context.view.users.find(username) : undefined);
  }

  async byEmail(email: string): Promise<User[]> {
    return this.listed ? (this.listed.byEmail.get(email) ?? []) : this.context.api.users.withEmail(email);
  }

  /** The ids of the users who are in the group, or have the role, themselves. */
  holders(target: Target, expected = 0): Promise<string[]> {
    const { groupMembers, roles } = this.context.api;
    const { kind, id, name } = target;
    return remembered(this.holdersById, id, async () => {
      const users =
        kind === "groups" ? groupMembers.members({ id, path: name }, expected) : roles.users(target, expected);
      return (await users).map((user) => user.id);
    });
  }

  private async readHoldersAhead(membership: Membership, rows: DesiredUser[]): Promise<void> {
    const target = await findTarget(this.context.view, membership);
    const key = membershipKey(membership);
    const members = rows.filter((row) => row.memberships.some((one) => one.present && membershipKey(one) === key));
    if (target) await this.holders(target, members.length);
  }

  private index(everyone: User[]): void {
    this.listed = {
      byId: indexBy(everyone, ({ id }) => id),
      byName: indexBy(everyone, ({ username }) => username.toLowerCase()),
      byEmail: groupBy(
        everyone.filter(({ email }) => email),
        ({ email = "" }) => email.toLowerCase(),
      ),
    };
  }
}

function briefIsEnough(rows: DesiredUser[], options: Options): boolean {
  if (options.state === "gathered" || prunes(options, "attributes")) return false;
  return rows.every(
    ({ force, attributes, fields, credentials }) =>
      !force && attributes.size === 0 && !fields.requiredActions && !credentials.password,
  );
}
