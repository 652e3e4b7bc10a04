import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { allowAnyAttribute, SHOP, storedUser } from "../../support/users.js";

const realm = useRealm(SHOP);
const users = moduleIn("user", realm);
beforeAll(() => allowAnyAttribute(realm));

const KINDS = ["groups", "realm_roles", "client_roles", "attributes", "federated_identities"];
const state = fc.constantFrom("present", "present", "absent");
const some = (names, more = {}) =>
  fc.uniqueArray(fc.record({ name: fc.constantFrom(...names), state, ...more }), { selector: ({ name }) => name });
const row = fc.record(
  {
    state: fc.constantFrom("present", "present", "present", "present", "absent"),
    first_name: fc.constantFrom("", " ", "Åsa", " O'Neil "),
    enabled: fc.boolean(),
    email_verified: fc.boolean(),
    required_actions: fc.shuffledSubarray(["UPDATE_PASSWORD", "VERIFY_EMAIL", "CONFIGURE_TOTP"]),
    attributes: some(["a", "constructor", "x.y z"], {
      values: fc.array(fc.constantFrom("", "1", "1", "é", "{{ b }}"), { maxLength: 3 }),
    }),
    groups: some(["/admins", "/everyone", "/staff", "/staff/finance"]),
    realm_roles: some(["clerk", "customer", "a/b c+d"]),
    client_roles: fc.record({ billing: some(["approver", "payer"]) }),
    federated_identities: some(["github", "gitlab"], { id: fc.constantFrom("1", "2") }),
  },
  { requiredKeys: [] },
);

const distinct = (values) => [...new Set(values)].sort();

/** What a row makes of a user, in the terms of `storedUser`, written without the module's code. */
function expected(before, given, exclusive, username) {
  if (given.state === "absent") return undefined;
  const user = before ?? {
    enabled: false,
    emailVerified: false,
    requiredActions: [],
    attributes: {},
    groups: ["/everyone"],
    roles: ["default-roles"],
    links: [],
  };
  const merge = (held, kind, entries = [], spared = [], keyOf = (item) => item, itemOf = ({ name }) => name) => [
    ...held.filter(
      (item) =>
        !entries.some(({ name }) => name === keyOf(item)) && (!exclusive.includes(kind) || spared.includes(item)),
    ),
    ...entries.filter((entry) => entry.state === "present").map(itemOf),
  ];
  const isBilling = (role) => role.startsWith("billing/");
  const billing = given.client_roles?.billing.map((role) => ({ ...role, name: `billing/${role.name}` }));
  const attributes = merge(
    Object.entries(user.attributes),
    "attributes",
    given.attributes,
    [],
    ([name]) => name,
    ({ name, values }) => [name, distinct(values.filter(Boolean))],
  );
  return {
    firstName: given.first_name === undefined ? user.firstName : given.first_name.trim() ? given.first_name : undefined,
    enabled: given.enabled ?? user.enabled,
    emailVerified: given.email_verified ?? user.emailVerified,
    requiredActions: [...(given.required_actions ?? user.requiredActions)].sort(),
    attributes: Object.fromEntries(attributes.filter(([, values]) => values.length > 0)),
    groups: merge(user.groups, "groups", given.groups, ["/everyone"]).sort(),
    roles: [
      ...merge(
        user.roles.filter((role) => !isBilling(role)),
        "realm_roles",
        given.realm_roles,
        ["default-roles"],
      ),
      ...merge(user.roles.filter(isBilling), "client_roles", billing),
    ].sort(),
    links: merge(
      user.links,
      "federated_identities",
      given.federated_identities,
      [],
      (link) => link.split(":")[0],
      ({ name, id }) => `${name}:${username}-${id}`,
    ).sort(),
  };
}

async function actual(username) {
  const user = await storedUser(realm, username);
  if (!user) return undefined;
  const { firstName, enabled, emailVerified, requiredActions, groups, roles, links } = user;
  const attributes = Object.fromEntries(
    Object.entries(user.attributes ?? {}).map(([name, values]) => [name, distinct(values)]),
  );
  return { firstName, enabled, emailVerified, requiredActions, attributes, groups, roles, links };
}

// Four rows are read user by user. Fifty are read by group and role, even when `exclusive` needs all of those.
test.each([
  [4, 1],
  [50, 2],
])(
  "random lists of %i, applied one over the other, give what they declare and leave nothing to change",
  async (size, seed) => {
    const names = Array.from({ length: size }, (_, index) => `user-${size}-${index}`);
    const lists = fc.sample(fc.array(row, { minLength: size, maxLength: size }), { seed, numRuns: 4 });
    const exclusives = [[], [], ...fc.sample(fc.subarray(KINDS, { minLength: 1 }), { seed, numRuns: 1 }), KINDS];
    let model = names.map(() => undefined);
    for (const [round, rows] of lists.entries()) {
      const list = rows.map((given, index) => ({
        ...given,
        username: names[index],
        federated_identities: given.federated_identities?.map(({ name, state, id }) => ({
          provider: name,
          state,
          user_id: `${names[index]}-${id}`,
        })),
      }));
      await users.converge({ users: list, exclusive: exclusives[round] });
      model = rows.map((given, index) => expected(model[index], given, exclusives[round], names[index]));
      expect(await Promise.all(names.map(actual))).toEqual(model);
    }
  },
);
