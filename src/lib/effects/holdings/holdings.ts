// Who holds which role, and by which way: through composites, groups, their parents, the defaults and mappers.
import { unlessForbidden } from "../../keycloak/statuses.js";
import { isAdminRole } from "../../parts/built-in-roles.js";
import { plainPath } from "../../reconcile/group-paths.js";
import type { Context } from "../../reconcile/kind.js";
import type { GrantChange, MappersChange } from "../../reconcile/planned-grants.js";
import { clientRolesOf, organizationGroupOf } from "../../references/index.js";
import { groupBy, indexBy, remembered, sortedBy, uniqueBy } from "../../util/collections.js";
import { concurrently } from "../../util/concurrently.js";
import { asRole, canBeHeld, firstWays, groupHolder, type Holder, holderKey, type Way } from "./holder.js";
import { grantOf, type MapperGrant } from "./mappers.js";
import { type OwnedMappers, type StoredGrants, storedGrants, WouldImport } from "./stored-grants.js";

const LACKS_ROLES = "the account needs view-users and view-realm for that";

export interface Holders {
  /** A shortest way for each holder. */
  ways: Way[];
  /** Why some people may be missing from `ways`. It completes "They cannot be listed: …". */
  whyIncomplete?: string;
}

interface Grant {
  holder: Holder;
  held: Holder;
}

/** Whether to leave out those who hold the role only through this role or group. */
type StopsAt = (holder: Holder) => boolean;

export async function holdingsBefore(context: Context): Promise<Holdings> {
  return new Holdings(context, await storedGrants(context));
}

/** As the steps planned so far leave the realm. Call it once all kinds are planned, pruning included. */
export async function holdingsAfter(context: Context): Promise<Holdings> {
  const holdings = new Holdings(context, await storedGrants(context));
  const { changes, mappers } = context.view.grants;
  await holdings.apply(changes, mappers);
  return holdings;
}

/** The reason for an error that keeps people from being listed. Any other error is thrown on. */
export function whyUnlisted(error: unknown): string {
  return error instanceof WouldImport ? error.message : (unlessForbidden(error) ?? LACKS_ROLES);
}

export class Holdings {
  /** Whether the account was refused a role's composites or a group's roles, so that `rolesOf` may lack some. */
  isPartial = false;
  private isAfterRun = false;
  /** A group in these may still go by its path. Finding it can take a request, so that waits for a question. */
  private readonly givenTo = new Map<string, Grant[]>();
  private givenByHeld?: Promise<Map<string, Grant[]>>;
  private readonly taken = new Set<string>();
  private readonly deleted = new Set<string>();
  private readonly created = new Set<string>();
  private readonly reached = new Map<string, Promise<Map<string, Holder>>>();
  private changedMappers: MappersChange[] = [];

  constructor(
    private readonly context: Context,
    private readonly stored: StoredGrants,
  ) {}

  async apply(changes: GrantChange[], mappers: MappersChange[]): Promise<void> {
    this.isAfterRun = true;
    this.changedMappers = mappers;
    for (const { holder, fate, given = [], inherited = [], taken = [] } of changes) {
      if (fate !== "updated") this[fate].add(holderKey(holder));
      for (const held of [...given, ...inherited])
        remembered(this.givenTo, holderKey(holder), () => []).push({ holder, held });
      for (const held of taken) this.taken.add(grantKey(holder, await this.find(held)));
    }
  }

  /**
   * Everyone and everything that holds the role: composites, groups, the defaults, mappers, service accounts and people.
   * It makes a request for the people of each role and group on the way, unless `stopsAt` holds for that one.
   */
  async holdersOf(role: Holder, stopsAt: StopsAt = () => false): Promise<Holders> {
    const ways = await this.waysTo(role, stopsAt);
    const open = [{ holder: role, through: [] }, ...ways.filter(({ holder }) => !stopsAt(holder))];
    const [mappers, users] = await Promise.all([this.mappersAlong(open), this.usersAlong(open)]);
    return { ...users, ways: firstWays([...ways, ...mappers, ...users.ways]) };
  }

  /** The holders of a role or a group, nearest first. Mappers are left out, and so are the users that take a request. */
  async waysTo(held: Holder, stopsAt: StopsAt = () => false): Promise<Way[]> {
    const seen = new Set([holderKey(held)]);
    const levels: Way[][] = [];
    for (let level: Way[] = [{ holder: held, through: [] }]; level.length > 0; ) {
      const next = await concurrently(level, async (way) => extend(way, await this.directHoldersOf(way.holder)));
      const unseen = firstWays(next.flat()).filter(({ holder }) => !seen.has(holderKey(holder)));
      for (const { holder } of unseen) seen.add(holderKey(holder));
      levels.push(unseen);
      level = unseen.filter(({ holder }) => canBeHeld(holder) && !stopsAt(holder));
    }
    return levels.flat();
  }

  /** The stored people and service accounts that have the roles and groups among `ways`. */
  async usersAlong(ways: Way[]): Promise<Holders> {
    let whyIncomplete: string | undefined;
    const lists = await concurrently(ways, async (way) => {
      if (!canBeHeld(way.holder) || this.created.has(holderKey(way.holder))) return [];
      const users = await this.stored.usersWith(way.holder).catch((error: unknown) => {
        whyIncomplete = whyUnlisted(error);
        return [];
      });
      return extend(way, this.remaining(users, way.holder));
    });
    return { ways: firstWays(lists.flat()), whyIncomplete };
  }

