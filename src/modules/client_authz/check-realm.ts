import { didYouMean } from "../../lib/ansible/failure.js";
import type { Context } from "./context.js";
import type { Declared } from "./declared.js";
import { referencesOf } from "./directory.js";
import { isPermission, type Policy } from "./model.js";
import { POLICY_TYPES } from "./policy-types.js";

/** Whether the server has all that `policies` name. It would drop an unknown role or group in silence. */
export async function checkAgainstRealm(context: Context, declared: Declared, policies: Policy[]): Promise<void> {
  const { api, directory, task, mistakes } = context;
  const custom = policies.filter(({ type }) => !POLICY_TYPES.has(type) && !["js", "uma"].includes(type));
  const [types] = await Promise.all([
    custom.length > 0 ? api.serverInfo.policyTypes() : ([] as string[]),
    directory.load(policies),
  ]);
  for (const policy of policies) {
    for (const reference of referencesOf(policy)) {
      const { problem } = directory.resolved(reference);
      if (problem) task.missing(mistakes, `${declared.paths.policies.get(policy.name)}.${reference.kind}`, problem);
    }
  }
  const offered = types.filter((type) => !isPermission({ type }));
  for (const { name, type } of custom.filter(({ type }) => !types.includes(type))) {
    const problem = `the server has no policy type '${type}'.${didYouMean(type, offered)}`;
    mistakes.add(`${declared.paths.policies.get(name)}.type`, problem);
  }
}
