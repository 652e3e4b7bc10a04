// Translates former names into new ones.

import { type Address, keyOfAddress } from "../reconcile/change.js";
import { clientRolesOf, type Reference } from "../references/index.js";
import { originalOf } from "./stand-in-names.js";

type Renaming = Address & { from: string };

/** What decides how the server reads a name. */
export interface Surroundings {
  clientIds: string[];
  /** Without them, a scope's name is never taken for a client's. */
  scopeNames?: string[];
  /** The former names of renamed groups that other groups still have. */
  sharedGroupNames?: string[];
}

export class NewNames<Move extends Renaming = Renaming> {
  private readonly byFormerName = new Map<string, Move>();
  /** Outer groups first, each with its former path as the renames before it leave that. */
  private readonly groups: { move: Move; from: string }[] = [];
  private readonly clientIds: Set<string>;

  constructor(
    moves: Move[],
    private readonly surroundings: Surroundings,
  ) {
    for (const move of moves) this.byFormerName.set(keyOfAddress({ ...move, name: move.from }), move);
    const ofClients = moves.flatMap(({ kind, name, from, client }) =>
      kind === "client" ? [name, from] : (client ?? []),
    );
    this.clientIds = new Set([...surroundings.clientIds, ...ofClients]);
    const depthOf = ({ from }: Move): number => from.split("/").length;
    for (const move of moves.filter(({ kind }) => kind === "group").sort((one, other) => depthOf(one) - depthOf(other)))
      this.groups.push({ move, from: this.nameOf("group", move.from) });
  }

  /** A role's `client` may be given by either id. */
  nameOf(kind: string, name: string, client?: string): string {
    return this.translate({ kind, name, client }).to.name;
  }

  addressOf(address: Address): Address {
    return this.translate(address).to;
  }

  /** The renames that change what the reference must say. */
  movesBehind(reference: Reference): Move[] {
    if (reference.isGuess) return [];
    if (!reference.isGroupName) return this.translate(this.meaningOf(reference)).moves;
    const name = reference.to.name.slice(1);
    if (this.surroundings.sharedGroupNames?.includes(name)) return [];
    return this.groups.flatMap(({ move }) =>
      lastName(move.from) === name && lastName(move.name) !== name ? move : [],
    );
  }

  /** What the reference must say afterwards, or undefined if no rename concerns it. */
  textOf(reference: Reference): string | undefined {
    const [move] = this.movesBehind(reference);
    if (!move) return undefined;
    if (reference.isGroupName) return lastName(move.name);
    const to = this.addressOf(this.meaningOf(reference));
    return to.client === undefined ? to.name : `${to.client}${reference.clientSeparator ?? "/"}${to.name}`;
  }

  /** The object that the server takes a reference for, under the name that it is written with. */
  meaningOf(reference: Reference): Address {
    const to = { ...reference.to, name: originalOf(reference.to.name) };
    // Where no scope has the name, a flow's condition tests for the client of that id.
    if (reference.key === "client_scope" && this.isOnlyClient(to.name)) return { kind: "client", name: to.name };
    return clientRolesOf({ ...reference, to }).find(({ client }) => this.clientIds.has(client)) ?? to;
  }

  private isOnlyClient(name: string): boolean {
    const isRenamedScope = this.byFormerName.has(keyOfAddress({ kind: "client scope", name }));
    return this.clientIds.has(name) && this.surroundings.scopeNames?.includes(name) === false && !isRenamedScope;
  }

  private translate({ kind, name, client }: Address): { to: Address; moves: Move[] } {
    if (kind === "group") return this.translatePath(name);
    const ofClient =
      client === undefined ? undefined : this.byFormerName.get(keyOfAddress({ kind: "client", name: client }));
    const holder = ofClient?.name ?? client;
    const own = this.byFormerName.get(keyOfAddress({ kind, name, client: holder }));
    return {
      to: { kind, name: own?.name ?? name, client: holder },
      moves: [ofClient ?? [], own ?? []].flat() as Move[],
    };
  }

  private translatePath(former: string): { to: Address; moves: Move[] } {
    let path = former;
    const moves: Move[] = [];
    for (const { move, from } of this.groups) {
      if (!`${path}/`.startsWith(`${from}/`)) continue;
      path = move.name + path.slice(from.length);
      moves.push(move);
    }
    return { to: { kind: "group", name: path }, moves: path === former ? [] : moves };
  }
}

export function lastName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
