import { newRealm } from "../../lib/export/new-realm.js";
import { addressesIn } from "../../lib/export/objects.js";
import type { ClientScopeFields } from "../../lib/keycloak/client-scopes.js";
import { checkMoves } from "../../lib/renames/move.js";
import type { Renaming } from "../../lib/renames/with-renames.js";
import type { Current, Outcome } from "./kind.js";
import type { Options } from "./schema.js";

export const renaming: Renaming<Options, ClientScopeFields, Current, Outcome> = {
  moves: ({ moved_from: from }, { name = "" }, report) =>
    from === undefined ? [] : [{ kind: "client scope", name, from, report: report.within("moved_from") }],

  check(moves, { realm, id }, _declared, report) {
    if (id) report.refuse("moved_from", "does not go with id, which finds the scope.");
    else checkMoves(moves, realm, [], addressesIn(newRealm(realm).clientScopes, "client scope", "name"));
  },

  outcome: (outcome, [move]) =>
    move && outcome.before ? { ...outcome, before: { ...outcome.before, name: move.from } } : outcome,
};
