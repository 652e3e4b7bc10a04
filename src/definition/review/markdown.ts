// A plan as a comment on a merge request. Whatever comes from a realm or a definition stands in code, where Markdown,
// HTML, mentions and links have no effect.
import { shown } from "../../lib/reconcile/diff.js";
import { counted } from "../../lib/util/wording.js";
import { type Outline, totalsOf } from "./outline.js";
import { detailLines, fitting } from "./text.js";

/** GitHub takes 65,536 characters. The rest is for what a pipeline adds. */
const LIMIT = 60_000;
/** For the lines that say what was left out, and the markup around the details. */
const RESERVE = 500;
const ROOM_FOR_RISKS = 40_000;
const LONGEST_SPAN = 1000;

/** `notCompared` names what the plan says nothing about. */
export function planMarkdown(outline: Outline, id: string, notCompared: string[]): string {
  const risks = outline.risks.map(
    ({ risk, kind, name, reason }) => `- **${risk}** ${inCode(`${kind} ${name}`.trim())}: ${inCode(reason)}`,
  );
  const gaps = notCompared.map((name) => `- ${inCode(name)}`);
  const head = [
    `### Plan for realm ${inCode(outline.realm)}`,
    outline.objects.length === 0 ? "No changes." : `**${totalsOf(outline)}.**`,
    listUnder(
      "Risks",
      fitting(risks, ROOM_FOR_RISKS, (count) => `- **… and ${counted(count, "more risk")}**`),
    ),
    listUnder(
      "Not compared",
      fitting(gaps, 2000, (count) => `- … and ${count} more`),
    ),
    `Plan id: ${inCode(id)}`,
  ]
    .filter(Boolean)
    .join("\n\n");
  return `${head}\n${details(outline, LIMIT - RESERVE - head.length)}`;
}

function listUnder(heading: string, items: string[]): string {
  return items.length === 0 ? "" : `#### ${heading}\n\n${items.join("\n")}`;
}

/** No line can end the block, since each starts with a sign, a kind's name or four spaces. */
function details(outline: Outline, room: number): string {
  const rest = (count: number): string => `! ${counted(count, "more line")} did not fit. The task's diff has all.`;
  const lines = fitting(detailLines(outline), room, rest);
  if (lines.length === 0) return "";
  return ["\n<details><summary>Details</summary>\n", "```diff", ...lines, "```", "\n</details>\n"].join("\n");
}

function inCode(text: string): string {
  const line = shown(text.length > LONGEST_SPAN ? `${text.slice(0, LONGEST_SPAN)}…` : text);
  const longestRun = Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length));
  const [ticks, gap] = ["`".repeat(longestRun + 1), longestRun > 0 ? " " : ""];
  return ticks + gap + line + gap + ticks;
}
