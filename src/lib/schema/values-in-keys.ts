// In YAML's `{a: 1, secret:VALUE}` the second part is one key without a value, and so is the `b` of `{secret: a,b}`.
// Such a key may hold a secret, so no message may name it.

const SECRET_NAME = /(secret|password|credentials?|token|(private|secret|api).?key)$/i;
const SEPARATOR = /\s*[:=]\s*|\s+/;
/** What the keys of free-form maps look like, such as `replyTo`, `saml.encrypt` and `urn:oid:2.5`. */
const SETTING_NAME = /^[a-z][\w.:/-]*$/i;

export const JOINED_ADVICE = "Write 'key: value', with a colon and a space.";

/** What a map's schema says about keys. */
export interface KnownKeys {
  /** From each name or alias to the option's name. */
  names: ReadonlyMap<string, string>;
  secretNames: ReadonlySet<string>;
  isFreeForm: boolean;
}

export interface ValueInKey {
  /** The option that was meant, or empty. It is safe to show. */
  name: string;
  problem: string;
  secret?: string;
}

type Entry = [key: string, value: unknown];

/** Judges a key that is no option's name. `previous` is the entry before it. */
export function valueInKey([key, value]: Entry, previous: Entry | undefined, known: KnownKeys): ValueInKey | undefined {
  if (value !== null && !/[:=]/.test(key)) return undefined;
  const isSecret = (name: string): boolean => known.secretNames.has(name) || SECRET_NAME.test(name);
  const [head = ""] = key.split(SEPARATOR, 1);
  const name = known.names.get(head) ?? "";
  const isJoined = head !== key;
  const joined = {
    name,
    problem: `a key and its value are written as one key, which is not shown. ${JOINED_ADVICE}`,
    secret: isSecret(head) ? key.slice(head.length).replace(SEPARATOR, "") : undefined,
  };
  // The value may itself have had a colon and a space.
  if (value !== null) return name || (isSecret(head) && !known.isFreeForm) ? joined : undefined;
  if (isJoined && (name || isSecret(head))) return joined;

  const followsSecret = previous && isSecret(previous[0].split(SEPARATOR, 1).join(""));
  // JavaScript puts a key of digits first, wherever it was written.
  const mayBeTail = known.isFreeForm ? followsSecret && !SETTING_NAME.test(key) : followsSecret || /^\d+$/.test(key);
  const problem =
    "a key has no value, and is not shown. If it is the rest of a value with a comma, put that in quotes.";
  if (mayBeTail) return { name: "", problem };
  return isJoined && !known.isFreeForm ? joined : undefined;
}

export function hasSeparator(key: string): boolean {
  return SEPARATOR.test(key);
}
