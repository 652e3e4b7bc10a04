// What a kind tells the code that handles a whole definition.

import type { Identity } from "../connection/login.js";
import type { Address, Change } from "../reconcile/change.js";
import type { CommonOptions, Context } from "../reconcile/kind.js";
import type { Identified } from "../reconcile/ownership.js";
import type { Work } from "../reconcile/step.js";
import type { Reference } from "../references/index.js";
import type { Move } from "../renames/move.js";
import type { Schema } from "../schema/schema.js";
import type { Report } from "../task/report.js";
import type { Meanings } from "../util/suggest.js";
import type { OwnableEntry } from "./ownable.js";
import type { JsonMap } from "./records.js";
import type { Snapshot } from "./snapshot.js";

/** Work is planned and written phase by phase, and within a phase in the order of the registry. */
export const PHASES = ["first", "settings", "objects", "links", "last"] as const;
export type Phase = (typeof PHASES)[number];
export type Writes = Partial<Record<Phase, Work[]>>;

/** A kind's part of a definition. The definition is in the export's spelling, and has passed its schema. */
export interface Section {
  /** The definition's top-level keys. The properties of a map that several kinds list, such as `components`, add up. */
  keys: Record<string, Schema>;
  /** What `$ref` in those schemas names. */
  defs?: Record<string, Schema>;
  /** What people write in place of one of its keys. Such a key is a mistake. */
  meanings?: Meanings;
  /** Unknown keys under which people list its objects, each with the right key. They are a mistake beside `prune`. */
  wrongKeys?: Record<string, string>;
  /** The top-level keys under which every unknown key is a mistake, and not taken for a newer Keycloak's. */
  strictKeys?: string[];
  /**
   * By the kind of a change, the definition's keys for the options that it does not merely spell in camelCase.
   * `unchanged` is for a kind whose keys are the user's own.
   */
  diffKeys?: Record<string, Record<string, string> | "unchanged">;
  /** The top-level keys whose texts have placeholders that the server fills in. */
  templateKeys?: string[];
  /**
   * Its lists of entries, if release 0.2.0 skipped them. Unless `exact` covers the kind, an entry that has a mistake, or
   * that the server refuses, is then skipped with a warning. It becomes `null` in its list, and `plan` is called again.
   */
  skippable?(definition: JsonMap): { kind: string; path: string; list: unknown }[];
  /** Brings older forms into today's, in place, before the schema is checked. */
  prepare?(given: JsonMap, report: Report): void;
  /** Finds the mistakes that need no server. */
  check?(context: CheckContext): void;

  /**
   * For an account that may not export: the kind's keys of the export, from ordinary reads. All kinds read side by side.
   * It must fail where the account cannot see everything.
   */
  readAsExport?(context: Context): Promise<JsonMap>;
  /** Adds to the server's export, in place, what it leaves out. */
  completeExport?(context: Context, exported: JsonMap): Promise<void>;
  /** Makes a definition from another realm, server or version fit this realm, before anything is planned. */
  adapt?(context: DefinitionContext): void | Promise<void>;
  /** For what `exact` covers: writes into the definition what it omits, as a new object would have it. */
  fillDefaults?(context: DefinitionContext): void | Promise<void>;
  /** The objects that a definition or an export has, and that others may refer to. */
  objects?(realm: JsonMap): Address[];
  references?(definition: JsonMap): Reference[];
  /** Its entries that have `movedFrom`. The paths of `report` start at the definition. */
  moves?(definition: JsonMap, report: Report): Move[];
  /** Without it, the kind is planned among the `objects`. Plans see in the view what earlier ones leave. */
  plannedIn?: Phase;
  plan?(context: DefinitionContext): Promise<Writes>;
  /** For checks and writes that depend on the plans of all kinds. */
  afterPlans?(context: DefinitionContext): Promise<Writes | undefined>;
  pruning?: Pruning;
  /** Gives a function that tells why an object, of any kind, must not be pruned. */
  spares?(context: DefinitionContext): Promise<(address: Address) => string | undefined>;

  /** The keys that turn a new realm into the stored one. */
  gather?(gathering: Gathering): Promise<JsonMap>;
  /** For what depends on all that was gathered. It may change or replace `definition`. */
  afterGathering?(gathering: Gathering, definition: JsonMap): JsonMap;
  /** The objects of a gathered definition that get a file each in an adopted folder. */
  ownFiles?(definition: JsonMap): OwnFile[];
}

export interface OwnFile {
  folder: string;
  /** The object's name, of which the file's is made. */
  name: string;
  /** The very items, of any of the definition's lists, that go into the file. The object itself comes first. */
  records: unknown[];
}

