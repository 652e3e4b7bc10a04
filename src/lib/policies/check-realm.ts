import { plainPath } from "../reconcile/group-paths.js";
import type { Context } from "../reconcile/kind.js";
import { didYouMean } from "../util/suggest.js";
import { isPermission, type Policy } from "./policy.js";
import { addressOf, askPerReference, referencesOf } from "./references.js";
import { POLICY_TYPES } from "./types.js";

/** The server stores a policy's groups by id, but decides by comparing paths. */
export async function warnOfSharedPaths(
  { view, report }: Context,
  policies: Iterable<Policy>,
  paths: Map<string, string>,
): Promise<void> {
  for (const { name, groups = [] } of view.isOnServer ? policies : []) {
    for (const { path } of groups) {
      const plain = plainPath(path);
      if (plain === path || !(await view.groupPaths.whyAmbiguous(plain))) continue;
      report.warn(
        `${paths.get(name)}.groups`,
        `Keycloak decides by path, so the members of every group with the path '${plain}' match policy '${name}'. Rename one of them.`,
      );
    }
  }
}

/** Whether the server has all that the policies to write name. It would drop an unknown role or group in silence. */
export async function checkAgainstRealm(
  { api, view, report }: Context,
  policies: Policy[],
  paths: Map<string, string>,
): Promise<void> {
  const custom = policies.filter(({ type }) => !POLICY_TYPES.has(type) && !["js", "uma"].includes(type));
  const whyAmbiguous = await askPerReference(view, policies, async ({ kind, name }) =>
    kind === "groups" && view.isOnServer ? view.groupPaths.whyAmbiguous(name) : undefined,
  );
  const [types, whyMissing] = await Promise.all([
    custom.length > 0 ? api.serverInfo.policyTypes() : ([] as string[]),
    askPerReference(view, policies, async (reference) =>
      whyAmbiguous(reference) ? undefined : view.of(addressOf(reference)).whyMissing(reference.name),
    ),
  ]);
  for (const policy of policies) {
    for (const reference of referencesOf(policy)) {
      const { kind, name, client } = reference;
      const advice =
        kind === "roles" && !client && name.includes("/")
          ? " Write a client's role as {name: ROLE, client: CLIENT}."
          : "";
      const path = `${paths.get(policy.name)}.${kind}`;
      const ambiguity = whyAmbiguous(reference);
      if (ambiguity) report.refuse(path, ambiguity);
      report.missing(path, whyMissing(reference)?.concat(advice));
    }
  }
  const offered = types.filter((type) => !isPermission({ type }));
  for (const { name, type } of custom.filter(({ type }) => !types.includes(type)))
    report.refuse(`${paths.get(name)}.type`, `the server has no policy type '${type}'.${didYouMean(type, offered)}`);
}
