// Random authorization models over few names, so that two of them overlap in every way.
import fc from "fast-check";

const SCOPES = ["read", "write"];
const RESOURCES = ["r1", "r2", "r3"];
const POLICIES = ["p1", "p2", "p3", "p4", "either"];
const PERMISSIONS = ["q1", "q2", "q3", "either"];

const some = (items) => fc.shuffledSubarray(items, { minLength: 1 });
const maybe = (...values) => fc.constantFrom(undefined, ...values);
const strategy = maybe("affirmative", "consensus");

const condition = fc.oneof(
  fc.record({
    type: fc.constant("role"),
    roles: some(["clerk", "customer", "app/approver", { name: "approver", client: "app", required: true }]),
    fetch_roles: fc.boolean(),
  }),
  fc.record({
    type: fc.constant("group"),
    groups: some(["staff/finance", { path: "/staff", extend_children: true }, "/in/out"]),
  }),
  fc.record({ type: fc.constant("user"), users: some(["mira", "OMAR", "guest"]) }),
  fc.record({ type: fc.constant("client"), clients: some(["app", "kiosk"]) }),
  fc.record({ type: fc.constant("client-scope"), client_scopes: some(["email", { name: "phone", required: true }]) }),
  fc.record({ type: fc.constant("time"), not_before: maybe("2001-01-01", "2999-01-01 10:00:00") }),
  fc.record({
    type: fc.constant("regex"),
    target_claim: fc.constant("preferred_username"),
    pattern: fc.constantFrom("m.*", ".*r.*"),
  }),
);

function policy(name, earlier) {
  const aggregate = () =>
    fc.record({ type: fc.constant("aggregate"), policies: some(earlier), decision_strategy: strategy });
  const common = fc.record({ logic: maybe("negative"), description: maybe("why") });
  return fc
    .tuple(earlier.length > 0 ? fc.oneof(condition, aggregate()) : condition, common)
    .map(([own, shared]) => ({ name, ...own, ...shared }));
}

function resource(name) {
  return fc.record({
    name: fc.constant(name),
    type: maybe("urn:a", "urn:b"),
    uris: maybe([`/${name}/*`]),
    scopes: fc.shuffledSubarray(SCOPES),
    attributes: maybe({ tier: ["b", "a"] }, { tier: "a", site: "x" }),
  });
}

function permission(name, resources, policies) {
  const byResource = some(resources).chain((chosen) =>
    fc.record({
      resources: fc.constant(chosen.map((one) => one.name)),
      scopes: fc.shuffledSubarray([...new Set(chosen.flatMap((one) => one.scopes))]),
    }),
  );
  const offered = [...new Set(resources.flatMap((one) => one.scopes))];
  const wide = fc.record({ resource_type: maybe("urn:a"), scopes: fc.shuffledSubarray(offered) });
  return fc
    .tuple(fc.oneof(byResource, wide), some(policies), strategy)
    .map(([target, applied, decision_strategy]) => ({ name, ...target, policies: applied, decision_strategy }));
}

export const randomModel = fc
  .tuple(
    some(RESOURCES).chain((names) => fc.tuple(...names.map(resource))),
    some(POLICIES),
    some(PERMISSIONS),
  )
  .chain(([resources, policies, permissions]) =>
    fc.record({
      enforcement_mode: fc.constantFrom("enforcing", "permissive"),
      decision_strategy: fc.constantFrom("unanimous", "affirmative"),
      resources: fc.constant(resources),
      policies: fc.tuple(...policies.map((name, index) => policy(name, policies.slice(0, index)))),
      permissions: fc.tuple(
        ...permissions.filter((name) => !policies.includes(name)).map((name) => permission(name, resources, policies)),
      ),
    }),
  );
