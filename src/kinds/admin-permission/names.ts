import { isDeepStrictEqual } from "node:util";
import { spellGivenGroups } from "../../lib/policies/group-names.js";
import { nameMembers } from "../../lib/policies/member-names.js";
import { PARALLEL_READS } from "../../lib/policies/references.js";
import { Report } from "../../lib/task/report.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { type Declared, declare } from "./declared.js";
import type { Model } from "./model.js";
import { spellResource } from "./resources.js";
import type { Context, PermissionOptions } from "./schema.js";

/** What the task declares, in the names that `current` uses. Ids and some spellings need the server. */
export async function resolveDeclared(context: Context, current: Model): Promise<Declared> {
  const { options, view, report } = context;
  const isPresent = ({ state }: { state?: string }): boolean => options.state === "present" && state !== "absent";
  const policies = structuredClone(options.policies ?? []);
  if (view.isOnServer) {
    await spellGivenGroups(context, policies.filter(isPresent), current, true);
    await nameMembers(context, policies.filter(isPresent), current);
  }
  const respell = async (given: PermissionOptions): Promise<PermissionOptions> => {
    const { name, resource_type: type, resources = [] } = given;
    if (!isPresent(given) || type === undefined) return given;
    const stored = current.permissions.get(name);
    const held = (stored?.resource_type === type && stored.resources) || [];
    const spelled = await concurrently(resources, async (resource) =>
      held.some((one) => isDeepStrictEqual(one, resource)) ? resource : spellResource(context, type, resource),
    );
    return { ...given, resources: spelled };
  };
  const permissions = await concurrently(options.permissions ?? [], respell, PARALLEL_READS);
  // The first reading has told all mistakes that this one can find.
  return declare({ ...options, policies, permissions }, new Report(report.task));
}
