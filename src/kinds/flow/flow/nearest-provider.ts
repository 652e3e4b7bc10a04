import { byText } from "../../../lib/util/collections.js";
import { didYouMean } from "../../../lib/util/suggest.js";

/** `didYouMean`, also for an id with words left out or added, as in `otp-form` or the console's "OTP Form". */
export function nearestProvider(typed: string, ids: string[]): string {
  const wordsOf = (text: string): string[] => text.toLowerCase().split(/[^a-z0-9]+/);
  const words = wordsOf(typed);
  const surplus = (id: string): number => Math.abs(wordsOf(id).length - words.length);
  const contains = (all: string[], some: string[]): boolean => some.every((word) => all.includes(word));
  const [byWords] = ids
    .filter((id) => contains(wordsOf(id), words) || contains(words, wordsOf(id)))
    .sort((one, other) => surplus(one) - surplus(other) || byText(one, other));
  return byWords === undefined ? didYouMean(typed, ids) : didYouMean(byWords, [byWords]);
}
