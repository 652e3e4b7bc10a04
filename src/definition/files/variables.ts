// `$(name)` in a definition's values. They are parsed by then, and a variable's own value is never read for variables.
import { type JsonMap, mapValues } from "../../lib/export/records.js";
import { mayBeSecret } from "../../lib/reconcile/secret-keys.js";
import type { Problem } from "../../lib/task/problems.js";
import { type PythonTexts, pythonTextsAt } from "../../lib/task/spelling.js";
import { isMap } from "../../lib/util/json.js";
import { limitedHints } from "../../lib/util/suggest.js";
import { childOrigin, describeOrigin, type Fragment, type Origin, problemAt } from "./origin.js";

/** The escape, or a variable. Its group has what stands in the parentheses, which may hold one more pair. */
const TOKEN = /\$\$\(|\$\((?:((?:[^()]|\([^()]*\))*)\))?/g;
const REFERENCE = /^(env:)?([A-Za-z_][\w.-]*)(?::-(.*))?$/s;
const PREFIX = /^([A-Za-z]\w*):(?!-)/;
const ESCAPE_ADVICE = "For the text $( itself, write $$(.";

export function escapeVariables(text: string): string {
  return text.replaceAll("$(", () => "$$(");
}

/** A variable's value, or why it has none. */
type Reading = { value: unknown; problem?: undefined } | { value?: undefined; problem: string };

export class Variables {
  /** The texts that filling in has made. They are meant as they are, even if they look like a placeholder. */
  readonly filledTexts = new Set<string>();
  /** The texts that stay as they were, each with its mistakes. These count only if no later entry replaces the text. */
  readonly unfilled = new Map<string, string[]>();
  private readonly didYouMean = limitedHints();

  constructor(
    private readonly values: JsonMap,
    private readonly environment: NodeJS.ProcessEnv,
    private readonly problems: Problem[],
    private readonly pythonTexts?: PythonTexts,
  ) {}

  fillIn({ record, origin }: Fragment): Fragment {
    return { origin, record: this.filled(record, origin) as JsonMap };
  }

  private filled(value: unknown, origin: Origin): unknown {
    if (typeof value === "string") return value.includes("$(") ? this.filledText(value, origin) : value;
    if (Array.isArray(value))
      return value.flatMap((item, index) => {
        const filled = this.filled(item, childOrigin(origin, index));
        // A list that stands for one item of a list adds its own items.
        return typeof item === "string" ? filled : [filled];
      });
    if (!isMap(value)) return value;
    return mapValues(value, (child, key) => {
      const own = childOrigin(origin, key);
      if (key.includes("$(") && child !== null && !origin.source.isAdopted)
        this.problems.push(
          problemAt("warning", describeOrigin(own), "a key stays as it is. Only values take variables."),
        );
      return this.filled(child, own);
    });
  }

  private filledText(text: string, { steps }: Origin): unknown {
    const [first] = text.matchAll(TOKEN);
    const isWhole = first?.[0] === text && first[1] !== undefined;
    const key = steps.findLast((step) => typeof step === "string") ?? "";
    // A secret may hold `$(` by chance, and no message may then repeat what follows.
    const isHidden = !isWhole && (mayBeSecret(key, text) || steps.includes("credentials"));
    const mistakes: string[] = [];
    const lookUp = (reference?: string): unknown => {
      const { value, problem } = this.read(reference, isWhole);
      if (problem)
        mistakes.push(isHidden ? `this secret has a $( that cannot be filled in. ${ESCAPE_ADVICE}` : problem);
      return value;
    };
    const filled = isWhole
      ? structuredClone(lookUp(first[1]))
      : text.replace(TOKEN, (token, reference?: string) => (token === "$$(" ? "$(" : String(lookUp(reference))));
    if (mistakes.length > 0) {
      this.unfilled.set(text, mistakes);
      return text;
    }
    if (typeof filled === "string") this.filledTexts.add(filled);
    return filled;
  }

  private read(reference: string | undefined, isWhole: boolean): Reading {
    if (reference === undefined) return { problem: `a $( is not closed. ${ESCAPE_ADVICE}` };
    const [, fromEnvironment, name, fallback] = REFERENCE.exec(reference) ?? [];
    if (name === undefined) return { problem: whyNoReference(reference) };
    if (fallback?.includes("$(")) return { problem: `the default of '${name}' cannot hold another variable.` };
    const value = (fromEnvironment ? ownValue(this.environment, name) : this.valueNamed(name)) ?? fallback;
    if (value === undefined) {
      const what = fromEnvironment ? "environment variable" : "variable";
      const known = fromEnvironment ? Object.keys(this.environment) : namesIn(this.values, name.split(".").length);
      const hint = known.includes(name) ? " Its value is null." : this.didYouMean(name, known);
      return { problem: `the ${what} '${name}' is not defined.${hint}` };
    }
    if (typeof value === "object" && !isWhole)
      return { problem: `the variable '${name}' is a list or a map, and cannot be a part of a text.` };
    return { value };
  }

  /** A name with dots may also lead into maps. */
  private valueNamed(name: string): unknown {
    const keys = Object.hasOwn(this.values, name) ? [name] : name.split(".");
    const value = keys.reduce<unknown>(ownValue, this.values);
    // JavaScript would make 1 of 1.0, and round a long number.
    const asTyped = keys.reduce<PythonTexts | undefined>(pythonTextsAt, this.pythonTexts);
    return typeof value === "number" && typeof asTyped === "string" ? asTyped : value;
  }
}

/** The keys of a map, and the names with dots that lead `depth` keys into it. */
function namesIn(map: JsonMap, depth: number): string[] {
  return Object.entries(map).flatMap(([key, value]) => [
    key,
    ...(depth > 1 && isMap(value) ? namesIn(value, depth - 1).map((name) => `${key}.${name}`) : []),
  ]);
}

function ownValue(map: unknown, key: string): unknown {
  return isMap(map) && Object.hasOwn(map, key) ? map[key] : undefined;
}

function whyNoReference(reference: string): string {
  const prefix = PREFIX.exec(reference)?.[1];
  if (prefix === undefined || prefix === "env") return `a $( is not followed by a variable's name. ${ESCAPE_ADVICE}`;
  return `the prefix '${prefix}:' is not supported, only 'env:' is. Pass the value in variables. A default is written $(name:-default).`;
}
