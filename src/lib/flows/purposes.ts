import type { Purpose } from "./walk/purpose.js";
import { enabledNodesOf, type Node } from "./walk/tree.js";

const BY_SLOT: Record<string, Purpose> = {
  client_authentication: "client",
  direct_grant: "direct_grant",
  docker_authentication: "docker",
  registration: "registration",
  reset_credentials: "reset_credentials",
  first_broker_login: "first_login",
  first_login: "first_login",
  post_login: "post_login",
};

/** The first pattern that an enabled step's provider fits tells what an unbound flow is for. */
const BY_PROVIDER: [RegExp, Purpose][] = [
  [/^idp-/, "first_login"],
  [/^reset-/, "reset_credentials"],
  [/^registration-/, "registration"],
  [/^(auth-(cookie|username|spnego|x509)|identity-provider-|organization$|http-basic-)/, "browser"],
  [/^direct-grant-/, "direct_grant"],
  [/^docker-/, "docker"],
];

export function purposeOf(slot: string): Purpose {
  return BY_SLOT[slot] ?? "browser";
}

/** `slots` are those of the flow's bindings. A flow without any is taken for what its steps suit best. */
export function purposesOf(root: Node, slots: string[]): Purpose[] {
  if (root.step.subFlow?.type === "client-flow") return ["client"];
  if (slots.length > 0) return [...new Set(slots.map(purposeOf))];
  const providers = enabledNodesOf(root).flatMap(({ step }) => step.provider ?? []);
  return [BY_PROVIDER.find(([pattern]) => providers.some((provider) => pattern.test(provider)))?.[1] ?? "post_login"];
}
