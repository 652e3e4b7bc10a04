import type { PasswordProviders } from "../keycloak/server-info.js";
import { looseName, suggestion } from "../util/suggest.js";
import { meantRule } from "./rule-meanings.js";
import { GROUP_POLICY, KNOWN_RULES, optionName, type Rule, type RuleFacts } from "./rules.js";

const EXTENSION_RULES = [GROUP_POLICY, "minimumPasswordLifetime", "showAllUnmetRules", "showPasswordRequirements"];

export const HOW_TO_INSTALL =
  "Install or update the collection's server extension: the role realmkit.keycloak.extension copies its JAR into the server's providers/ folder. Then run 'kc.sh build' and restart the server.";

/** The rules that a task may name. Without the server's `providers`, it trusts the known ones and the realm's own. */
export class Catalogue {
  private readonly offered: string[];

  constructor(
    realmRules: readonly Rule[],
    private readonly providers?: PasswordProviders,
  ) {
    this.offered = providers?.rules.map(({ id }) => id) ?? [...KNOWN_RULES.keys(), ...realmRules.map(({ id }) => id)];
  }

  get hashAlgorithms(): string[] | undefined {
    return this.providers?.hashAlgorithms;
  }

  offers(id: string): boolean {
    return this.offered.includes(id);
  }

  idFor(name: string): string | undefined {
    if (this.offers(name)) return name;
    return [...this.offered, ...KNOWN_RULES.keys()].find((id) => looseName(id) === looseName(name));
  }

  typeOf(id: string): RuleFacts["type"] {
    const listed = this.providers?.rules.find((rule) => rule.id === id);
    const listedType = listed?.configType === "int" ? "number" : listed && !listed.configType ? "flag" : "text";
    return KNOWN_RULES.get(id)?.type ?? listedType;
  }

  explainAbsence(name: string): string {
    const id = this.idFor(name);
    const nearest = suggestion(id === undefined ? meantRule(name, this.offered) : undefined);
    if (id !== undefined && EXTENSION_RULES.includes(id))
      return `the server lacks the rule '${name}'. ${HOW_TO_INSTALL}`;
    return `the server has no rule '${name}'.${nearest || ` It has ${this.offered.map(optionName).sort().join(", ")}.`}`;
  }
}
