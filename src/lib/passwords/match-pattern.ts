import { createContext, runInContext } from "node:vm";
import { isPortable } from "../patterns/analyse.js";
import { splitPattern } from "./patterns.js";

const PRINTABLE_ASCII = /^[ -~]*$/;
const PATIENCE_MILLISECONDS = 1000;

/** Only code that runs in a context can be stopped, and a pattern such as `(a+)+b` may backtrack for years. */
let context: object | undefined;

/** Whether the whole password matches; undefined where Java, and so the server, might answer otherwise. */
export function matchesPortably(pattern: string, password: string): boolean | undefined {
  const answers = splitPattern(pattern).map((part) => matchesPart(part, password));
  if (answers.includes(false)) return false;
  return answers.includes(undefined) ? undefined : true;
}

function matchesPart(pattern: string, password: string): boolean | undefined {
  if (!PRINTABLE_ASCII.test(password) || !isPortable(pattern)) return undefined;
  try {
    context ??= createContext();
    Object.assign(context, { whole: new RegExp(`^(?:${pattern})$`), password });
    return runInContext("whole.test(password)", context, { timeout: PATIENCE_MILLISECONDS });
  } catch {
    // The time ran out, or JavaScript refuses one of the repetitions that Java takes, such as `^*` and `a*+`.
    return undefined;
  }
}
