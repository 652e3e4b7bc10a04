import type { Entry, Loose } from "../../../lib/export/records.js";
import type { Scene } from "../../../lib/export/section.js";

const NOUNS = { clientId: "client", name: "client scope", alias: "identity provider" };

/** `entries`, and one for each stored object that the definition only gives roles or mappers to. */
export function withHolders(
  entries: Entry[],
  nameKey: keyof typeof NOUNS,
  holders: Map<string, { path: string }>,
  stored: Map<string, Loose>,
  { context: { report, view } }: Scene,
): Entry[] {
  const listed = new Set(entries.map(({ record }) => String(record[nameKey])));
  const unlisted = [...holders].filter(([name]) => !listed.has(name));
  for (const [name, { path }] of unlisted.filter(([one]) => !stored.has(one))) {
    const problem = `${NOUNS[nameKey]} '${name}' does not exist.${view.hint(name, [...listed, ...stored.keys()])}`;
    report.refuse(`definition.${path}`, name === "" ? "does not say whom it belongs to." : problem);
  }
  return [
    ...entries,
    ...unlisted.flatMap(([name, { path }]) => (stored.has(name) ? { record: { [nameKey]: name }, path } : [])),
  ];
}
