/** `1 user`, `2 users`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function participleOf(action: string): string {
  return { bind: "bound", set: "set" }[action] ?? `${action.replace(/e$/, "")}ed`;
}
