import { Mistakes } from "../../lib/ansible/failure.js";
import { defineModule } from "../../lib/module/define.js";
import { ensureAbsent } from "./absent.js";
import { gather } from "./gather.js";
import { withoutRealm } from "./missing-realm.js";
import { schema } from "./options.js";
import { ensurePresent } from "./present.js";
import { leftoversOf, readFamily } from "./read.js";
import { blameRival } from "./rival.js";
import { TemporaryNames } from "./temporary-names.js";

export default defineModule(schema, async (options, api, task) => {
  const names = new TemporaryNames(options.alias, options.temporary_swap_flow_suffix);
  const context = { options, api, task, names, mistakes: new Mistakes() };
  const family = await readFamily(api, names);
  if (!family) return withoutRealm(context);
  if (options.state === "gathered") return gather(context, family);

  for (const { flow } of options.force_temporary_swap_flow_deletion ? [] : leftoversOf(family)) {
    const problem = `the temporary flow '${flow.alias}' already exists, left by an interrupted swap. Set this to true to clear it up.`;
    context.mistakes.add("force_temporary_swap_flow_deletion", problem);
  }
  const ensure = options.state === "absent" ? ensureAbsent : ensurePresent;
  return ensure(context, family).catch((error: unknown) => blameRival(context, family, error));
});
