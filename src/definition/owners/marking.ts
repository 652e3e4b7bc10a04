// The steps that write marks. An object is marked by name before it is created, and by id once the run has read that.
// So a run that is killed in between leaves it to nobody else, and the next run of its owner completes the mark.
import type { DefinitionContext } from "../../lib/export/section.js";
import type { MarkLists } from "../../lib/keycloak/marks.js";
import { type Change, changeOf, describeAddress } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { type Identified, markOfId, markOfName, Ownership, theOwners } from "../../lib/reconcile/ownership.js";
import { RealmView } from "../../lib/reconcile/realm-view.js";
import type { Step } from "../../lib/reconcile/step.js";
import type { Move } from "../../lib/renames/move.js";
import { Failure } from "../../lib/task/problems.js";
import { sortedSet } from "../../lib/util/collections.js";
import { readRealm } from "../read.js";
import type { Boundaries } from "./boundaries.js";
import type { Claim } from "./claims.js";
import { Inventory, ownershipIn, readInventory } from "./inventory.js";

const NONE: MarkLists = { ids: [], names: [] };

export interface MarkSteps {
  first: Step[];
  /** Another owner's run may be under way, and has perhaps marked what this one planned to delete. */
  beforeRemovals: Step[];
  last: Step[];
}

export function planMarks(boundaries: Boundaries, claims: Claim[], renames: Move[]): MarkSteps {
  const { context, ownership } = boundaries;
  const { owner } = ownership;
  // A realm that the run creates is planned twice, with and without ids. Both plans must show the same.
  const isNew = ({ held }: Claim): boolean => context.isNewRealm || held?.id === undefined;
  const isMarked = ({ held }: Claim): boolean => owner === undefined || ownership.mayPrune(held as Identified);
  const created = owner === undefined ? [] : claims.filter(isNew);
  const taken = claims.filter((claim) => !isNew(claim) && (claim.from.length > 0 || !isMarked(claim)));
  // The run may give these another id.
  const replaced = claims.filter((claim) => owner && claim.pruning.ownable.changesIds && claim.isChanged);
  const givenUp = boundaries.givenUp();
  const pruned = boundaries.pruned();
  const formerNames = renames.map(({ kind, client, from }) => ({ address: { kind, client, name: from } }));

  const before: Step = {
    changes: [...taken.map((claim) => claimChange(claim, owner)), ...givenUp.map((one) => releaseChange(one, owner))],
    async run() {
      await requireSameOwners(context, ownership, heldBy(taken));
      const pending = [...created, ...replaced].map(({ entry, held }) =>
        markOfName(held?.id ? entry : (held ?? entry)),
      );
      const { ids, names } = marksFor(taken);
      if (owner) await context.api.marks.update(owner, { ids, names: [...names, ...pending] }, allMarksOf(givenUp));
      // The former owner's marks go last, so that no moment leaves an object unowned.
      for (const former of sortedSet(taken.flatMap(({ from }) => from)))
        await context.api.marks.update(former, NONE, allMarksOf(heldBy(taken)));
    },
  };
  const after: Step = {
    changes: created.map((claim) => ({ ...claimChange(claim, owner), isSideEffect: true })),
    run: () => completeMarks(context, ownership, [...created, ...replaced], [...pruned, ...formerNames]),
  };
  return {
    first: before.changes.length + created.length + replaced.length > 0 ? [before] : [],
    beforeRemovals:
      pruned.length > 0 ? [{ changes: [], run: () => requireSameOwners(context, ownership, pruned) }] : [],
    last: owner && created.length + replaced.length + pruned.length > 0 ? [after] : [],
  };
}

/** Fails if another run has marked one of the objects since this one read the marks. */
async function requireSameOwners({ api }: Context, planned: Ownership, objects: Identified[]): Promise<void> {
  if (objects.length === 0) return;
  const now = new Ownership(await api.marks.list(), planned.owner);
  for (const object of objects) {
    const newcomers = now.otherOwnersOf(object).filter((owner) => !planned.ownersOf(object).includes(owner));
    if (newcomers.length > 0)
      throw new Failure(
        `The realm changed while the task ran: ${theOwners(newcomers)} claimed ${describeAddress(object.address)}. Run it again.`,
      );
  }
}

/** Reads the ids of what the run has written, and drops the marks of what is gone. */
async function completeMarks(
  planned: DefinitionContext,
  ownership: Ownership,
  written: Claim[],
  gone: Identified[],
): Promise<void> {
  const owner = String(ownership.owner);
  const reading = { ...planned, view: new RealmView(planned.api) };
  const context = { ...reading, stored: await readRealm(reading) };
  const now = ownershipIn(context.stored, owner);
  const records = new Set(written.map(({ entry }) => entry.record));
  const found = (await (await readInventory(context)).listedIn(context)).filter(
    ({ entry, held }) =>
      records.has(entry.record) && !entry.isPart && held?.id && now.ownersById(held).every((one) => one === owner),
  );

  const exported = Inventory.ofExport(context.stored).all;
  const existing = new Set(exported.map(markOfId));
  const kinds = [...new Set(exported.map(({ address }) => `${address.kind}:`))];
  const stale = [...(ownership.marks.find((marks) => marks.owner === owner)?.ids ?? [])].filter(
    (mark) => !existing.has(mark) && kinds.some((kind) => mark.startsWith(kind)),
  );
  const former = allMarksOf([...gone, ...heldBy(written)]);
  await planned.api.marks.update(owner, marksFor(found), {
    ids: [...stale, ...former.ids],
    names: [...former.names, ...written.map(({ entry }) => markOfName(entry))],
  });
}

function heldBy(claims: Pick<Claim, "held">[]): Identified[] {
  return claims.flatMap(({ held }) => held ?? []);
}

function marksFor(claims: Pick<Claim, "held" | "pruning">[]): MarkLists {
  return {
    ids: allMarksOf(heldBy(claims)).ids,
    names: allMarksOf(heldBy(claims.filter(({ pruning }) => pruning.ownable.changesIds))).names,
  };
}

function allMarksOf(objects: Identified[]): MarkLists {
  return { ids: objects.flatMap((object) => markOfId(object) ?? []), names: objects.map(markOfName) };
}

function claimChange({ entry, held, from, pruning }: Claim, owner?: string): Change {
  // A row of users need not have the name that the server gives it.
  const at = pruning.ownable.read && held && !entry.record.movedFrom ? held.address : entry.address;
  return changeOf(at, { before: { owner: from }, after: { owner } }, { action: owner ? "claim" : "release" });
}

function releaseChange({ address }: Identified, owner?: string): Change {
  return changeOf(address, { before: { owner }, after: {} }, { action: "release" });
}
