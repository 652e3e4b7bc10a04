import type { Policy } from "./policy.js";

/** Orders `policies` so that each comes before those that it combines. The members of a cycle are left out. */
export function parentsFirst<P extends Policy>(policies: Map<string, P>): P[] {
  const waitingFor = new Map<string, number>();
  for (const policy of policies.values()) {
    for (const child of policy.policies ?? []) waitingFor.set(child, (waitingFor.get(child) ?? 0) + 1);
  }
  const ordered = [...policies.values()].filter(({ name }) => !waitingFor.has(name));
  for (const policy of ordered) {
    for (const name of policy.policies ?? []) {
      const parents = (waitingFor.get(name) ?? 0) - 1;
      waitingFor.set(name, parents);
      const child = policies.get(name);
      if (child && parents === 0) ordered.push(child);
    }
  }
  return ordered;
}

/** The names along each cycle. Of cycles that share a policy, only one is given. */
export function cyclesIn(policies: Map<string, Policy>): string[][] {
  const ordered = new Set(parentsFirst(policies));
  const stuck = [...policies.values()].filter((policy) => !ordered.has(policy));
  // Each stuck policy has a stuck parent, so walking up from it ends in a cycle.
  const parentOf = new Map(stuck.flatMap((parent) => (parent.policies ?? []).map((child) => [child, parent.name])));
  const visited = new Set<string>();
  return stuck.flatMap((start) => {
    const trail: string[] = [];
    let name = start.name;
    for (; !visited.has(name); name = parentOf.get(name) ?? name) {
      visited.add(name);
      trail.push(name);
    }
    return trail.includes(name) ? [trail.slice(trail.indexOf(name)).reverse()] : [];
  });
}
