// Java's view of a password, which is the server's: it classifies UTF-16 units, so an emoji is two special characters.

const CLASSES = {
  digits: /\p{Nd}/u,
  upperCase: /\p{Uppercase}/u,
  lowerCase: /\p{Lowercase}/u,
  specialChars: /[^\p{L}\p{Nd}]/u,
};
export type CharacterClass = keyof typeof CLASSES;

/** Units that Unicode added or reclassified between versions 13 (Java 17) and 17: their class depends on the server's Java. */
const VERSION_DEPENDENT =
  /[\u0295\u0870-\u088f\u08b5\u08c8\u08c9\u0c5c\u0c5d\u0cdc\u0cdd\u10fc\u170d\u171f\u1b4c\u1c89\u1c8a\u2c2f\u2c5f\u9ffd-\u9fff\ua7c0\ua7c1\ua7cb-\ua7dc\ua7f1-\ua7f4\uab69]/;

/** Each function here gives undefined where only the server knows. */
export function hasAtLeast(password: string, minimum: number, characterClass: CharacterClass): boolean | undefined {
  const settled = password.split("").filter((unit) => !VERSION_DEPENDENT.test(unit));
  const certain = settled.filter((unit) => CLASSES[characterClass].test(unit)).length;
  if (certain >= minimum) return true;
  return certain + password.length - settled.length < minimum ? false : undefined;
}

/** Java's `equalsIgnoreCase`, against a username or email, which the server stores in lower case. */
export function equalsName(password: string, name: string): boolean | undefined {
  const stored = name.toLowerCase();
  if (password === name && name === stored) return true;
  if (foldEach(password) !== foldEach(stored)) return false;
  return VERSION_DEPENDENT.test(password + name) ? undefined : true;
}

export function containsName(password: string, name: string): boolean | undefined {
  const [text, part] = [password.toLowerCase(), name.toLowerCase()];
  // Java and JavaScript disagree on where a word ends, which decides the lower case of a capital sigma.
  const unsure = ((password + name).includes("Σ") && /[σς]/.test(part)) || VERSION_DEPENDENT.test(name);
  if (!unsure) return text.includes(part);
  return text.replaceAll("ς", "σ").includes(part.replaceAll("ς", "σ")) ? undefined : false;
}

/** Whether the password certainly holds the name letter for letter as the server stores it. */
export function holdsStoredName(password: string, name: string): boolean {
  return !name.includes("Σ") && password.includes(name.toLowerCase());
}

/** Java maps one character to one: `ß` stays, and `İ` becomes `i`. */
function foldEach(text: string): string {
  return Array.from(text, (character) => {
    const upper = character.toUpperCase();
    return [...([...upper].length === 1 ? upper : character).toLowerCase()][0];
  }).join("");
}
