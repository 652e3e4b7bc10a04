import { tally } from "./collections.js";

/** `1 user`, `2 users`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `2 created, 1 deleted`. */
export function countEach(words: string[]): string {
  return [...tally(words)].map(([word, count]) => `${count} ${word}`).join(", ");
}

export function participleOf(action: string): string {
  return { bind: "bound", set: "set" }[action] ?? `${action.replace(/e$/, "")}ed`;
}

const MOST_NAMES = 10;

/** `'a', 'b'`. A long list ends in `and 3 more`. */
export function firstNames(names: readonly string[]): string {
  return listedBriefly(names.map((name) => `'${name}'`));
}

/** The same for phrases, which get no quotes. */
export function listedBriefly(phrases: readonly string[]): string {
  const rest = phrases.length > MOST_NAMES ? ` and ${phrases.length - MOST_NAMES} more` : "";
  return phrases.slice(0, MOST_NAMES).join(", ") + rest;
}
