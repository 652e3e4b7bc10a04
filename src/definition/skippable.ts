// Release 0.2.0 skipped some sections whole, and its playbooks must keep running. So unless `exact` covers such a kind,
// an entry that cannot be carried out is skipped.
import { hasStatus } from "../lib/connection/errors.js";
import { type JsonMap, listedIn } from "../lib/export/records.js";
import type { DefinitionContext, Section, Skip, Writes } from "../lib/export/section.js";
import { nameOf, titleOf } from "../lib/reconcile/change.js";
import { NOT_DONE, type Step, stepsOf } from "../lib/reconcile/step.js";
import { childPath, enclosingPaths, type Problem } from "../lib/task/problems.js";
import type { Report } from "../lib/task/report.js";
import { groupBy, indexBy } from "../lib/util/collections.js";
import { reportSkipped } from "./skipped.js";

/** The answers with which the server refuses a request, as opposed to failing at it. */
const REFUSALS = [400, 403, 404, 409, 501];

interface SkippableEntry {
  section: Section;
  kind: string;
  name: string;
  /** Its place among the task's options. */
  path: string;
  /** Leaves a gap, so that the other entries keep their paths. */
  remove(): void;
}

export interface SkippedEntry extends Skip {
  section: Section;
}

export function maySkip({ skippable, pruning }: Section, isExact: (name: string) => boolean): boolean {
  return skippable !== undefined && !(pruning && isExact(pruning.name));
}

function entriesOf(section: Section, definition: JsonMap): SkippableEntry[] {
  return (section.skippable?.(definition) ?? []).flatMap(({ kind, path: listPath, list }) =>
    listedIn(list, listPath).map(({ record, path }) => ({
      section,
      kind,
      name: typeof record.name === "string" ? record.name : path,
      path: childPath("definition", path),
      remove: () => void (list as unknown[]).splice((list as unknown[]).indexOf(record), 1, null),
    })),
  );
}

/** Takes the entries that have mistakes out of the definition, and their mistakes out of the report. */
export function skipFaultyEntries(sections: Section[], definition: JsonMap, { mistakes }: Report): SkippedEntry[] {
  if (mistakes.all.length === 0) return [];
  const entries = indexBy(
    sections.flatMap((section) => entriesOf(section, definition)),
    ({ path }) => path,
  );
  const entryPathOf = ({ path }: Problem): string => enclosingPaths(path).find((one) => entries.has(one)) ?? "";
  return [...groupBy(mistakes.all.splice(0), entryPathOf)].flatMap(([path, own]) => {
    const entry = entries.get(path);
    if (entry) return skip(entry, own.map((mistake) => within(entry, mistake)).join(" "));
    mistakes.addAll(own);
    return [];
  });
}

function within(entry: SkippableEntry, { path, text }: Problem): string {
  return [path.slice(entry.path.length + 1), text].filter(Boolean).join(": ");
}

function skip({ section, kind, name, path, remove }: SkippableEntry, reason: string): SkippedEntry {
  remove();
  return { section, kind, name, reason, path };
}

/** Plans a section, and again without each entry that turns out to be faulty. */
export async function planSkippingFaults(
  section: Section,
  context: DefinitionContext,
  skipped: SkippedEntry[],
): Promise<Writes> {
  const { definition, report } = context;
  const findings = [report.task.warnings, report.task.risks, context.skipped, context.unverified];
  const lengths = findings.map(({ length }) => length);
  let writes: Writes = {};
  let faulty: SkippedEntry[];
  try {
    writes = (await section.plan?.(context)) ?? {};
    faulty = skipFaultyEntries([section], definition, report);
  } catch (error) {
    if (!hasStatus(error, ...REFUSALS)) throw error;
    faulty = entriesOf(section, definition).map((entry) => skip(entry, error.message));
    if (faulty.length === 0) throw error;
  }
  if (faulty.length === 0) return skippingRefusals(writes, context);
  skipped.push(...faulty);
  // What the plan found may be about an entry that is now gone.
  for (const [index, found] of findings.entries()) found.splice(lengths[index] ?? 0);
  return planSkippingFaults(section, context, skipped);
}

/** A step that the server refuses is skipped, and so are the later steps for the same object. */
function skippingRefusals(writes: Writes, { skipped, report }: DefinitionContext): Writes {
  const refused = new Set<string>();
  for (const step of stepsOf(Object.values(writes).flat())) {
    const { at } = step.changes[0] ?? {};
    if (!at) continue;
    const [object, run] = [at.owner ?? at, step.run.bind(step)];
    step.run = async (wrote): ReturnType<Step["run"]> => {
      try {
        return refused.has(titleOf(object)) ? NOT_DONE : await run(wrote);
      } catch (error) {
        if (!hasStatus(error, ...REFUSALS)) throw error;
        refused.add(titleOf(object));
        const refusal = { kind: object.kind, name: nameOf(object), reason: error.message, at: object };
        skipped.push(...reportSkipped([refusal], report.ofTask));
        return NOT_DONE;
      }
    };
  }
  return writes;
}