export interface Pruning {
  /** Its word in the option `prune`. */
  name: string;
  /** `prune: true` leaves it out. */
  isOnlyOnRequest?: true;
  /** `prune: true` covers it only beside `exact: true`, since it did not in release 0.2.0. */
  needsExact?: true;
  /** It goes after the kinds that may refer to it. Otherwise kinds go in the reverse order of the registry. */
  goesLast?: true;
  /** The server lets nobody delete its built-in objects of this kind. */
  keepsBuiltIns?: true;
  /** Every whole export has its list, so an export without it was made or saved in part. */
  isInEveryExport?: true;
  /** How its objects are told apart by owner. */
  ownable: Ownable;
  /** The stored objects that are neither declared nor built in. Called once all kinds are planned. */
  unlisted(context: DefinitionContext): Address[] | Promise<Address[]>;
  /** The keys that lead to the list in which a definition would declare the object. */
  listOf(address: Address): string[];
  remove(context: DefinitionContext, addresses: Address[]): Promise<Work[]>;
}

/** What a kind tells the code that keeps owners apart. */
export interface Ownable {
  entriesIn(realm: JsonMap): OwnableEntry[];
  /** For a kind that the export lacks: its stored objects, at least those that the definition lists or would prune. */
  read?(context: DefinitionContext | Gathering): Promise<Identified[]>;
  /** Where a name does not tell: gives a function that finds the stored object which the planner took an entry for. */
  match?(context: DefinitionContext): Promise<(entry: OwnableEntry) => Identified | undefined>;
  /** What a deletion takes along beside its children. That holds it up only where another owner has it. */
  takesAlong?(context: DefinitionContext, address: Address): Promise<Identified[]>;
  /** An update may give one of its objects another id, so their names are marked too. */
  changesIds?: true;
  /** The object that a change at this address alters, where the address itself does not say so. */
  holderOf?(at: Address, context: DefinitionContext): Address | undefined;
  /** For entries that nest: the kind's keys of a gathered definition, with only the `kept` records. */
  keepOnly?(definition: JsonMap, kept: ReadonlySet<unknown>): JsonMap;
}

export interface CheckContext {
  definition: JsonMap;
  realm: string;
  /** Its paths are the definition's, such as `clients[3].name`. */
  report: Report;
  /** Whether the value at this path, and all within it, has passed the schema. */
  isSound(path: string): boolean;
  /** No plan follows, so the warnings of the checks cannot wait for one. */
  isRendering?: boolean;
}

export interface DefinitionOptions extends CommonOptions {
  update_password: string;
  rewrite_masked: boolean;
  password_key?: string;
  owner?: string;
}

/** Something that the run does not manage, and found to differ. */
export interface Skip {
  kind: string;
  name: string;
  reason: string;
  /** Its place in the definition, if it has one. A warning then names its file and line. */
  path?: string;
  /** In place of `path`, the object that the definition may declare. */
  at?: Address;
}

interface RealmContext extends Context<DefinitionOptions> {
  stored: Snapshot;
  /** A new realm of the same name. */
  initial: Snapshot;
  skipped: Skip[];
  /** The places of what could not be compared or gathered: masked secrets, and what the account may not see. */
  unverified: string[];
}

export interface DefinitionContext extends RealmContext {
  definition: JsonMap;
  /** The account that the task logs in with, if it is in this realm. */
  own?: Identity;
  /** For a mistake or a warning about the option `prune`. */
  pruneReport: Report;
  /** Whether the task's `prune` covers that word. */
  prunes(name: string): boolean;
  /** Whether the task's `exact` covers that word: one of `prune`, or `settings`. */
  isExact(name: string): boolean;
  /** Whether `exact` also covers the built-in objects that the definition does not list. */
  coversBuiltIns: boolean;
  /** Whether this object of the export belongs to an owner other than the task's. */
  isOthers(address: Address): boolean;
  /** Whether the definition says that this built-in object is gone. */
  isAbsent(address: Address): boolean;
  /** Whether this run creates the realm, so that nobody's login can change. */
  isNewRealm: boolean;
  /** What all kinds refer to in `definition`. */
  references(definition: JsonMap): Reference[];
  /** What the kinds have planned so far. */
  changes: Change[];
  /** By kind, the ids of the stored objects that its planner took the definition's entries for. */
  matchedIds: Map<string, Set<string>>;
  /** What `prune` removes, of the kinds that it has gone through so far. */
  pruned: Address[];
  /** Call for a part of the definition that may hold objects and is not read. The run then removes nothing. */
  passOver(path: string): void;
}

export interface Gathering extends RealmContext {
  /** The places of the secrets that the definition lacks, such as `clients[shop].secret`. */
  secrets: string[];
}
