// What policies name in the realm. Each reference's `kind` is also the option that lists it.

import type { RealmView } from "../reconcile/realm-view.js";
import type { Address } from "../task/address.js";
import { uniqueBy } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import type { Policy } from "./policy.js";

export const PARALLEL_READS = 8;

export type PolicyReference = Address & { kind: keyof Policy };

export function referencesOf(policy: Policy): PolicyReference[] {
  return [
    ...(policy.roles ?? []).map(({ name, client }) => ({ kind: "roles", name, client }) as const),
    ...(policy.groups ?? []).map(({ path }) => ({ kind: "groups", name: path }) as const),
    ...(policy.users ?? []).map((name) => ({ kind: "users", name }) as const),
    ...(policy.clients ?? []).map((name) => ({ kind: "clients", name }) as const),
    ...(policy.client_scopes ?? []).map(({ name }) => ({ kind: "client_scopes", name }) as const),
  ];
}

const KIND_OF_OPTION: Record<string, string> = {
  roles: "role",
  groups: "group",
  users: "user",
  clients: "client",
  client_scopes: "client scope",
};

export function addressOf(reference: Address): Address {
  return { ...reference, kind: KIND_OF_OPTION[reference.kind] ?? reference.kind };
}

/** For the view: what each policy that changes will name. One that goes names nothing. */
export function changedPolicies(differing: { kind: string; name: string; after?: object }[]): Map<string, Address[]> {
  const policies = differing.filter(({ kind }) => kind === "policies");
  return new Map(policies.map(({ name, after }) => [name, after ? referencesOf(after as Policy).map(addressOf) : []]));
}

export function referenceKey({ kind, name, client }: Address): string {
  return JSON.stringify([kind, name, client]);
}

/** Asks once about each thing that `policies` name, and gives a way to the answers. */
export async function askPerReference<T>(
  view: RealmView,
  policies: Policy[],
  ask: (reference: PolicyReference) => Promise<T>,
): Promise<(reference: PolicyReference) => T> {
  const references = uniqueBy(policies.flatMap(referencesOf), referenceKey);
  const answers = new Map<string, T>();
  // A model names many roles, and an account without view-realm may list roles that it may not read one by one.
  for (const { kind, client } of references) if (kind === "roles") view.roles(client).preferList();
  await concurrently(
    references,
    async (reference) => answers.set(referenceKey(reference), await ask(reference)),
    PARALLEL_READS,
  );
  return (reference) => answers.get(referenceKey(reference)) as T;
}
