import { type Meanings, meantName } from "../util/suggest.js";
import { KNOWN_RULES, optionName } from "./rules.js";

/** The names that other systems give to Keycloak's rules. No rule limits a class of characters from above. */
const RULE_MEANINGS: Meanings = {
  show_all_unmet_rules: /^(show|list).*(unmet|errors|violations)/,
  show_password_requirements: /^(show|display).*(requirements|rules|policy|hints)/,
  max_auth_age: /reauth|authage/,
  minimum_password_lifetime: /min(imum)?(password)?(age|life|days)/,
  force_expired_password_change: /expir|rotat|validity|max(imum)?(password)?(age|life|days)|^(password)?lifetime/,
  password_history: /histor|reuse|remember|previous|recentlyused/,
  password_blacklist: /(black|block|deny|ban)list|dictionary|(banned|forbidden|common)(words|passwords)/,
  regex_pattern: /regex|pattern/,
  hash_iterations: /iterations|rounds/,
  hash_algorithm: /algo|^(password)?hash(ing)?$/,
  not_contains_username: /(contain|includ).*user|user.*(contain|includ)/,
  not_username: /username|^not?user$/,
  not_email: /mail/,
  upper_case: /^(?!max).*(upper|capital|ucredit)/,
  lower_case: /^(?!max).*(lower|lcredit)/,
  special_chars: /^(?!max).*(special|symbol|punctuation|nonalpha|ocredit)/,
  digits: /^(?!max).*(digit|numbers?$|numeric|numeral|dcredit)/,
  max_length: /^(password)?max(imum)?(password)?(len|size|char|$)|^(password)?len.*max/,
  length: /^(password)?(min(imum)?|required)?(password)?(len|size|char(acter)?s$)|^min(imum)?$/,
};

/** The option name of the known or `offered` rule that a name which is no rule's stands for. */
export function meantRule(name: string, offered: readonly string[] = []): string | undefined {
  return meantName(optionName(name), [...offered, ...KNOWN_RULES.keys()].map(optionName), RULE_MEANINGS);
}
