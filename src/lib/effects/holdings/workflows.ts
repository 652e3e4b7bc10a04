// The workflows that give a role or a group to people.
import { unlessForbidden } from "../../keycloak/statuses.js";
import type { Context } from "../../reconcile/kind.js";
import { indexBy } from "../../util/collections.js";
import { givenByStep } from "../../workflows/names.js";
import { type FoundWays, holderKey, type Way } from "./holder.js";
import type { Holdings } from "./holdings.js";

/** Those that the run leaves enabled. */
export async function workflowsAlong({ view }: Context, holdings: Holdings, ways: Way[]): Promise<FoundWays> {
  const all = await view.workflows.allAfterRun().catch(unlessForbidden);
  const byHolder = indexBy(ways, ({ holder }) => holderKey(holder));
  const found: Way[] = [];
  for (const { name, steps } of (all ?? view.workflows.toBeWritten).filter(({ enabled }) => enabled !== false))
    for (const given of steps.flatMap(givenByStep)) {
      const way = byHolder.get(holderKey(await holdings.find(given)));
      if (way) found.push({ holder: { kind: "workflow", name }, through: [way.holder, ...way.through] });
    }
  return { ways: found, isHidden: !all };
}
