import { Failure } from "../../lib/ansible/failure.js";
import type { Task } from "../../lib/ansible/task.js";
import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { FlowHeader } from "../../lib/keycloak/flows.js";
import {
  type Binding,
  describeBinding,
  describeHolder,
  ENFORCED_ALIAS,
  IDENTITY_PROVIDER_FIELDS,
  REALM_FIELDS,
} from "./bindings.js";
import { profileBindings } from "./read-bindings.js";

type Group = [Binding, ...Binding[]];

/** Points `bindings` at `flow`, with one write per holder. Each holder is read afresh, since its PUT sends parts of it back. */
export async function rebind(api: KeycloakAPI, task: Task, bindings: Binding[], flow: FlowHeader): Promise<void> {
  const groups = new Map<string, Group>();
  for (const binding of bindings) {
    const holder = describeHolder(binding);
    groups.set(holder, [binding, ...(groups.get(holder) ?? [])]);
  }
  const write = async (group: Group): Promise<void> => {
    await writeHolder(api, group, flow);
    task.wrote(
      ...group.map((binding) => ({
        action: "bind",
        kind: "binding",
        name: `${describeBinding(binding)} to ${flow.alias}`,
      })),
    );
  };
  const isClient = ([{ kind }]: Group): boolean => kind === "client";
  for (const group of groups.values()) if (!isClient(group)) await write(group);
  await concurrently([...groups.values()].filter(isClient), write);
}

async function writeHolder(api: KeycloakAPI, group: Group, flow: FlowHeader): Promise<void> {
  const [binding] = group;
  const set = (value: string, fields: Record<string, string> = {}): Record<string, string> =>
    Object.fromEntries(group.map(({ slot }) => [fields[slot] ?? slot, value]));
  const present = <T>(holder: T | undefined): T => {
    if (holder) return holder;
    throw new Failure(`The ${describeHolder(binding)} was changed or deleted while the task ran. Run the task again.`);
  };
  switch (binding.kind) {
    case "realm":
      return api.realm.update(present(await api.realm.find()), set(flow.alias, REALM_FIELDS));
    case "client":
      return api.clients.update(present(await api.clients.find(binding.holder)), {
        authenticationFlowBindingOverrides: set(flow.id),
      });
    case "identity_provider":
      return api.identityProviders.update(
        present(await api.identityProviders.find(binding.holder)),
        set(flow.alias, IDENTITY_PROVIDER_FIELDS),
      );
    case "client_profile": {
      const profiles = present(await api.realm.find()).clientProfiles?.profiles ?? [];
      const enforcers = profileBindings(profiles).map(describeBinding);
      const executors = profiles.find(({ name }) => name === binding.holder)?.executors;
      for (const member of group) {
        const executor = present(
          enforcers.includes(describeBinding(member)) ? executors?.[Number(member.slot)] : undefined,
        );
        executor.configuration = { ...executor.configuration, [ENFORCED_ALIAS]: flow.alias };
      }
      return api.realm.updateClientProfiles(profiles);
    }
  }
}
