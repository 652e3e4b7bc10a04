// Keeps conditions true while their object has its new name and they have the old one. No request changes both, and a
// condition on a missing name is false, negated or not: a run that was killed there would leave a denial lifted.

import type { ClientScope } from "../keycloak/client-scopes.js";
import type { Client } from "../keycloak/clients.js";
import type { Role } from "../keycloak/roles.js";
import type { Context } from "../reconcile/kind.js";
import { type Reference, type Replace, rewrite } from "../references/index.js";
import { concurrently } from "../util/concurrently.js";
import { referencesIn } from "./follow.js";
import type { Edit, Holder } from "./followers.js";
import type { Inventory } from "./inventory.js";
import { isScopeName } from "./move.js";
import type { NewNames } from "./new-names.js";
import { type Rename, storedClientId } from "./resolve.js";
import { isStandIn, originalOf, standInFor } from "./stand-in-names.js";

type Write = () => Promise<unknown>;
type Config = Record<string, string>;

const LONGEST_NAME = 255;

/** Collects the writes that come before the renames, and the stand-ins that go after them. */
export class Bridges {
  /** By the name of each stand-in, the write that makes it whole. It does no harm twice. */
  readonly roles = new Map<string, Write>();
  readonly scopes = new Map<string, Write>();
  private readonly redirections: Write[] = [];

  constructor(
    private readonly context: Context,
    private readonly inventory: Inventory,
    private readonly renames: Rename[],
    private readonly names: NewNames<Rename>,
  ) {}

  get writes(): Write[] {
    return [...this.roles.values(), ...this.scopes.values(), ...this.redirections];
  }

  /** `holders` are those that hold a former name. */
  async plan(holders: Holder[]): Promise<void> {
    const ofSort = (wanted: Holder["sort"]): Holder[] => holders.filter(({ sort }) => sort === wanted);
    for (const holder of ofSort("flows")) await this.bridgeCondition(holder);
    for (const holder of ofSort("user federations")) this.bridgeDirectoryMapper(holder);
    for (const holder of ofSort("identity providers")) this.forestallServer(holder);
    for (const holder of ofSort("client policies")) this.bridgePolicies(holder);
  }

  private async bridgeCondition(holder: Holder): Promise<void> {
    const config: Config = Reflect.get(holder.records[0]?.record ?? {}, "config");
    const standIns = new Map<string, string>();
    for (const reference of this.pendingIn(holder)) {
      const standIn = await this.standInOf(reference, config);
      if (standIn && !isStandIn(reference.to.name)) standIns.set(reference.key, standIn);
    }
    if (standIns.size === 0) return;
    // No sub-flow can stand in for another. One that is missing counts as not executed, so this condition always holds.
    const always = standIns.has("flow_to_check") && { check_result: "not-executed" };
    const edit: Edit = (record) => ({
      ...record,
      config: { ...Reflect.get(record, "config"), ...Object.fromEntries(standIns), ...always },
    });
    this.redirections.push(() => holder.write(edit));
  }

  private async standInOf(reference: Reference, config: Config): Promise<string | undefined> {
    const { inventory, names } = this;
    const text = originalOf(reference.to.name);
    const meant = names.meaningOf(reference);
    if (meant.kind === "flow") {
      const wouldTurnFalse = names.movesBehind(reference)[0]?.isSubFlow && config.check_result !== "not-executed";
      return wouldTurnFalse ? standInFor(text) : undefined;
    }
    if (meant.kind === "role") {
      const { name, client } = names.addressOf(meant);
      const clientId = storedClientId(client, this.renames);
      const role = (await inventory.role(meant.name, clientId)) ?? (await inventory.role(name, clientId));
      if (role) this.checkName(standInFor(text), reference);
      if (role) this.roles.set(standInFor(text), () => this.makeRole(standInFor(text), role));
      return role && standInFor(text);
    }
    // A stand-in cannot be asked for. Where the scope is optional, it is given so that the condition holds either way.
    const isNegated = config.negate?.toLowerCase() === "true";
    const hasIt = ({ clientId, defaultClientScopes = [], optionalClientScopes = [] }: Client): boolean =>
      meant.kind === "client"
        ? clientId === text
        : defaultClientScopes.includes(text) || (!isNegated && optionalClientScopes.includes(text));
    const clients = (await inventory.clients()).filter(hasIt);
    const name = standInFor(text, { isNegated });
    this.checkName(name, reference);
    this.scopes.set(name, () => this.makeScope(name, clients));
    return name;
  }

