// The steps of all renames of a run. They come before any other: bridges, the renames, what follows, and clearing up.

import { isDeepStrictEqual } from "node:util";
import { hasStatus } from "../connection/errors.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { type Address, type Change, changeOf, titleOf } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import { RealmView } from "../reconcile/realm-view.js";
import { NOT_DONE, type Step } from "../reconcile/step.js";
import { type Reference, valueAt } from "../references/index.js";
import { snakeCase } from "../util/collections.js";
import { warnOfBareNames } from "./bare-names.js";
import { Bridges } from "./bridges.js";
import { checkReadings, checkUnread } from "./checks.js";
import { clearingSteps } from "./clearing.js";
import { followed, referencesIn } from "./follow.js";
import { type Holder, readHolders, type Sort } from "./followers.js";
import { type Inventory, inventoryOf } from "./inventory.js";
import { readMarkers, removeMarker, setMarker } from "./markers.js";
import type { Move } from "./move.js";
import { lastName, NewNames, type Surroundings } from "./new-names.js";
import { NAME_KEYS, RenamePreview } from "./preview.js";
import { type Rename, resolveMoves } from "./resolve.js";
import { markerFor } from "./stand-in-names.js";

export interface RenamePlan {
  /** Those that are still to do. */
  pending: Rename[];
  /** Of the renamed objects themselves. */
  changes: Change[];
  /** The steps of the kinds go after `first`. Only renames that a kind does by itself leave any for `last`. */
  first: Step[];
  last: Step[];
}

/**
 * The server keeps the events of a workflow for which people wait, and refuses a registration policy that lists a deleted
 * scope. Neither may hold up the rest for good.
 */
const MAY_BE_UNWRITABLE: Sort[] = ["workflows", "registration policies"];

/**
 * Undefined if nothing is to do. Otherwise `context` gets a new view, and until the first step runs, every read shows
 * the realm as these steps leave it. So the caller must read again before it plans anything else.
 * With `usesMarkers`, the former name of a finished rename is not searched for: see markers.ts.
 */
export async function planRenames(
  context: Context,
  moves: Move[],
  { usesMarkers = false } = {},
): Promise<RenamePlan | undefined> {
  const { view, report } = context;
  if (moves.length === 0 || !view.isOnServer) return undefined;
  const inventory = await inventoryOf(context);
  const markers = await readMarkers(inventory, moves);
  if (markers.length === 0 && moves.every(({ isSettled }) => isSettled)) return undefined;
  const resolved = await resolveMoves(context, inventory, moves);
  report.stopIfRefused();
  const interrupted = resolved.filter(({ id }) => markers.includes(markerFor(id)));
  const renames = resolved.some((one) => one.isPending || !usesMarkers || interrupted.includes(one)) ? resolved : [];
  if (renames.length === 0) return undefined;

  const kinds = renames.map(({ kind }) => kind);
  const [{ holders, unread }, surroundings] = await Promise.all([
    readHolders(context, inventory, kinds),
    readSurroundings(inventory, renames),
  ]);
  const names = new NewNames(renames, surroundings);
  const pending = renames.filter(({ isPending }) => isPending);
  const followers = holders.filter((holder) => changesOf(holder, names).length > 0);
  checkUnread(pending, unread);
  checkReadings(context, followers, names);
  warnOfBareNames(pending, holders, names);
  report.stopIfRefused();

  const bridges = new Bridges({ ...context }, inventory, renames, names);
  await bridges.plan(followers);
  report.stopIfRefused();
  const bystanders = bystandersOf(holders, followers, pending);
  const toMark = usesMarkers && followers.length > 0 ? pending.filter((one) => !interrupted.includes(one)) : [];
  const isByKind = renames.some((one) => one.isByKind);
  const afterwards = [
    ...followers.map((holder) => followStep(context, holder, names, isByKind)),
    ...bystanders.map(({ write }) => silent(() => write((record) => record))),
    ...(await clearingSteps(context, inventory, bridges, names, kinds)),
    ...toMark.map((rename) => silent(() => removeMarker(context, rename))),
    ...interrupted.map((rename) => ({
      changes: [changeOf({ kind: "leftover", name: markerFor(rename.id) }, { before: {} })],
      run: () => removeMarker(context, rename),
    })),
  ];
  const own = pending.flatMap((rename) => (rename.write ? renameStep(context, rename) : []));
  if (own.length + afterwards.length === 0) return undefined;

  await reviewNewParents(context, renames, surroundings);
  const marking = toMark.map((rename) => silent(() => setMarker(context, rename)));
  const endOfPreview = startPreview(context, new RenamePreview(renames, surroundings));
  // What cannot be written now cannot follow either, and that step warns of it.
  const unlessRefused = (error: unknown): unknown => (isByKind && hasStatus(error, 400, 403)) || Promise.reject(error);
  const bridging = bridges.writes.map((write) => silent(() => write().catch(unlessRefused)));
  const first = [endOfPreview, ...bridging, ...marking, ...own];
  const changes = own.flatMap((step) => step.changes);
  if (pending.some(({ isByKind }) => isByKind)) return { pending, changes, first, last: afterwards };
  return { pending, changes, first: [...first, ...afterwards], last: [] };
}

