import { optionName } from "../../lib/passwords/rules.js";
import { flag, texts } from "../../lib/schema/common.js";
import type { Schema } from "../../lib/schema/schema.js";

const number = { anyOf: [{ type: "integer" }, flag] } as const;
const text = { anyOf: [{ type: "string" }, flag] } as const;

const BUILT_IN: Record<string, Schema> = {
  length: { ...number, description: "The fewest characters. An emoji counts as two." },
  maxLength: { ...number, description: "The most characters." },
  digits: { ...number, description: "The fewest digits, of any script." },
  upperCase: { ...number, description: "The fewest upper-case letters." },
  lowerCase: { ...number, description: "The fewest lower-case letters." },
  specialChars: { ...number, description: "The fewest characters that are neither letters nor digits. Spaces count." },
  notUsername: { ...flag, description: "Refuse the username. From Keycloak 26.2 on, in any letter case." },
  notEmail: { ...flag, description: "Refuse the email address. From Keycloak 26.2 on, in any letter case." },
  notContainsUsername: {
    ...flag,
    description: "Refuse a password that contains the username. From Keycloak 26.2 on, in any letter case.",
  },
  regexPattern: {
    anyOf: [...text.anyOf, texts],
    description: "A Java pattern that the whole password must match, or a list of them. It replaces the present ones.",
  },
  passwordBlacklist: {
    ...text,
    description: "The name of a file of forbidden passwords in the server's `data/password-blacklists/`.",
  },
  passwordHistory: { ...number, description: "Refuse this many of the latest passwords, the current one included." },
  passwordAge: { ...number, description: "Refuse the current password, and any that was set within this many days." },
  forceExpiredPasswordChange: { ...number, description: "The days after which a login demands a new password." },
  maxAuthAge: {
    ...number,
    description: "The seconds after a login in which a password can be changed without logging in again. Realm only.",
  },
  hashAlgorithm: { ...text, description: "How passwords are hashed, such as `argon2` or `pbkdf2-sha512`. Realm only." },
  hashIterations: { ...number, description: "The hash's iterations, or -1 for the algorithm's default. Realm only." },
  recoveryCodesWarningThreshold: {
    ...number,
    description: "Warn a user who has fewer recovery codes left than this. Realm only.",
  },
  showPasswordRequirements: {
    ...flag,
    versionAdded: "0.2.0",
    description:
      "Show a person's requirements, their groups' included, on the update-password page. Realm only. The server needs the collection's extension.",
  },
};

const custom = { anyOf: [{ type: "string" }, { type: "integer" }, flag, texts] } as const;

function underBothNames([id, rule]: [string, Schema]): [string, Schema] {
  const name = optionName(id);
  return [name, name === id ? rule : { ...rule, aliases: [id], aliasConflict: "Keep one." }];
}

const freeForm = { type: "object", additionalProperties: custom, spelling: "parsed" } as const;

/** Typed as a free-form map, since custom rules stand beside the built-in ones and are read the same way. */
export const rules: typeof freeForm = Object.assign(
  { properties: Object.fromEntries(Object.entries(BUILT_IN).map(underBothNames)) },
  freeForm,
);

/** The same rules, which the documentation need not list twice. */
export const groupRules = freeForm;
