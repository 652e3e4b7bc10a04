/** `1 user`, `2 users`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function participleOf(action: string): string {
  return { bind: "bound", set: "set" }[action] ?? `${action.replace(/e$/, "")}ed`;
}

const MOST_NAMES = 10;

/** `'a', 'b'`. A long list ends in `and 3 more`. */
export function firstNames(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => `'${name}'`);
  return shown.join(", ") + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "");
}