  /** Whoever a directory's mapper gives a role must still meet the conditions on it. */
  private bridgeDirectoryMapper(holder: Holder): void {
    const standIn: Replace = ({ key, to }) =>
      key === "role" && this.roles.has(standInFor(to.name)) ? standInFor(to.name) : undefined;
    if (this.pendingIn(holder).some(standIn)) this.redirections.push(() => holder.write(editing(standIn)));
  }

  /** At a client's rename, the server would cut a role's name at its last dot, and lose what stands before it. */
  private forestallServer(holder: Holder): void {
    const isAtRisk = (reference: Reference): boolean => {
      const { client, name } = this.names.meaningOf(reference);
      const isClientPending = this.names.movesBehind(reference).some((one) => one.kind === "client" && one.isPending);
      return client !== undefined && name.includes(".") && isClientPending;
    };
    if (this.pendingIn(holder).some(isAtRisk))
      this.redirections.push(() => holder.write(editing((reference) => this.names.textOf(reference))));
  }

  /** A policy's conditions take lists, which hold both names in between. */
  private bridgePolicies(holder: Holder): void {
    const { names } = this;
    const pending = this.pendingIn(holder);
    if (pending.length === 0) return;
    const both: Replace = (reference) => {
      const text = names.textOf(reference);
      const written = reference.isGroupName ? reference.to.name.slice(1) : reference.to.name;
      if (text === undefined || !this.isPending(reference)) return text;
      // A role whose client is renamed too has a third name between the two writes.
      const [first, second] = names.movesBehind(reference);
      return [written, ...(second && first?.kind === "client" ? [`${first.name}.${second.from}`] : []), text];
    };
    for (const one of pending) if (one.to.kind === "client scope") this.checkName(standInFor(one.to.name), one);
    // The server takes only scopes that exist, so an empty one holds each new name until the rename.
    const scopes = new Set(pending.flatMap((one) => (one.to.kind === "client scope" ? names.movesBehind(one) : [])));
    this.redirections.push(async () => {
      for (const scope of scopes)
        scope.placeholder ??= await this.findOrCreateScope(scope.name, standInFor(scope.from));
      await holder.write(editing(both));
    });
  }

  private checkName(standIn: string, reference: Reference): void {
    const isBadScope = reference.to.kind === "client scope" && !isScopeName(standIn);
    if (standIn.length <= LONGEST_NAME && !isBadScope) return;
    const why = isBadScope ? "has characters that no scope may have" : `is longer than ${LONGEST_NAME} characters`;
    this.names
      .movesBehind(reference)[0]
      ?.report.refuse(
        "",
        `a condition names it, and needs a stand-in during the rename. The server would not take '${standIn}', which ${why}. Change the condition first.`,
      );
  }

  private pendingIn({ records }: Holder): Reference[] {
    const references = records.flatMap(({ record }) => referencesIn(record));
    return references.filter((one) => this.isPending(one));
  }

  private isPending(reference: Reference): boolean {
    return this.names.movesBehind(reference).some(({ isPending }) => isPending);
  }

  /** As a composite of `role`, it is held by exactly those who hold that, whatever that is called. */
  private async makeRole(name: string, role: Role): Promise<void> {
    const { roles } = this.context.api;
    if (!(await roles.find(name))) await roles.create({ name });
    await roles.changeComposites(role, "add", [(await roles.find(name)) ?? []].flat());
  }

  private async makeScope(name: string, clients: Client[]): Promise<void> {
    const scope = await this.findOrCreateScope(name, name, clients[0]?.protocol);
    await concurrently(clients, (client) => this.context.api.clients.addScope(client, scope, "default"));
  }

  private async findOrCreateScope(
    name: string,
    description: string,
    protocol = "openid-connect",
  ): Promise<ClientScope> {
    const { api, view } = this.context;
    const attributes = { "include.in.token.scope": "false", "display.on.consent.screen": "false" };
    const isThere = (await this.inventory.scopes()).some((one) => one.name === name);
    if (!isThere) await api.clientScopes.create({ name, description, protocol, attributes });
    return view.clientScopes.get(name);
  }
}

function editing(replace: Replace): Edit {
  return (record) => {
    const copy = structuredClone(record);
    rewrite(copy, referencesIn(copy), replace);
    return copy;
  };
}
