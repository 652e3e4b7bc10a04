import type { Change } from "../../lib/ansible/task.js";
import { type Binding, describeBinding } from "./bindings.js";

const DONE: Record<string, string> = { create: "created", update: "updated", bind: "bound", delete: "deleted" };

export function bindingChanges(bindings: Binding[]): Change[] {
  return bindings.map((binding) => ({ action: "bind", kind: "binding", name: describeBinding(binding) }));
}

export function leftoverChanges(aliases: string[]): Change[] {
  return aliases.map((name) => ({ action: "delete", kind: "leftover", name }));
}

export function summary(alias: string, changes: Change[], checkMode: boolean): string {
  if (changes.length === 0) return `Authentication flow '${alias}' is up to date`;
  const done = new Set(
    changes.map(({ action, kind }) => (kind === "leftover" ? "cleared of leftovers" : DONE[action])),
  );
  return `Authentication flow '${alias}' ${checkMode ? "would be " : ""}${[...done].join(" and ")}`;
}
