import { BUILT_IN_CLIENTS } from "../../../lib/parts/built-in-roles.js";
import { isMap } from "../../../lib/util/json.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import type { Context } from "../schema.js";
import { INITIAL_LISTS } from "./read.js";

/** For a new realm. The server answers an unknown name with an unexplained 500. */
export function checkScopeMappings({ options, report }: Context): void {
  const check = (path: string, noun: string, name: unknown, known: string[]): void => {
    if (name === undefined || known.includes(String(name))) return;
    const advice = "Once it exists, use scope_mappings of the module client or clientscope.";
    report.refuse(path, `a new realm has no ${noun} '${name}'.${didYouMean(String(name), known)} ${advice}`);
  };
  for (const [owner, entries] of Object.entries(options.client_scope_mappings ?? {})) {
    const path = `client_scope_mappings.${owner}`;
    check(path, "client", owner, BUILT_IN_CLIENTS);
    for (const { client, clientScope } of [entries].flat().filter(isMap)) {
      check(path, "client", client, BUILT_IN_CLIENTS);
      check(path, "client scope", clientScope, Object.values(INITIAL_LISTS.scopes).flat());
    }
  }
}
