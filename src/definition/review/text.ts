// A plan as text for a terminal.
import { diffArrays } from "diff";
import { titleOf } from "../../lib/reconcile/change.js";
import { asTwoTexts, type Block, type Diff, shown } from "../../lib/reconcile/diff.js";
import { describeRisk } from "../../lib/reconcile/risk.js";
import { isRemoved, type Outline, totalsOf } from "./outline.js";

export function headLines(outline: Outline): string[] {
  return [`Plan: ${totalsOf(outline)}`, ...outline.risks.map((risk) => `  ${shown(describeRisk(risk))}`)];
}

/**
 * For Ansible's `--diff`. Between two lines that both texts have, it prints all that goes before all that comes. So a
 * heading that both have stands before each run of removals.
 */
export function planDiff(outline: Outline): Diff {
  const heading = (title: string): Omit<Block, "at"> => ({ title, before: [], after: [] });
  const blocks = outline.objects.flatMap((parts) => {
    const start = parts.findIndex(({ after }) => after === undefined);
    const owner = parts[start]?.at.owner;
    if (isRemoved(parts) || !owner) return parts;
    return [...parts.slice(0, start), heading(shown(`${titleOf(owner)} loses:`)), ...parts.slice(start)];
  });
  const { before, after } = asTwoTexts([heading("Changes:"), ...blocks]);
  return { before, after: `${headLines(outline).join("\n")}\n${after}` };
}

/** Each line starts with `+`, `-` or a space, and then a space. */
export function detailLines({ objects }: Outline): string[] {
  return objects
    .flat()
    .flatMap((block) => [
      `${signOf(!block.after, !block.before)} ${block.title}`,
      ...runsOf(block).flatMap(({ value, removed, added }) =>
        value.map((line) => `${signOf(removed, added)}   ${line}`),
      ),
    ]);
}

function runsOf({
  before = [],
  after = [],
  isOrdered,
}: Block): { value: string[]; removed?: boolean; added?: boolean }[] {
  if (isOrdered) return diffArrays(before, after);
  return [
    { value: before, removed: true },
    { value: after, added: true },
  ];
}

function signOf(goes?: boolean, comes?: boolean): string {
  if (goes) return "-";
  return comes ? "+" : " ";
}

/** As many of the first lines as fit into `room` characters, and then a line that counts the rest. */
export function fitting(lines: string[], room: number, rest: (count: number) => string): string[] {
  let used = 0;
  const end = lines.findIndex((line) => {
    used += line.length + 1;
    return used > room;
  });
  return end === -1 ? lines : [...lines.slice(0, end), rest(lines.length - end)];
}

/** For a message. */
export function planText(outline: Outline): string {
  const lines = [...headLines(outline), ...detailLines(outline)];
  return fitting(lines, 20_000, (count) => `… and ${count} more lines. Run with --check --diff to see all.`).join("\n");
}
