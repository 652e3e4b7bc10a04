import { numberOf, optionName, type Rule } from "./rules.js";

const COUNTED = ["digits", "upperCase", "lowerCase", "specialChars"];

/** Why no password can be set under all of `rules` together. Patterns and custom rules are beyond it. */
export function impossibilities(rules: readonly Rule[]): string[] {
  const numbers = (id: string): number[] => rules.filter((rule) => rule.id === id).map(numberOf);
  const most = (id: string): number => Math.max(0, ...numbers(id));
  const limit = Math.min(...numbers("maxLength"));
  const counted = COUNTED.filter((id) => most(id) > 0);
  const needed = counted.reduce((sum, id) => sum + most(id), 0);
  const reasons: string[] = [];
  if (limit < 1) reasons.push(`max_length is ${limit}`);
  else {
    if (most("length") > limit) reasons.push(`length ${most("length")} is above max_length ${limit}`);
    const counts = counted.map((id) => `${optionName(id)} ${most(id)}`).join(" + ");
    if (needed > limit) reasons.push(`${counts} is above max_length ${limit}`);
  }
  if (numbers("hashIterations").includes(0)) reasons.push("hash_iterations is 0");
  return reasons;
}
