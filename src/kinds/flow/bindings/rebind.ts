import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { FlowHeader } from "../../../lib/keycloak/flows.js";
import { IDENTITY_PROVIDER_FIELDS, REALM_FIELDS } from "../../../lib/parts/flow-bindings.js";
import type { Wrote } from "../../../lib/reconcile/step.js";
import { Failure } from "../../../lib/task/problems.js";
import { groupBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { type Binding, describeBinding, describeHolder, ENFORCED_ALIAS } from "./model.js";
import { profileBindings } from "./read.js";

type OfOneHolder = [Binding, ...Binding[]];

/** Points `bindings` at `flow`, with one write per holder. Each holder is read afresh, since its PUT sends parts of it back. */
export async function rebind(api: KeycloakAPI, bindings: Binding[], flow: FlowHeader, wrote: Wrote): Promise<void> {
  const write = async (group: OfOneHolder): Promise<void> => {
    await writeHolder(api, group, flow);
    for (const binding of group)
      wrote({ action: "bind", kind: "binding", name: `${describeBinding(binding)} to ${flow.alias}` });
  };
  const groups = [...groupBy(bindings, describeHolder).values()];
  const isClient = ([{ kind }]: OfOneHolder): boolean => kind === "client";
  for (const group of groups) if (!isClient(group)) await write(group);
  await concurrently(groups.filter(isClient), write);
}

async function writeHolder(api: KeycloakAPI, group: OfOneHolder, flow: FlowHeader): Promise<void> {
  const [binding] = group;
  const set = (value: string, fields: Record<string, string> = {}): Record<string, string> =>
    Object.fromEntries(group.map(({ slot }) => [fields[slot] ?? slot, value]));
  const present = <T>(holder: T | undefined): T => {
    if (holder) return holder;
    throw new Failure(`The ${describeHolder(binding)} was changed or deleted while the task ran. Run the task again.`);
  };
  switch (binding.kind) {
    case "realm":
      return api.realm.update(set(flow.alias, REALM_FIELDS));
    case "client":
      // At any update, the server also applies its client policies, and gives a secret to a confidential client without one.
      return api.clients.update(present(await api.clients.find(binding.holder)), {
        authenticationFlowBindingOverrides: set(flow.id),
      });
    case "identity_provider":
      return api.identityProviders.update(
        present(await api.identityProviders.find(binding.holder)),
        set(flow.alias, IDENTITY_PROVIDER_FIELDS),
      );
    case "client_profile": {
      const profiles = (await api.realm.get()).clientProfiles?.profiles ?? [];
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
