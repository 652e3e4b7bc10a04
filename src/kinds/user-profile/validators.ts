// The server's own validators, and what it refuses in their settings.

import type { FreeMap } from "../../lib/keycloak/user-profile.js";
import { patternProblem } from "../../lib/patterns/analyse.js";
import type { Report } from "../../lib/task/report.js";
import { didYouMean, looseName } from "../../lib/util/suggest.js";

interface Validator {
  settings: string[];
  /** One of these must be given. */
  needs?: string[];
  /** What `min` and `max` are. */
  bounds?: "whole number" | "number";
  /** The server refuses a `min` that equals `max`. */
  needsRange?: true;
}

const BOUNDS = ["min", "max"];

const VALIDATORS = new Map<string, Validator>([
  ["length", { settings: [...BOUNDS, "trim-disabled"], needs: BOUNDS, bounds: "whole number" }],
  ["multivalued", { settings: BOUNDS, needs: ["max"], bounds: "whole number" }],
  ["integer", { settings: BOUNDS, bounds: "whole number", needsRange: true }],
  ["double", { settings: BOUNDS, bounds: "number", needsRange: true }],
  ["pattern", { settings: ["pattern"], needs: ["pattern"] }],
  ["options", { settings: ["options"], needs: ["options"] }],
  ["email", { settings: ["max-local-length"] }],
  ["uri", { settings: ["allowedSchemes", "allowFragment", "requireValidUrl"] }],
  ["iso-date", { settings: [] }],
  ["local-date", { settings: [] }],
  ["username-prohibited-characters", { settings: [] }],
  ["person-name-prohibited-characters", { settings: [] }],
  ["up-username-not-idn-homograph", { settings: [] }],
]);

export function isBuiltInValidator(id: string): boolean {
  return VALIDATORS.has(id);
}

/** `iso_date` and `isoDate` give `iso-date`. */
export function validatorId(typed: string): string {
  return spelledAsIn([...VALIDATORS.keys()], typed);
}

export function settingsOf(id: string): string[] {
  const own = VALIDATORS.get(id)?.settings;
  return own ? [...own, "error-message", "ignore.empty.value"] : [];
}

/** The one of `known` that `typed` is another spelling of. Any other name stays as it is. */
export function spelledAsIn(known: readonly string[], typed: string): string {
  return known.find((name) => looseName(name) === looseName(typed)) ?? typed;
}

export function checkValidator(id: string, settings: FreeMap, path: string, report: Report): void {
  const { needs, bounds, needsRange } = VALIDATORS.get(id) ?? {};
  if (needs?.every((key) => settings[key] === undefined)) report.refuse(path, `needs ${needs.join(" or ")}.`);
  if (bounds) {
    const [min = Number.NaN, max = Number.NaN] = BOUNDS.map((key) => {
      const value = settings[key];
      if (value === undefined || typeof value === "number") return value;
      const isNumber = bounds === "number" ? /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i : /^[+-]?\d+$/;
      if (typeof value === "string" && isNumber.test(value)) return Number(value);
      return void report.refuse(`${path}.${key}`, `must be a ${bounds}.`);
    });
    if (min > max || (needsRange && min === max))
      report.refuse(`${path}.max`, `must be ${needsRange ? "above" : "at least"} min.`);
  }
  const { pattern, options = [], "max-local-length": localLength = 1 } = settings;
  if (id === "options" && !Array.isArray(options)) report.refuse(`${path}.options`, "must be a list.");
  if (id === "email" && !(Number(localLength) >= 1))
    report.refuse(`${path}.max-local-length`, "must be a whole number above 0.");
  if (id === "pattern" && pattern !== undefined) {
    const problem = typeof pattern === "string" ? patternProblem(pattern) : "must be text, so put it in quotes";
    if (problem) report.refuse(`${path}.pattern`, `the pattern ${problem}.`);
  }
}

export function warnOfUnknownSettings(id: string, settings: FreeMap, path: string, report: Report): void {
  const known = settingsOf(id);
  for (const key of isBuiltInValidator(id) ? Object.keys(settings) : [])
    if (!known.includes(key))
      report.warn(`${path}.${key}`, `the validator has no such setting, and ignores it.${didYouMean(key, known)}`);
}