/** Gives the step that ends it, which must come before any write. */
export function startPreview(context: Context, preview: RenamePreview): Step {
  const { api } = context;
  api.preview(preview);
  context.view = new RealmView(api);
  return silent(async () => api.preview(undefined));
}

/** Makes a plan that still needs a former name say where the object went. */
export function explainFormerNames({ view }: Context, moves: Move[]): void {
  for (const move of moves) view.of(move).noteRenamed(move.from, move.name);
}

async function readSurroundings(inventory: Inventory, renames: Rename[]): Promise<Surroundings> {
  const has = (...kinds: string[]): boolean => renames.some(({ kind }) => kinds.includes(kind));
  const groups = renames.filter(({ kind }) => kind === "group");
  const sharedName = async ({ from }: Rename): Promise<string[]> => {
    const namesakes = await inventory.groupsNamed(lastName(from));
    return namesakes.some(({ id }) => !groups.some((one) => one.id === id)) ? [lastName(from)] : [];
  };
  const [clients, scopes, shared] = await Promise.all([
    has("role", "client") ? inventory.clients().catch(unlessForbidden) : [],
    has("client") ? inventory.scopes() : undefined,
    Promise.all(groups.map(sharedName)),
  ]);
  return {
    clientIds: (clients ?? []).map(({ clientId }) => clientId),
    scopeNames: scopes?.map(({ name }) => name),
    sharedGroupNames: shared.flat(),
  };
}

/** A change for each record that holds a former name, with the values that are replaced. */
function changesOf({ records }: Holder, names: NewNames<Rename>): Change[] {
  return records.flatMap(({ at, record }) => {
    const stale = referencesIn(record).filter((reference) => names.textOf(reference) !== undefined);
    if (stale.length === 0) return [];
    const [before, after] = [record, followed(record, names)].map((one) => valuesAt(one, stale));
    const owner = at.owner && { kind: at.owner.kind, name: names.addressOf(at.owner).name };
    return isDeepStrictEqual(before, after) ? [] : changeOf({ ...at, owner }, { before, after });
  });
}

/** The last key of each stands by itself, since the diff respells an object's own keys but not those of its config. */
function valuesAt(record: object, references: Reference[]): object {
  const values: Record<string, unknown> = {};
  for (const reference of references) {
    const { path, key } = reference;
    const [parent, value] = [path.slice(0, -key.length - 1), valueAt(record, reference)];
    values[parent || key] = parent ? Object.assign({}, values[parent], { [key]: value }) : value;
  }
  return values;
}

function followStep({ report }: Context, holder: Holder, names: NewNames<Rename>, isByKind: boolean): Step {
  const changes = changesOf(holder, names);
  // The module group needs no more roles than those for groups, so what it cannot rewrite only gets a warning.
  const tolerated = isByKind ? [400, 403] : MAY_BE_UNWRITABLE.includes(holder.sort) ? [400] : [];
  const run = (): Promise<unknown> =>
    holder
      .write((record) => followed(record, names))
      .catch((error: unknown) => {
        if (!hasStatus(error, ...tolerated)) throw error;
        for (const change of changes) report.warn("", `${titleOf(change)} still has a former name. ${error.message}`);
        return NOT_DONE;
      });
  return { changes, run };
}

/** At the rename of `shop`, the server also changes the provider mappers that name `shop.v2.clerk` of the client `shop.v2`. */
function bystandersOf(holders: Holder[], followers: Holder[], pending: Rename[]): Holder[] {
  const isHit = ({ to }: Reference): boolean =>
    to.kind === "role" && pending.some(({ kind, from }) => kind === "client" && to.name.startsWith(`${from}.`));
  return holders.filter(
    (holder) =>
      holder.sort === "identity providers" &&
      !followers.includes(holder) &&
      holder.records.some(({ record }) => referencesIn(record).some(isHit)),
  );
}

function renameStep({ api }: Context, rename: Rename): Step {
  const { kind, name, client, from, newParent } = rename;
  const key = kind === "group" ? "path" : snakeCase(NAME_KEYS[kind] ?? "name");
  const at: Address = { kind, name, client };
  const difference = { before: { [key]: rename.storedPath ?? from }, after: { [key]: name } };
  return {
    changes: [changeOf(at, difference, { action: newParent ? "move" : "rename" })],
    async run() {
      if (rename.placeholder) await api.clientScopes.remove(rename.placeholder);
      await rename.write?.();
    },
  };
}

/** Under the full preview a group is at its new place already, and nothing would show what the move gives or takes. */
async function reviewNewParents(context: Context, renames: Rename[], surroundings: Surroundings): Promise<void> {
  const { api } = context;
  const onlyFollowers = renames.map((rename) => ({ ...rename, write: undefined }));
  for (const { newParent, storedPath = "", name, reviewNewParent } of renames) {
    if (!newParent) continue;
    api.preview(new RenamePreview(onlyFollowers, surroundings));
    await reviewNewParent?.(
      { ...context, view: new RealmView(api) },
      storedPath,
      `${newParent.path}/${lastName(name)}`,
    );
  }
}

function silent(run: () => Promise<unknown>): Step {
  return { changes: [], run };
}
