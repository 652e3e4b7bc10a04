// An unchanged model of any size takes at most 15 requests, and usually three or four, because the server's export has
// all of it. An account that may only view cannot export, and needs a request for each permission, aggregate and member.

import type { AuthorizationAPI, ResourceRecord } from "../../../lib/keycloak/authorization.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import { fromExport, ownedName, type UncheckedJson } from "../../../lib/policies/from-export.js";
import { spellStoredGroups } from "../../../lib/policies/group-names.js";
import { normalPolicy } from "../../../lib/policies/normalise.js";
import { splitStoredRoles } from "../../../lib/policies/role-names.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { indexBy } from "../../../lib/util/collections.js";
import { normalPermission, normalResource, normalScope } from "../model/normalise.js";
import { emptyModel, type Model, type Settings } from "../model/objects.js";
import type { ModelOptions, ResourceOptions } from "../schema.js";
import type { Ids } from "../write/transition.js";
import { exportFromLists } from "./from-lists.js";

type Stored = Required<ModelOptions>;

/** Reads one client's model. */
export class Reader {
  readonly authorization: AuthorizationAPI;

  constructor(
    private readonly context: Context,
    readonly client: Client,
  ) {
    this.authorization = context.api.authorizationOf(client);
  }

  /** As it was before the run's first write. The realm's export has it, if the run has read one. */
  async modelBeforeRun(): Promise<Model> {
    const { view } = this.context;
    const realm = view.holdsExport ? await view.export() : undefined;
    const exported = realm?.clients?.find(({ id }) => id === this.client.id)?.authorizationSettings;
    return exported ? this.modelIn(exported) : this.model();
  }

  async model(): Promise<Model> {
    const { context, authorization, client } = this;
    return this.modelIn((await authorization.export()) ?? (await exportFromLists(context, authorization, client)));
  }

  private async modelIn(exported: object): Promise<Model> {
    const { context, authorization } = this;
    // Keys that a newer server adds are no fault.
    const converted = fromExport(exported, () => {});
    const { scopes, resources, policies, permissions } = converted.options as Stored;
    await Promise.all([
      splitStoredRoles(context, authorization, policies),
      spellStoredGroups(context, authorization, policies),
      this.nameOwnedResources(permissions, new Set(converted.owned.map(({ bare }) => bare))),
    ]);
    return {
      settings: settingsIn(converted.options),
      scopes: byName(scopes.map(normalScope)),
      resources: byName(resources.map(normalResource)),
      policies: byName(policies.map((policy) => normalPolicy(policy, { stored: true }))),
      permissions: byName(permissions.map(normalPermission)),
      owned: byName((converted.owned as ResourceOptions[]).map(normalResource)),
    };
  }

  async settings(): Promise<Settings> {
    return settingsIn(fromExport(await this.authorization.settings(), () => {}).options);
  }

  /** The export has no ids. `model` tells which lists are worth reading. */
  async ids(model: Model): Promise<Ids> {
    const [scopes, resources, rules] = await Promise.all([
      model.scopes.size > 0 ? this.authorization.scopes() : [],
      model.resources.size + model.owned.size > 0 ? this.authorization.resources({ deep: false }) : [],
      model.policies.size + model.permissions.size > 0 ? this.authorization.policies() : [],
    ]);
    return {
      scopes: new Map(scopes.map(({ name, id }) => [name, String(id)])),
      resources: new Map(resources.map((resource) => [this.nameOf(resource), String(resource._id)])),
      rules: new Map(rules.map(({ name, id }) => [name, String(id)])),
    };
  }

  /** An export's permission does not say whose resource of a name it means. */
  private async nameOwnedResources(permissions: Stored["permissions"], ownedNames: Set<unknown>): Promise<void> {
    const doubtful = permissions.filter(({ resources }) => resources?.some((name) => ownedNames.has(name)));
    if (doubtful.length === 0) return;
    const records = byName(await this.authorization.policies({ fields: "*" }));
    for (const permission of doubtful)
      permission.resources = records.get(permission.name)?.resourcesData?.map((resource) => this.nameOf(resource));
  }

  private nameOf({ name, owner }: ResourceRecord): string {
    return owner?.id === this.client.id ? name : ownedName(name, owner?.name);
  }
}

function settingsIn({ scopes, resources, policies, permissions, ...settings }: UncheckedJson): Settings {
  return { ...emptyModel().settings, ...settings };
}

function byName<T extends { name: string }>(objects: T[]): Map<string, T> {
  return indexBy(objects, ({ name }) => name);
}
