import { isDeepStrictEqual } from "node:util";
import type { ReturnValue } from "../../src/modules/common/documentation.js";
import type { DocumentedOption } from "./option-tree.js";

/** Replaces what stands between `<!-- NAME -->` and `<!-- /NAME -->`. */
export function withSection(page: string, name: string, content: string): string {
  const [start, end] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  if (!page.includes(start) || !page.includes(end)) throw new Error(`A docs page lacks ${start} and ${end}.`);
  return `${page.slice(0, page.indexOf(start))}${start}\n${content}\n${page.slice(page.indexOf(end))}`;
}

export function optionsTable(options: DocumentedOption[]): string {
  return table(["Option", "Type", "Meaning"], optionRows(options, ""));
}

export function returnsTable(returns: Record<string, ReturnValue>): string {
  const rows = Object.entries(returns).map(([name, value]) => [code(name), value.returned, value.description]);
  return table(["Key", "Returned", "Meaning"], rows);
}

function optionRows(options: DocumentedOption[], indent: string): string[][] {
  return options.flatMap((option) => {
    const facts = [
      option.required && "**Required.**",
      ...option.paragraphs,
      option.choices && `Choices: ${option.choices.map(code).join(", ")}.`,
      option.default !== undefined && `Default: ${code(option.default)}.`,
      option.aliases && `Alias: ${option.aliases.map(code).join(", ")}.`,
    ];
    const row = [indent + code(option.name), option.type, facts.filter(Boolean).join(" ")];
    return [row, ...optionRows(withoutRepeats(option.suboptions, options), `↳ ${indent}`)];
  });
}

/** A list whose rows mostly repeat the options beside it shows only what they add. */
function withoutRepeats(suboptions: DocumentedOption[], siblings: DocumentedOption[]): DocumentedOption[] {
  const own = suboptions.filter((suboption) => !siblings.some((sibling) => isDeepStrictEqual(sibling, suboption)));
  return own.length * 4 < suboptions.length ? own : suboptions;
}

function code(value: unknown): string {
  return `\`${typeof value === "string" && value !== "" ? value : JSON.stringify(value)}\``;
}

export function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [header, header.map(() => "---"), ...rows].map(line).join("\n");
}
