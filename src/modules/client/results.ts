// The keys that playbooks written for community.general read, in the server's camelCase.

import { table } from "../../kinds/client/fields.js";
import type { Found } from "../../kinds/client/kind.js";
import type { Outcome } from "../../kinds/client/plan.js";
import type { Options } from "../../kinds/client/schema.js";
import type { ClientFields } from "../../lib/keycloak/clients.js";
import type { Result, Results } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject,
  ofRun: ({ declared, before, after }, _run, options) => ({
    ...(!before && !after && { msg: `${subject(options).title} does not exist` }),
    proposed: table.withoutSecrets(declared),
    existing: table.withoutSecrets(before ?? {}),
    ...endState(after ?? {}, options),
  }),
  ofGathering: ({ client }, options) =>
    client ? endState(client, options) : { msg: `${subject(options).title} does not exist`, end_state: {} },
};

function subject(options: Options): { kind: string; name: string; title: string } {
  const name = table.declared(options).clientId ?? options.id ?? "";
  return { kind: "client", name, title: `Client '${name}'` };
}

function endState(client: ClientFields, { reveal_secret }: Options): Result {
  const { registrationAccessToken, ...shown } = table.withoutSecrets(client);
  return { end_state: shown, ...(reveal_secret && { secret: client.secret || null }) };
}
