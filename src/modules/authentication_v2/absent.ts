import type { Outcome } from "../../lib/ansible/task.js";
import { Applier } from "./apply.js";
import { listBindings, subFlowUsersOf, usersOf } from "./check-bindings.js";
import { checkConfigsAreUnshared } from "./check-flow.js";
import type { Context } from "./context.js";
import { outlineDiff } from "./outline.js";
import { type Family, leftoversOf, membersOf } from "./read.js";
import { readAllBindings } from "./read-bindings.js";
import { readForeignNames } from "./read-catalogue.js";
import { leftoverChanges, summary } from "./report.js";
import { Secrecy } from "./secrets.js";

export async function ensureAbsent(context: Context, family: Family): Promise<Outcome> {
  const { options, api, task, mistakes, names } = context;
  const members = membersOf(family).map(({ flow }) => flow);
  if (members.length === 0)
    return { msg: `Authentication flow '${options.alias}' does not exist`, changes: [], end_state: {} };

  const [bindings, foreign, secrecy] = await Promise.all([
    readAllBindings(api, family),
    readForeignNames(context, family),
    Secrecy.read(api, members),
  ]);
  const users = [...usersOf(members, bindings), ...subFlowUsersOf(members, bindings)];
  if (family.main?.record.builtIn)
    mistakes.add("alias", `'${options.alias}' is a built-in flow, which cannot be deleted.`);
  if (users.length > 0) {
    mistakes.add(
      "state",
      `flow '${options.alias}' is in use by ${listBindings(users)}. Bind another flow there first.`,
    );
  }
  checkConfigsAreUnshared(members, foreign, mistakes);
  mistakes.throwIfAny();
  if (bindings.missingViewRoles.length > 0) {
    task.warn(
      `Without ${bindings.missingViewRoles.join(" and ")}, only the server can tell whether the flow is in use. It refuses if so.`,
    );
  }

  const leftovers = leftoversOf(family).map(({ flow }) => flow.alias);
  const changes = [
    ...leftoverChanges(leftovers),
    ...(family.main ? [{ action: "delete", kind: "flow", name: options.alias }] : []),
  ];
  if (!task.checkMode)
    await new Applier(api, task, names, family).apply(changes.map(({ name }) => ({ do: "delete", alias: name })));
  return {
    msg: summary(options.alias, changes, task.checkMode),
    changes,
    diff: outlineDiff({ before: family.main?.flow, leftovers }, secrecy),
    end_state: {},
  };
}
