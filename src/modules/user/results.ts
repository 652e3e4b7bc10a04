import type { GatheredUsers } from "../../kinds/user/gather.js";
import type { Outcome } from "../../kinds/user/kind.js";
import { counted } from "../../lib/util/wording.js";
import type { Results } from "../common/run-task.js";
import { listResult } from "./list-result.js";
import type { Options } from "./options.js";
import { singleResult } from "./single-result.js";

export const results: Results<Options, Outcome, GatheredUsers> = {
  diffAsMaps: true,

  subject({ realm, users, username, email, id }) {
    const name = users ? "users" : (username ?? email ?? id ?? "");
    return { kind: "user", name, title: `${users ? "The listed users" : `User ${name}`} in realm '${realm}'` };
  },

  ofRun({ rows }, run, { users, realm }) {
    const [only] = rows;
    return users || !only ? listResult(rows, run, realm) : singleResult(only, run, realm);
  },

  ofGathering: ({ count }, { realm }) => ({
    msg: `Gathered ${counted(count, "user")} in realm '${realm}'`,
    end_state: {},
  }),
};
