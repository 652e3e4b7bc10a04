import type { GatheredUsers } from "../../kinds/user/gather.js";
import type { Outcome } from "../../kinds/user/kind.js";
import { diffAsMaps } from "../../lib/reconcile/diff.js";
import { counted } from "../../lib/util/wording.js";
import type { Results } from "../common/run-task.js";
import { listResult } from "./list-result.js";
import type { Options } from "./options.js";
import { singleResult } from "./single-result.js";

export const results: Results<Options, Outcome, GatheredUsers> = {
  diff: (changes, _risks, { realm }) => ({
    ...diffAsMaps(changes),
    before_header: `realm ${realm}`,
    after_header: `realm ${realm}`,
  }),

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
