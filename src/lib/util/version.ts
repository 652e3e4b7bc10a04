/** Compares the numbers of two versions, such as `26.0.8` and `22.0.13.redhat-00001`. Nothing else precedes any. */
export function precedes(version: unknown, other: unknown): boolean {
  const [first, second] = [numbersOf(version), numbersOf(other)];
  if (!first || !second) return false;
  return (first.map((number, index) => number - Number(second[index])).find((difference) => difference !== 0) ?? 0) < 0;
}

function numbersOf(version: unknown): number[] | undefined {
  const parts = /^(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(String(version));
  return parts?.slice(1).map((part) => Number(part ?? 0));
}
