// The user profile's built-in validators. Others, and patterns that JavaScript may read otherwise, are left to the server.

import { isDeepStrictEqual } from "node:util";
import { isEmail } from "../../../lib/parts/email-address.js";
import { matchesPortably } from "../../../lib/passwords/match-pattern.js";
import { childPath } from "../../../lib/task/problems.js";
import { snakeCase } from "../../../lib/util/collections.js";
import type { Context } from "../context.js";
import type { Profile } from "../model.js";
import type { UserPlan } from "../plan.js";
import { profileUpdate } from "./plan.js";

type Settings = Record<string, unknown>;

/** Gives what is wrong with a value, in words that follow it. */
type Validator = (value: string, settings: Settings) => string | false;

const FIELDS = ["username", "email", "firstName", "lastName"] as const;
const USUAL_LOCAL_LENGTH = 64;

const NOT_IN_NAMES = /[<>&"$%!#?§;*~/\\|^=[\]{}()\u0085\u2028\u2029]|[^ -~\u0080-\uffff]/;
const NOT_IN_USERNAMES = /[',:`\p{Zs}\u180e]/u;

const VALIDATORS: Record<string, Validator> = {
  length(value, { min = 0, max = Number.POSITIVE_INFINITY, "trim-disabled": untrimmed }) {
    const { length } = String(untrimmed) === "true" ? value : value.replace(/^[\0- ]+|[\0- ]+$/g, "");
    if (length < Number(min)) return `has fewer than ${min} characters`;
    return length > Number(max || Number.POSITIVE_INFINITY) && `has more than ${max} characters`;
  },
  email: (value, { "max-local-length": longest }) =>
    (!isEmail(value) && "is not an email address") ||
    (Boolean(longest) &&
      value.lastIndexOf("@") > Number(longest) &&
      `has more than ${longest} characters before the @`),
  "person-name-prohibited-characters": (value) => hasCharacter(NOT_IN_NAMES.exec(value)),
  "username-prohibited-characters": (value) => hasCharacter(NOT_IN_NAMES.exec(value) ?? NOT_IN_USERNAMES.exec(value)),
  "up-username-not-idn-homograph": (value) => hasCharacter(/[^\p{Script=Latin}\p{Script=Common}]/u.exec(value)),
  options: (value, { options }) =>
    Array.isArray(options) && !options.includes(value) && `is none of ${options.join(", ")}`,
  pattern: (value, { pattern }) => matchesPortably(String(pattern), value) === false && `does not match ${pattern}`,
};

/** Judges the values that a plan writes. */
export function checkValues({ options, realm }: Context, plans: UserPlan[]): void {
  for (const plan of plans) {
    const { desired, current, directory, creates, before, written } = plan;
    if (!desired.present || desired.serviceAccountOf !== undefined) continue;
    if (!creates && !profileUpdate(before, written)) continue;
    const refuse = (option: string, problem: string): void => {
      const isTaken = options.import_invalid && !current && !directory;
      plan.isImported ||= isTaken;
      if (!isTaken) desired.report.refuse(option, problem);
      else
        desired.report.warn(
          option,
          `${problem} The user is imported all the same, and may have to correct it at login.`,
        );
    };
    for (const { name = "", validations = {}, multivalued } of realm.userProfile?.attributes ?? []) {
      const values = valuesOf(written, name);
      if (!creates && isDeepStrictEqual(values, valuesOf(before, name))) continue;
      if (name === "username" && realm.emailIsUsername) continue;
      const option = FIELDS.some((field) => field === name) ? snakeCase(name) : childPath("attributes", name);
      if (values.length > 1 && !multivalued && !validations.multivalued)
        refuse(option, "the realm's user profile allows only one value.");
      for (const value of values) {
        // The server checks an email address whatever the profile says.
        const problem = problemWith(value, name === "email" ? { email: {}, ...validations } : validations);
        if (problem) refuse(option, problem);
        else if (name === "email" && value.lastIndexOf("@") > USUAL_LOCAL_LENGTH)
          desired.report.unforeseeable(
            option,
            `whether it takes more than ${USUAL_LOCAL_LENGTH} characters before the @.`,
          );
      }
    }
  }
}

function problemWith(value: string, validations: Record<string, unknown>): string | undefined {
  for (const [id, settings] of Object.entries(validations)) {
    const problem = VALIDATORS[id]?.(value, (settings ?? {}) as Settings);
    if (problem) return `'${value}' ${problem}, which the realm's user profile refuses (validator ${id}).`;
  }
  return undefined;
}

function valuesOf(profile: Profile, name: string): string[] {
  const field = FIELDS.find((one) => one === name);
  if (!field) return profile.attributes[name] ?? [];
  return profile[field] ? [profile[field]] : [];
}

function hasCharacter(found: RegExpExecArray | null): string | false {
  return found !== null && `has the character ${JSON.stringify(found[0])}`;
}
