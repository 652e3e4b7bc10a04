import { describe, expect, test } from "vitest";
import { compileValidator } from "../../build/validator.js";
import { planImports } from "../../src/kinds/user/credentials/plan.js";
import { desiredUsers } from "../../src/kinds/user/desired.js";
import { planUser } from "../../src/kinds/user/plan.js";
import { profileUpdate } from "../../src/kinds/user/profile/plan.js";
import { factsOf } from "../../src/kinds/user/read/realm-facts.js";
import { schema } from "../../src/kinds/user/schema.js";
import { UserWriter } from "../../src/kinds/user/steps.js";
import { fingerprintOf } from "../../src/lib/reconcile/masked.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";
import { parseOptions } from "../support/options.js";

const validate = compileValidator(schema);

function desire(given) {
  const { options } = parseOptions(given, schema, validate);
  const report = new Report(new Task(false));
  const [desired] = desiredUsers(options, report);
  report.stopIfRefused();
  return { desired, options };
}

/** Each step's changes in words, with the body of the user's update. */
function steps(given, record, { userProfile = undefined, memberships = [] } = {}) {
  const { desired, options } = desire({ username: "mira", ...given });
  const current = { record: { id: "1", username: "mira", ...record }, memberships, links: [], credentials: [] };
  const plan = planUser({ desired, current }, options, factsOf({}, userProfile), new Set());
  const fields = profileUpdate(plan.before, plan.written);
  return new UserWriter({}, plan, {}).steps.map(({ changes: [{ action, kind }] }) => ({
    do: `${action} ${kind}`,
    fields,
  }));
}

test("the label is stored data, and stays as the manual's openssl command gives it", () => {
  expect(fingerprintOf("a-key-of-the-operator", "9153a8d8-3dd4-4ab7-9d42-1835810d2a7f", "pässword 1")).toBe(
    "realmkit:v1:2d3ef8d2a4ea0369b0e17e1b3a2c395bbffadabf30106b0e08a8c6a2886889f0",
  );
});

test.each([
  [{}, "username: required"],
  [{ username: "  " }, "username: must not be blank"],
  [{ username: "a\nb" }, "username: has a line break"],
  [{ users: [{ username: "a", password: "x" }] }, "users[0].password: unknown option"],
  [{ username: "a", update_password: "on_change" }, "password_key: required"],
  [{ username: "a", password_key: "fifteen-letters" }, "password_key: must have 16 characters"],
  [{ username: "a", groups: ["x", { name: "/x/", state: "absent" }] }, "groups[1]: '/x/' is listed as both"],
  [{ username: "a", attributes: { firstName: "A" } }, "Use the option first_name"],
  [{ username: "a", attributes: [{ name: "team" }] }, "attributes[0].values: required"],
  [{ username: "a", federated_identities: [{ provider: "x" }] }, "federated_identities[0].user_id: required"],
  [{ username: "a", credentials: [{ type: "password" }] }, "credentials[0].value: required"],
  [{ username: "a", credentials: [{ type: "pasword" }] }, "Did you mean 'password'?"],
  [{ username: "a", credentials: [{ type: "otp", secret_data: "raw" }] }, "secret_data: must be a JSON object"],
  [{ username: "a", credentials: [{ type: "password", secret_data: { value: "x" } }] }, "secret_data: lacks salt"],
  [{ service_account_client_id: "a", state: "absent" }, "state: a service account comes and goes"],
])("%j is refused", (given, message) => {
  expect(() => desire(given)).toThrow(message);
});

describe("the writes", () => {
  test("leave out what is equal, and so never carry an enabled that would lift a lockout", () => {
    expect(steps({ enabled: true, first_name: "New" }, { enabled: true, lastName: "Old" })).toMatchObject([
      { do: "update user" },
    ]);
    expect(steps({ enabled: true, first_name: "New" }, { enabled: true })[0].fields).toEqual({ firstName: "New" });
  });

  test("keep Keycloak's own attributes under exclusive", () => {
    const attributes = { LDAP_ID: ["x"], "kc.org": ["y"], team: ["z"] };
    const [{ fields }] = steps(
      { exclusive: "attributes" },
      { attributes },
      { userProfile: { unmanagedAttributePolicy: "ENABLED" } },
    );
    expect(fields.attributes).toEqual({ LDAP_ID: ["x"], "kc.org": ["y"] });
  });

  test("do not fight an attribute's default, or a name that the user profile lacks", () => {
    const userProfile = { attributes: [{ name: "plan", defaultValue: "free", permissions: { edit: ["admin"] } }] };
    expect(
      steps({ attributes: { plan: [] }, last_name: "X" }, { attributes: { plan: ["free"] } }, { userProfile }),
    ).toEqual([]);
  });

  test("settle the name and groups before the password", () => {
    const given = {
      email: "a@b.c",
      groups: ["new"],
      exclusive: "groups",
      credentials: [{ type: "password", value: "x" }],
    };
    const order = steps(given, {}, { memberships: [{ kind: "groups", name: "/old", id: "2" }] }).map((step) => step.do);
    expect(order).toEqual(["update user", "add group", "remove group", "set password"]);
  });
});

test.each([
  ["its label in another case", { userLabel: "phone" }, { userLabel: "PHONE" }, 0],
  [
    "its date, after the user renamed it",
    { userLabel: "phone", createdDate: 5 },
    { userLabel: "mine", createdDate: 5 },
    0,
  ],
  ["any label, when it has none", {}, { userLabel: "mine" }, 0],
  ["another label", { userLabel: "phone" }, { userLabel: "mine" }, 1],
  ["another type", {}, { type: "webauthn" }, 1],
])("an import beside a credential with %s", (_, wanted, stored, added) => {
  const plan = planImports({ imports: [{ type: "otp", ...wanted }], removals: [] }, [
    { id: "1", type: "otp", ...stored },
  ]);
  expect(plan.add).toHaveLength(added);
});
