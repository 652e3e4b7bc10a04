import type { AdminPermissionRecord, AdminPermissionsAPI } from "../../lib/keycloak/admin-permissions.js";
import type { PolicyRecord } from "../../lib/keycloak/authorization.js";
import { fieldsOf } from "../../lib/policies/describe.js";
import { askPerReference, addressOf as memberAddress } from "../../lib/policies/references.js";
import { toPolicyRecord } from "../../lib/policies/to-record.js";
import { type Change, changeOf } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { Failure } from "../../lib/task/problems.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { isPolicy, KINDS, listOf, type Model, type Rule } from "./model.js";
import type { Stored } from "./read.js";
import { serverNameOf } from "./resource-types.js";
import { addressOf } from "./resources.js";
import { planTransition, type Write } from "./transition.js";

/** Makes the steps that change what is `stored`. */
export class Writer {
  private readonly ids: Map<string, string>;
  private clientUuid?: string;

  constructor(
    private readonly context: Context,
    private readonly stored: Stored,
  ) {
    this.ids = new Map(stored.ids);
    this.clientUuid = stored.clientUuid;
  }

  stepsTo(target: Model): Step[] {
    return planTransition(this.stored.model, target).map((write) => ({
      changes: [describe(write)],
      run: () => this.perform(write),
    }));
  }

  switchStep(isOn: boolean): Step {
    const { api, options } = this.context;
    const difference = { before: { admin_permissions_enabled: !isOn }, after: { admin_permissions_enabled: isOn } };
    const summary = { action: isOn ? "enable" : "disable", kind: "admin_permissions" };
    return {
      changes: [changeOf({ kind: "realm", name: options.realm }, difference, summary)],
      run: () => api.realm.update({ adminPermissionsEnabled: isOn }),
    };
  }

  /** The client is looked up only now, since an earlier step may have made the server create it. */
  async api(): Promise<AdminPermissionsAPI> {
    const { api } = this.context;
    this.clientUuid ??= (await api.realm.get()).adminPermissionsClient?.id;
    if (!this.clientUuid) throw new Failure("The realm changed while the task ran: its admin permissions are off.");
    return api.adminPermissionsOf(this.clientUuid);
  }

  private async perform(write: Write): Promise<void> {
    const { rule } = write;
    const [api, id] = [await this.api(), String(this.ids.get(rule.name))];
    if (write.action === "delete") await api.delete("policy", id, rule.name);
    else if (write.action === "create") this.ids.set(rule.name, await api.create(await this.recordOf(rule)));
    else if (write.action === "update") await api.update(id, await this.recordOf(rule));
    else {
      await api.rename(id, { ...(await this.recordOf(rule)), name: write.newName });
      this.ids.set(write.newName, id);
    }
  }

  private async recordOf(rule: Rule): Promise<PolicyRecord | AdminPermissionRecord> {
    const { view } = this.context;
    const policies = (rule.policies ?? []).map((name) => this.ids.get(name) ?? name);
    if (isPolicy(rule)) {
      const idOf = await askPerReference(view, [rule], (member) => view.idOf(memberAddress(member)));
      return toPolicyRecord({ ...rule, policies }, idOf);
    }
    const { name, description, resource_type: type, scopes = [], decision_strategy = "unanimous" } = rule;
    // An earlier step may have created one.
    if (type === "organizations") view.organizations.forget(name);
    const resources = await concurrently(rule.resources ?? [], async (resource) =>
      typeof resource === "string" && this.stored.unnamed.has(resource)
        ? resource
        : view.idOf(addressOf(type, resource)),
    );
    // Only a stored permission can have neither. Writing it back would apply it to everything.
    if (resources.length === 0 && !rule.all_resources)
      throw new Failure(`Admin permission '${name}' has no resources, and cannot be rewritten. Delete it first.`);
    const decisionStrategy = decision_strategy.toUpperCase();
    const resourceType = serverNameOf(type);
    return { name, type: "scope", description, decisionStrategy, resourceType, resources, scopes, policies };
  }
}

function describe(write: Write): Change {
  const { rule } = write;
  const at = { kind: KINDS[listOf(rule)], name: rule.name };
  const kind = at.kind.replace(" ", "_");
  if (write.action === "retire") return changeOf(at, {}, { kind, action: "retire" });
  // The diff shows a replacement once, with the successor.
  if (write.action === "delete") return changeOf(at, write.isReplaced ? {} : { before: fieldsOf(rule) }, { kind });
  if (write.action === "update" && !write.before) return changeOf(at, {}, { kind, action: "relink" });
  return changeOf(at, { before: fieldsOf(write.before), after: fieldsOf(rule) }, { kind });
}
