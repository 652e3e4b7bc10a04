import { unlessForbidden } from "../keycloak/statuses.js";
import { Failure } from "../task/problems.js";
import { indexBy, remembered } from "../util/collections.js";
import { didYouMean } from "../util/suggest.js";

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
  /** A likelier slip than a typo. */
  meant?(name: string, names: string[]): string | undefined;
  ignoresCase?: true;
}

/** What all lookups of one run have in common. */
export interface Realm {
  realmExists: boolean;
  /** Set where the task itself creates the realm, so that it holds only what is foreseen. */
  createsRealm: boolean;
  hint: typeof didYouMean;
}

/** Finds one kind of thing by name, and asks the server once for each. It also knows what planned steps will change. */
export class Lookup<T> {
  private readonly found = new Map<string, Promise<T | undefined>>();
  private readonly explanations = new Map<string, Promise<string>>();
  private readonly planned = new Map<string, "created" | "deleted">();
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
    if (!this.realm.realmExists) return undefined;
    if (!find || this.findsInList) {
      const listed = (await this.byName()).get(this.keyOf(name));
      if (listed || !find || !(await this.source.mayBeUnlisted?.(name))) return listed;
    }
    return remembered(this.found, this.keyOf(name), () => find(name));
  }

  /** For a step as it runs, when the earlier steps have created what they planned to. */
  async get(name: string): Promise<T> {
    const item = await this.find(name);
    if (!item) throw new Failure(`The realm changed while the task ran: ${this.source.lacks(name)} Run it again.`);
    return item;
  }

  async all(): Promise<T[]> {
    return this.realm.realmExists ? [...(await this.byName()).values()] : [];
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
    if (fate === "deleted") return `${this.source.lacks(name)} This task deletes it.`;
    const isUnknowable = !this.realm.realmExists && !this.realm.createsRealm;
    if (isUnknowable || (await this.willExist(name))) return undefined;
    return (await this.source.whyNone?.()) ?? remembered(this.explanations, name, () => this.explain(name));
  }

  async willExist(name: string): Promise<boolean> {
    const fate = this.planned.get(this.keyOf(name));
    return fate ? fate === "created" : (await this.find(name)) !== undefined;
  }

  foresee(name: string, fate: "created" | "deleted"): void {
    this.planned.set(this.keyOf(name), fate);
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
    this.neighbours ??= ((this.realm.realmExists && source.neighbours?.()) || this.all()).catch(unlessForbidden);
    const coming = [...this.planned].flatMap(([other, fate]) => (fate === "created" ? [other] : []));
    const names = [...((await this.neighbours) ?? []).map(source.nameOf), ...coming];
    const meant = source.meant?.(name, names);
    return source.lacks(name) + (meant === undefined ? this.realm.hint(name, names) : didYouMean(meant, [meant]));
  }

  private byName(): Promise<Map<string, T>> {
    this.list ??= this.source.list().then((items) => indexBy(items, (item) => this.keyOf(this.source.nameOf(item))));
    return this.list;
  }

  private keyOf(name: string): string {
    return this.source.ignoresCase ? name.toLowerCase() : name;
  }
}
