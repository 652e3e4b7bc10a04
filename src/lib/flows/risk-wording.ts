// The model's proofs and facts, in the words of a risk's reason.
import { type Demands, NEW_ACCOUNT, SET_UP, type Situation } from "./demands.js";

const PROOF_WORDS: Record<string, string> = {
  cookie: "an existing session",
  password: "a password",
  otp: "a one-time code",
  passkey: "a passkey",
  webauthn: "a security key",
  recovery_code: "a recovery code",
  kerberos: "a Kerberos ticket",
  certificate: "a certificate",
  email: "a link sent by mail",
  identity_provider: "an identity provider",
  [NEW_ACCOUNT]: "a new account",
};

function wordsFor(demand: string): string {
  if (demand.startsWith(SET_UP)) return `setting up ${wordsFor(demand.slice(SET_UP.length))}`;
  return PROOF_WORDS[demand] ?? `the step ${demand}`;
}

export function describeDemands(demands: Demands): string {
  return demands.map(wordsFor).join(" and ") || "no proof of who the user is";
}

/** What all of the situations have in common, as clauses. */
export function describeSituations([first, ...others]: Situation[]): string[] {
  const shared = [...(first ?? [])].filter(([fact, value]) => others.every((other) => other.get(fact) === value));
  return shared.map(([fact, value]) => describeFact(fact, value));
}

function describeFact(fact: string, holds: boolean): string {
  const [, sort, name = ""] = /^(\w+):(.*)$/s.exec(fact) ?? [];
  const [has, asks] = holds ? ["has", "asks"] : ["lacks", "does not ask"];
  switch (sort) {
    case "has":
      return `the user has ${holds ? "" : "not "}set up ${wordsFor(name)}`;
    case "role":
      return `the user ${has} the role '${name}'`;
    case "attribute":
      return `the user ${has} the value that is asked of '${JSON.parse(name)[0]}'`;
    case "scope":
      return `the client ${asks} for the scope '${name}'`;
    case "level":
      return `the client ${asks} for level ${name}`;
    default:
      return `${name.split(" ")[0]} ${holds ? "holds" : "does not hold"}`;
  }
}