  /**
   * The roles that come with `start`, by their keys, nearest first. A role comes with itself. Admin roles are not
   * followed, since they hold only each other.
   */
  rolesOf(start: Holder): Promise<Map<string, Holder>> {
    return remembered(this.reached, holderKey(start), async () => {
      const reached = indexBy([await this.find(start)], holderKey);
      for (const holder of reached.values())
        for (const held of this.isAdminRole(holder) ? [] : await this.directlyHeldBy(holder))
          reached.set(holderKey(held), held);
      return new Map([...reached].filter(([, { kind }]) => kind === "role"));
    });
  }

  isAdminRole(holder: Holder): boolean {
    return holder.kind === "role" && isAdminRole(asRole(holder), this.context.options.realm);
  }

  defaultRole(): Promise<string | undefined> {
    return this.stored.source.defaultRole().catch(unlessForbidden);
  }

  /** The one role or group that a mapper names. The server tries the longest client id first. */
  async targetOf({ gives, name }: MapperGrant): Promise<Holder> {
    if (gives === "group") return this.find(groupHolder({ path: name }));
    const to = { kind: "role", name };
    for (const role of clientRolesOf({ path: "", key: "", to, clientSeparator: "." }))
      if ((await this.context.view.clients.willExist(role.client).catch(unlessForbidden)) !== false) return role;
    return to;
  }

  /** Gives a group that is named by its path the id that the server has for it. */
  async find(holder: Holder): Promise<Holder> {
    if (holder.kind !== "group" || holder.id) return holder;
    const planned = this.isAfterRun ? this.context.view.grants.groups.get(holder.name) : undefined;
    const group = planned ?? (await this.stored.source.groupAt(holder.name).catch(this.noteIfForbidden));
    return group ?? groupHolder({ path: plainPath(holder.name) });
  }

  private async directlyHeldBy(holder: Holder): Promise<Holder[]> {
    const key = holderKey(holder);
    const stored = this.created.has(key) ? [] : await this.stored.heldBy(holder).catch(this.noteIfForbidden);
    const given = await Promise.all((this.givenTo.get(key) ?? []).map(({ held }) => this.find(held)));
    const all = uniqueBy([...(stored ?? []), ...given], holderKey);
    return sortedBy(all, ({ name }) => name).filter((held) => this.remains(holder, held));
  }

  private async directHoldersOf(held: Holder): Promise<Holder[]> {
    const key = holderKey(held);
    const stored = this.created.has(key) ? [] : await this.stored.holdersOf(held);
    this.givenByHeld ??= this.indexGivenByHeld();
    const given = (await this.givenByHeld).get(key) ?? [];
    return this.remaining([...stored, ...given.map(({ holder }) => holder)], held);
  }

  private async indexGivenByHeld(): Promise<Map<string, Grant[]>> {
    const grants: Grant[] = [];
    for (const { holder, held } of [...this.givenTo.values()].flat())
      grants.push({ holder, held: await this.find(held) });
    return groupBy(grants, ({ held }) => holderKey(held));
  }

  private remaining(holders: Holder[], held: Holder): Holder[] {
    return sortedBy(holders, ({ name }) => name).filter((holder) => this.remains(holder, held));
  }

  private remains(holder: Holder, held: Holder): boolean {
    return !this.isAfterRun || !(this.isGone(holder) || this.isGone(held) || this.taken.has(grantKey(holder, held)));
  }

  private isGone(holder: Holder): boolean {
    const { view } = this.context;
    const { kind, name, client, id } = holder;
    if (this.deleted.has(holderKey(holder))) return true;
    if (kind === "role") return client !== undefined && view.clients.isPlannedAbsent(client);
    if (kind === "service account" || kind === "client") return view.clients.isPlannedAbsent(name);
    if (kind === "user federation") return view.federationMappers.get(String(id))?.length === 0;
    return (kind === "client scope" || kind === "identity provider") && view.of(holder).isPlannedAbsent(name);
  }

  /** The first of `ways` is that of the role in question. */
  async mappersAlong(ways: Way[]): Promise<Way[]> {
    const planned = this.changedMappers.map(({ owner, after }): OwnedMappers => ({ owner, mappers: after }));
    const owners = uniqueBy([...(await this.stored.mappers()), ...planned], ({ owner }) => holderKey(owner));
    const found: Way[] = [];
    for (const { owner, mappers } of owners.filter(({ owner }) => !this.isAfterRun || !this.isGone(owner)))
      for (const mapper of mappers) {
        // An organization's group may have the path of one of the realm's.
        const grant = organizationGroupOf(mapper.config) ? undefined : grantOf(mapper);
        const way = grant && (await this.firstGiven(grant, ways));
        if (way) found.push(...extend(way, [{ kind: "mapper", name: mapper.name, owner }]));
      }
    return found;
  }

  private async firstGiven(grant: MapperGrant, ways: Way[]): Promise<Way | undefined> {
    const { gives, name } = grant;
    if (gives === "any role")
      return ways.find(({ holder }) => holder.kind === "role" && (holder.client ?? "") === name);
    const above = name.replace(/\/?$/, "/");
    if (gives === "any group")
      return ways.find(({ holder }) => holder.kind === "group" && holder.name.startsWith(above));
    const key = holderKey(await this.targetOf(grant));
    return (gives === "token role" ? ways.slice(0, 1) : ways).find(({ holder }) => holderKey(holder) === key);
  }

  private readonly noteIfForbidden = (error: unknown): undefined => {
    unlessForbidden(error);
    this.isPartial = true;
  };
}

function grantKey(holder: Holder, held: Holder): string {
  return `${holderKey(holder)}\n${holderKey(held)}`;
}

function extend(way: Way, holders: Holder[]): Way[] {
  const through = [way.holder, ...way.through];
  return holders.map((holder) => ({ holder, through }));
}
