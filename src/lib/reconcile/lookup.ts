import { unlessForbidden } from "../keycloak/statuses.js";
import { Failure } from "../task/problems.js";
import { indexBy, remembered } from "../util/collections.js";
import type { didYouMean } from "../util/suggest.js";

/** How the server tells of one kind of named thing. */
export interface Source<T> {
  nameOf(item: T): string;
  list(): Promise<T[]>;
  /** Without it, names are found in the list. */
  find?(name: string): Promise<T | undefined>;
  /** Whether a name that the list lacks may still be another spelling, which only `find` can judge. */
  mayBeUnlisted?(name: string): Promise<boolean>;
  /** Drops what the source itself remembers. */
  forget?(): void;
  /** The sentence for a name that it lacks. */
  lacks(name: string): string;
  /** Why there can be none at all, such as a missing client for a client's roles. */
  whyNone?(): Promise<string | undefined>;
  /** Where to look for the nearest name, if not in the whole list. */
  neighbours?(): Promise<T[]>;
  /** Whether `name` is a likelier slip for `other` than any typo. */
  isMeant?(name: string, other: string): boolean;
  ignoresCase?: true;
}

/**
 * - `stored`: the server has the realm.
 * - `new`: this run creates it, so it holds only what is built in or planned.
 * - `missing`: in check mode, an earlier task may yet create it, with anything in it.
 */
export type Presence = "stored" | "new" | "missing";

/** What all lookups of one run have in common. */
interface Realm {
  presence: Presence;
  hint: typeof didYouMean;
}

/** Finds one kind of thing by name, and asks the server once for each. It also knows what planned steps will change. */
export class Lookup<T> {
  private readonly found = new Map<string, Promise<T | undefined>>();
  private readonly explanations = new Map<string, Promise<string>>();
  private readonly planned = new Map<string, "present" | "absent">();
  private readonly written = new Map<string, T>();
  private readonly newNames = new Map<string, string>();
  private list?: Promise<Map<string, T>>;
  private neighbours?: Promise<T[] | undefined>;
  private findsInList = false;

  constructor(
    private readonly source: Source<T>,
    private readonly realm: Realm,
  ) {}

  /** What the server has now. Planned steps do not count. */
  async find(name: string): Promise<T | undefined> {
    const { find } = this.source;
    if (this.realm.presence !== "stored") return undefined;
    if (!find || this.findsInList) {
      const listed = (await this.byName()).get(this.keyOf(name));
      if (listed || !find || !(await this.source.mayBeUnlisted?.(name))) return listed;
    }
    return remembered(this.found, this.keyOf(name), () => find(name));
  }

  /** For a step as it runs, when the earlier steps have created what they planned to. */
  async get(name: string): Promise<T> {
    // A plan may have found it missing before the server made it by itself, as it does a client's `uma_protection`.
    if (!(await this.find(name))) this.forget(name);
    const item = await this.find(name);
    if (!item) throw new Failure(`The realm changed while the task ran: ${this.source.lacks(name)} Run it again.`);
    return item;
  }

  async all(): Promise<T[]> {
    return this.realm.presence === "stored" ? [...(await this.byName()).values()] : [];
  }

  /** For a task that names many: one list then answers every `find`. */
  preferList(): this {
    this.findsInList = true;
    return this;
  }

  /**
   * Why a step planned now could not refer to `name`, with the nearest name. Undefined if it can, and in a realm that
   * an earlier task may yet create, with anything in it.
   */
  async whyMissing(name: string): Promise<string | undefined> {
    const fate = this.planned.get(this.keyOf(name));
    if (fate === "absent") return `${this.source.lacks(name)} This task deletes it.`;
    if (fate === "present" || this.realm.presence === "missing") return undefined;
    const whyNone = await this.source.whyNone?.();
    if (whyNone || (await this.willExist(name))) return whyNone;
    const newName = this.newNames.get(this.keyOf(name));
    if (newName) return `${this.source.lacks(name)} It is renamed to '${newName}'. Use the new name.`;
    return remembered(this.explanations, name, () => this.explain(name));
  }

  async willExist(name: string): Promise<boolean> {
    const fate = this.planned.get(this.keyOf(name));
    if (fate) return fate === "present";
    // The hint for one wrong name has read the list, which spares a request for each further one.
    const listed = this.source.neighbours ? undefined : await this.list?.catch(unlessForbidden);
    if (listed && !(await this.source.mayBeUnlisted?.(name))) return listed.has(this.keyOf(name));
    return (await this.find(name)) !== undefined;
  }

  /** `record` is what a step will write, where later plans judge by more than its name. */
  planPresent(name: string, record?: T): void {
    this.planned.set(this.keyOf(name), "present");
    if (record) this.written.set(this.keyOf(name), record);
  }

  planAbsent(name: string): void {
    this.planned.set(this.keyOf(name), "absent");
  }

  /** A task that still asks for `former` is then told so. */
  noteRenamed(former: string, name: string): void {
    this.newNames.set(this.keyOf(former), name);
  }

  nameAfterRun(name: string): string {
    return this.newNames.get(this.keyOf(name)) ?? name;
  }

  isPlannedAbsent(name: string): boolean {
    return this.planned.get(this.keyOf(name)) === "absent";
  }

  /** The records that planned steps will create or change. */
  get toBeWritten(): T[] {
    return [...this.written.values()];
  }

  /** The record as the steps planned so far leave it. */
  async afterRun(name: string): Promise<T | undefined> {
    return this.isPlannedAbsent(name) ? undefined : (this.written.get(this.keyOf(name)) ?? this.find(name));
  }

  async allAfterRun(): Promise<T[]> {
    const stored = indexBy(await this.all(), (item) => this.keyOf(this.source.nameOf(item)));
    return [...new Map([...stored, ...this.written])].flatMap(([key, item]) => (this.isPlannedAbsent(key) ? [] : item));
  }

  /** Call when a step has created, changed or deleted it. */
  forget(name: string): void {
    this.found.delete(this.keyOf(name));
    this.list = undefined;
    this.source.forget?.();
  }

  /** For a record that a step has just read. Unlike `forget`, it costs no new list. */
  remember(item: T): void {
    const key = this.keyOf(this.source.nameOf(item));
    this.found.set(key, Promise.resolve(item));
    this.list = this.list?.then((items) => items.set(key, item));
  }

  private async explain(name: string): Promise<string> {
    const { source } = this;
    this.neighbours ??= ((this.realm.presence === "stored" && source.neighbours?.()) || this.all()).catch(
      unlessForbidden,
    );
    const names = this.knownNames((await this.neighbours) ?? []);
    return source.lacks(name) + this.realm.hint(name, names, source.isMeant);
  }

  /** Listed only when they are read: most of a thousand wrong names get no hint. */
  private knownNames(stored: T[]): Iterable<string> {
    const { planned, source } = this;
    return {
      *[Symbol.iterator]() {
        for (const item of stored) yield source.nameOf(item);
        for (const [name, fate] of planned) if (fate === "present") yield name;
      },
    };
  }

  private byName(): Promise<Map<string, T>> {
    this.list ??= this.source.list().then((items) => indexBy(items, (item) => this.keyOf(this.source.nameOf(item))));
    return this.list;
  }

  private keyOf(name: string): string {
    return this.source.ignoresCase ? name.toLowerCase() : name;
  }
}
