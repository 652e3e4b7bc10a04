import { distance } from "fastest-levenshtein";

/** ` Did you mean 'x'?` for the candidate that `isMeant`, else the nearest, or nothing when none is near. */
export function didYouMean(
  typed: string,
  candidates: Iterable<string>,
  isMeant?: (typed: string, candidate: string) => boolean,
): string {
  const all = [...candidates];
  return suggestion(all.find((one) => isMeant?.(typed, one)) ?? nearestName(typed, all));
}

export function suggestion(meant: string | undefined): string {
  return meant === undefined ? "" : ` Did you mean '${meant}'?`;
}

function nearestName(typed: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let nearestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= nearestDistance) continue;
    const candidateDistance = distance(typed.toLowerCase(), candidate.toLowerCase());
    if (candidateDistance < nearestDistance) [nearest, nearestDistance] = [candidate, candidateDistance];
  }
  return nearest;
}

const MAX_HINTS = 50;

/** `didYouMean` for the first mistakes only: each hint compares a name with all others. */
export function limitedHints(): typeof didYouMean {
  let count = 0;
  return (...given) => (count++ < MAX_HINTS ? didYouMean(...given) : "");
}

/** For each name, what people write in its place, as a pattern for the `looseName`. The first that matches counts. */
export type Meanings = Readonly<Record<string, RegExp>>;

/** The same for `not_username`, `notUsername` and `Not Username`. */
export function looseName(name: string): string {
  return name.replace(/[\s_-]/g, "").toLowerCase();
}

/** The candidate that `typed` stands for: one a single letter away, else one of the same meaning, else the nearest. */
export function meantName(
  typed: string,
  names: readonly string[],
  meanings: Meanings,
  aliases: readonly string[] = [],
): string | undefined {
  const candidates = [...names, ...aliases];
  const loose = looseName(typed);
  const within = (letters: number): string | undefined =>
    candidates.find((candidate) => distance(loose, looseName(candidate)) <= letters);
  // An alias may be another option's name elsewhere, as `username` is for the admin's.
  const byMeaning = Object.keys(meanings).find((name) => names.includes(name) && meanings[name]?.test(loose));
  const notOpposite = candidates.filter((candidate) => !areOpposites(loose, looseName(candidate)));
  return within(0) ?? (loose.length > 4 ? within(1) : undefined) ?? byMeaning ?? nearestName(typed, notOpposite);
}

/** `min` and `max` are two letters apart, but whoever wrote the one did not mean the other. */
function areOpposites(one: string, other: string): boolean {
  return (/min/.test(one) && /max/.test(other)) || (/max/.test(one) && /min/.test(other));
}
