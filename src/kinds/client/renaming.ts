import type { ClientFields } from "../../lib/keycloak/clients.js";
import { ofProtocolMapper } from "../../lib/references/index.js";
import { checkFormerNames, checkMoves } from "../../lib/renames/move.js";
import type { Renaming } from "../../lib/renames/with-renames.js";
import type { Outcome } from "./plan.js";
import type { Current } from "./roles.js";
import type { Options } from "./schema.js";

export const renaming: Renaming<Options, ClientFields, Current, Outcome> = {
  moves: ({ moved_from: from }, { clientId: name = "" }, report) =>
    from === undefined ? [] : [{ kind: "client", name, from, report: report.within("moved_from") }],

  check(moves, { realm, id, protocol_mappers = [] }, _declared, report) {
    if (id) return report.refuse("moved_from", "does not go with id, which finds the client.");
    checkMoves(moves, realm);
    for (const [index, mapper] of protocol_mappers.entries())
      checkFormerNames(moves, ofProtocolMapper(mapper), { clientIds: [] }, report.within(`protocol_mappers[${index}]`));
  },

  outcome: (outcome, [move]) =>
    move && outcome.before ? { ...outcome, before: { ...outcome.before, clientId: move.from } } : outcome,
};
