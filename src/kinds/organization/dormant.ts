// A realm keeps its organizations while they are turned off, and shows none. A run that turns them on has planned to
// create each one, and must not write that plan into one that then appears.
import type { Organization } from "../../lib/keycloak/organizations.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { NOT_DONE, type Step, stepsOf, type Work } from "../../lib/reconcile/step.js";
import { firstNames } from "../../lib/util/wording.js";

/** `aliases` has the alias of each planned organization by its name. */
export function sparingDormant({ api, report }: Context, work: Work[], aliases: Map<string, string>): Work[] {
  const dormant = new Set<string>();
  const look = async (): Promise<void> => {
    const found: Organization[] = (await api.organizations.list()) ?? [];
    const [names, held] = [new Set(found.map(({ name }) => name)), new Set(found.map(({ alias }) => alias))];
    for (const [name, alias] of aliases) if (names.has(name) || held.has(alias)) dormant.add(name);
    if (found.length > 0)
      report.warn(
        "organizations",
        `the realm still had ${firstNames([...names])} from before organizations were turned off. They are left as they are. Run the task again to compare them.`,
      );
  };
  for (const step of stepsOf(work)) {
    const { at } = step.changes[0] ?? {};
    const run = step.run.bind(step);
    step.run = async (wrote): ReturnType<Step["run"]> =>
      at && dormant.has((at.owner ?? at).name) ? NOT_DONE : run(wrote);
  }
  return [{ changes: [], run: look }, ...work];
}
