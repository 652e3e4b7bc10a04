// A stored format: a run that was killed leaves these names on the server, and any later release must read them.

const PLAIN = "realmkit-renaming-";
const NEGATED = "realmkit-negated-renaming-";

const MARKER = `${PLAIN}unfinished-`;

/** What every stand-in's name contains. */
export const STAND_IN_MARK = "renaming-";

/** `text` is the name as a condition had it, such as `shop.banned`. */
export function standInFor(text: string, { isNegated = false } = {}): string {
  return (isNegated ? NEGATED : PLAIN) + text;
}

export function isStandIn(name: string): boolean {
  return name.startsWith(PLAIN) || name.startsWith(NEGATED);
}

/** The name that a stand-in stands for. Any other stays as it is. */
export function originalOf(name: string): string {
  const prefix = [PLAIN, NEGATED].find((one) => name.startsWith(one));
  return name.slice(prefix?.length ?? 0);
}

/** Says that the object with this id is being renamed. It counts as a stand-in, so that nothing prunes or gathers it. */
export function markerFor(id: string): string {
  return MARKER + id;
}

export function isMarker(name: string): boolean {
  return name.startsWith(MARKER);
}
