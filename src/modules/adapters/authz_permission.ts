import type { Permission } from "../../kinds/authorization/model/objects.js";
import { planObject } from "../../kinds/authorization/single-object.js";
import type { Ids } from "../../kinds/authorization/write/transition.js";
import { strategy } from "../../lib/policies/options.js";
import { names, text } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import type { Report } from "../../lib/task/report.js";
import { withoutUndefined } from "../../lib/util/collections.js";
import { withSharedOptions } from "../common/connection-options.js";
import { endState } from "../common/documentation.js";
import { AUTHORIZATION_REQUIRED, aboutEntryOf, authorizationOptions, objectState } from "./shared/authorization.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

const own = {
  type: "object",
  required: AUTHORIZATION_REQUIRED,
  properties: {
    ...authorizationOptions,
    state: objectState,
    permission_type: {
      type: "string",
      enum: ["scope", "resource"],
      description: "Required. Whether it guards scopes or whole resources. An existing permission must have this type.",
    },
    description: { ...text, description: "What the permission is for." },
    decision_strategy: {
      ...strategy,
      description: "Whether all, one or most of the policies must grant. A new permission is `unanimous`.",
    },
    resources: { ...names, description: "All resources that it guards. A scope permission has at most one." },
    scopes: { ...names, description: "All scopes that a scope permission guards." },
    policies: { ...names, description: "All policies that decide." },
  },
} as const satisfies Schema;

type Options = Infer<typeof own>;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("authz_permission", {
  summary: "Manage one permission of a client's authorization",
  description: ["For playbooks written for community.general. `permissions` of `client_authz` does the same."],
  examples: `
- name: Let managers refund
  realmkit.keycloak.authz_permission:
    realm: shop
    client_id: billing
    name: refunds
    permission_type: scope
    scopes: [refund]
    policies: [managers]
`,
  returns: {
    end_state: endState(
      "`name`, `description`, `type`, `decisionStrategy` and `logic`, the three lists as ids, and `id` if the permission existed. Empty with `state: absent`.",
    ),
  },
});

const PATHS = { resources: "resources", scopes: "scopes", policies: "policies" };

export default defineAdapter<Options>(schema, {
  subject: ({ name }) => ({ kind: "permission", name, title: `Permission '${name}'` }),
  check,

  async plan(context) {
    const { options, report } = context;
    const checkType = (stored?: Permission): void => {
      if (stored && stored.type !== options.permission_type)
        report.refuseAndStop("permission_type", `'${stored.name}' is a ${stored.type} permission, and stays one.`);
    };
    const plan = await planObject(aboutEntryOf(context, "permissions", PATHS), "permissions", (stored) => {
      checkType(stored);
      return withOptions(stored, options);
    });
    if (!plan) return undefined;
    const { steps, before, after } = plan;
    checkType(before);
    const end_state = after ? shown(after, await plan.readIds()) : {};
    const ifAbsent = !before && !after && { msg: `Permission '${options.name}' does not exist` };
    return { steps, result: () => ({ ...ifAbsent, end_state }) };
  },
});

/** Playbooks look for these sentences, to the letter. */
function check({ state, permission_type, resources = [], scopes = [] }: Options, report: Report): void {
  if (!permission_type) report.refuse("", "missing required arguments: permission_type");
  if (state === "absent") return;
  if (permission_type === "scope") {
    if (scopes.length === 0) report.refuse("scopes", "Scopes need to defined when permission type is set to scope!");
    if (resources.length > 1) report.refuse("resources", "Only one resource can be defined for a scope permission!");
  } else if (permission_type === "resource") {
    if (resources.length === 0)
      report.refuse("resources", "A resource need to defined when permission type is set to resource!");
    if (scopes.length > 0) report.refuse("scopes", "Scopes cannot be defined when permission type is set to resource!");
  }
}

/** The kind takes a permission whole, so what the task omits is carried over. */
function withOptions(stored: Permission | undefined, options: Options): Permission {
  const {
    name,
    permission_type: type = "resource",
    description,
    decision_strategy,
    resources,
    scopes,
    policies,
  } = options;
  const permission = {
    ...stored,
    ...withoutUndefined({ description, decision_strategy, scopes, policies }),
    name,
    type,
  };
  if (!resources) return permission;
  // Named resources replace a resource type. The kind spells "no resource" by omitting the list.
  return resources.length > 0
    ? { ...permission, resources, resource_type: undefined }
    : { ...permission, resources: undefined };
}

function shown(permission: Permission, ids: Ids): object {
  const { name, type, description = null, decision_strategy = "unanimous", logic = "positive" } = permission;
  // In check mode, what an earlier task may create has no id yet.
  const idsOf = (names: string[] | undefined, known: Map<string, string>): (string | null)[] =>
    (names ?? []).map((one) => known.get(one) ?? null);
  return {
    id: ids.rules.get(name),
    name,
    description,
    type,
    decisionStrategy: decision_strategy.toUpperCase(),
    logic: logic.toUpperCase(),
    resources: idsOf(permission.resources, ids.resources),
    scopes: idsOf(permission.scopes, ids.scopes),
    policies: idsOf(permission.policies, ids.rules),
  };
}
