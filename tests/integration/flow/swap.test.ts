import { beforeAll, describe, expect, test } from "vitest";
import { sortedBy } from "../../../src/lib/util/collections.js";
import { isMap } from "../../../src/lib/util/json.js";
import { browserLogin, webClient } from "../../support/browser.js";
import {
  aliasesIn,
  configured,
  enforcerProfile,
  exportedSteps,
  exportRealm,
  QUICK_HASHING,
  step,
  subFlow,
} from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { killAfterWrite, startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const ALIAS = "guarded";
const REALM_FIELDS = [
  "browserFlow",
  "registrationFlow",
  "directGrantFlow",
  "resetCredentialsFlow",
  "dockerAuthenticationFlow",
  "firstBrokerLoginFlow",
];
const PROVIDER_FIELDS = ["firstBrokerLoginFlowAlias", "postBrokerLoginFlowAlias"];

/** Settings that a careless PUT of the realm, a client or an identity provider would lose. */
const FRAGILE_REALM = {
  ...QUICK_HASHING,
  oauth2DeviceCodeLifespan: 777,
  oauth2DevicePollingInterval: 7,
  attributes: { cibaExpiresIn: "333", parRequestUriLifespan: "99", custom: "kept" },
  smtpServer: { host: "127.0.0.1", from: "shop@example.org", auth: "true", user: "shop", password: "smtp-secret" },
  roles: { realm: [{ name: "banned" }] },
  users: [person("mira"), { ...person("mallory"), realmRoles: ["banned"] }],
  clients: [
    webClient("web"),
    {
      ...webClient("billing", { publicClient: false, secret: "billing-secret", serviceAccountsEnabled: true }),
      authorizationServicesEnabled: true,
      authorizationSettings: { resources: [{ name: "invoice" }], policies: [] },
    },
  ],
  identityProviders: [
    {
      alias: "partner",
      providerId: "github",
      config: { clientId: "id", clientSecret: "partner-secret", defaultScope: "user" },
    },
  ],
};

const BINDINGS = {
  realm: [
    "browser",
    "registration",
    "direct_grant",
    "reset_credentials",
    "docker_authentication",
    "first_broker_login",
  ],
  clients: ["browser", "direct_grant"].map((flow) => ({ client_id: "billing", flow })),
  identity_providers: ["first_login", "post_login"].map((flow) => ({ alias: "partner", flow })),
};

/** Each version lets mira in and turns mallory away; half of one would not. */
function version(number, conditions) {
  const denial = configured("deny-access-authenticator", "denial", { denyErrorMessage: `Denied by version ${number}` });
  return [
    subFlow("password", "REQUIRED", [step("auth-username-password-form")]),
    subFlow("ban", "CONDITIONAL", [
      ...conditions,
      configured("conditional-user-role", "is banned", { condUserRole: "banned" }),
      denial,
    ]),
  ];
}

/** Splits an export into the aliases that its bindings point at, and all that a swap must leave alone. */
function split({ authenticationFlows, authenticatorConfig, ...rest }) {
  const bound = [];
  const take = (holder, field, toAlias = (value) => value) => {
    bound.push(toAlias(holder[field]));
    delete holder[field];
  };
  const others = structuredClone(rest);
  for (const field of REALM_FIELDS) take(others, field);
  for (const field of PROVIDER_FIELDS) take(others.identityProviders[0], field);
  const overrides = others.clients.find(({ clientId }) => clientId === "billing").authenticationFlowBindingOverrides;
  for (const field of ["browser", "direct_grant"])
    take(overrides, field, (id) => authenticationFlows.find((flow) => flow.id === id)?.alias);
  for (const profile of others.clientProfiles.profiles) take(profile.executors[0].configuration, "auth-flow-alias");
  // The export gives lists in no fixed order, and on PostgreSQL the keys of maps too.
  const sorted = (_, value) => {
    if (Array.isArray(value)) return value.map((item) => JSON.stringify(item, sorted)).sort();
    return isMap(value) ? Object.fromEntries(sortedBy(Object.entries(value), ([key]) => key)) : value;
  };
  return { bound, others: JSON.parse(JSON.stringify(others, sorted)) };
}

const afterPassword = configured("conditional-sub-flow-executed", "after password", {
  flow_to_check: "password",
  check_result: "executed",
});

describe.each([
  { title: "a swap that ends with a rename", conditions: [], enforced: false },
  // Older servers have neither kind of reference.
  ...((await isAtLeast26(2))
    ? [{ title: "a swap there and back, for references by alias", conditions: [afterPassword], enforced: true }]
    : []),
])("$title", ({ conditions, enforced }) => {
  const realm = useRealm(FRAGILE_REALM);
  const flows = moduleIn("authentication_v2", realm);
  const declare = (number) => ({ alias: ALIAS, authenticationExecutions: version(number, conditions) });
  let current = 0;
  let settled;

  beforeAll(async () => {
    // The first PUT of a realm or client stores some defaults that were implicit until then.
    await realm.put("", await realm.get());
    const billing = await realm.client("billing");
    await realm.put(`/clients/${billing.id}`, billing);
    const before = await exportRealm(realm);
    await flows.succeed({ ...declare(current), bindings: BINDINGS });
    expect(split(await exportRealm(realm)).others).toEqual(split(before).others);
    if (enforced) {
      await realm.put("/client-policies/profiles", { profiles: [enforcerProfile(ALIAS)] });
      const conditions = [{ condition: "any-client", configuration: {} }];
      await realm.put("/client-policies/policies", {
        policies: [{ name: "all", enabled: true, conditions, profiles: ["enforced"] }],
      });
    }
    settled = await exportRealm(realm);
  });

  async function expectWhole(...versions) {
    const exported = await exportRealm(realm);
    const { bound, others } = split(exported);
    expect(others).toEqual(split(settled).others);
    for (const alias of new Set(bound)) {
      const text = JSON.stringify(exportedSteps(exported, alias) ?? null);
      expect(versions.map((number) => version(number, conditions))).toContainEqual(
        JSON.parse(text.replaceAll("_tmp_for_swap", "")),
      );
      for (const [, referred] of text.matchAll(/"flow_to_check":("[^"]+")/g))
        expect(text).toContain(`"subFlow":${referred}`);
    }
    for (const client of ["web", "billing"]) {
      expect((await browserLogin(realm, client, "mira")).loggedIn).toBe(true);
      expect((await browserLogin(realm, client, "mallory")).page).toMatch(
        new RegExp(`Denied by version (${versions.join("|")})\\b`),
      );
    }
    return exported;
  }

  async function expectSettled() {
    const exported = await expectWhole(current);
    expect(new Set(split(exported).bound)).toEqual(new Set([ALIAS]));
    expect(exportedSteps(exported, ALIAS)).toEqual(version(current, conditions));
    expect(aliasesIn(exported)).toEqual(aliasesIn(settled));
  }

  test("killed after each write in turn, logins stay whole and the next run finishes", {
    timeout: 900_000,
  }, async () => {
    const proxy = await startProxy();
    await flows.succeed({ ...declare(++current), auth_keycloak_url: proxy.url });
    const writeCount = proxy.writes().length;
    expect(writeCount).toBeGreaterThanOrEqual(enforced ? 35 : 20);
    for (let write = 1; write <= writeCount; write++) {
      const [old, interrupted] = [current, ++current];
      const result = await killAfterWrite(write, ({ url, signal }) =>
        flows.run({ ...declare(interrupted), auth_keycloak_url: url }, { signal }),
      );
      expect(result, `write ${write}`).toEqual({ killed: true });
      await expectWhole(old, interrupted);
      // The same declaration, a third one, or the old one again. The plan's property test crosses every write with all three.
      current = [interrupted, interrupted + 1, old][write % 3];
      await flows.succeed(declare(current));
      await expectSettled();
    }
  });

  test("with force_temporary_swap_flow_deletion: false, a leftover is named and stays", async () => {
    for (const [write, leftover] of [
      [2, /'guarded_tmp_for_swap_partial_\w+'/],
      [enforced ? 16 : 14, /'guarded_tmp_for_swap'/],
    ]) {
      const [old, interrupted] = [current, ++current];
      await killAfterWrite(write, ({ url, signal }) =>
        flows.run({ ...declare(interrupted), auth_keycloak_url: url }, { signal }),
      );
      const before = aliasesIn(await expectWhole(old, interrupted));
      expect((await flows.refuse({ ...declare(current), force_temporary_swap_flow_deletion: false })).msg).toMatch(
        leftover,
      );
      expect(aliasesIn(await exportRealm(realm))).toEqual(before);
      const { changes, diff } = await flows.converge(declare(current));
      expect(changes).toContainEqual({
        action: "delete",
        kind: "leftover",
        name: expect.stringContaining("guarded_tmp_for_swap"),
      });
      expect(diff.before).toContain("leftover guarded_tmp_for_swap");
      await expectSettled();
    }
  });

  test("a server error while building leaves nothing behind, and says what was written", async () => {
    const error = { status: 500, headers: { "content-type": "application/json" }, body: '{"error":"unknown_error"}' };
    const proxy = await startProxy({
      before: (request) => (request.isWrite && request.path.endsWith("/config") ? error : undefined),
    });
    const result = await flows.run({ ...declare(current + 1), auth_keycloak_url: proxy.url });
    expect(result).toMatchObject({
      failed: true,
      changed: true,
      status: 500,
      changes: [{ action: "create" }, { action: "delete" }],
    });
    expect(result.msg).toMatch(/Cannot create config .*unknown_error/);
    await expectSettled();
  });

  test("a flow that reads back wrong is never bound", async () => {
    const swallowed = { status: 204 };
    const proxy = await startProxy({
      before: ({ method, path }) => (method === "PUT" && path.endsWith("/executions") ? swallowed : undefined),
    });
    expect((await flows.run({ ...declare(current + 1), auth_keycloak_url: proxy.url })).msg).toContain(
      "did not read back",
    );
    await expectSettled();
  });

  test("of two runs at once, one finishes, and the other finishes or says why", async () => {
    for (const headStart of [0, 0, 150, 400]) {
      current++;
      const later = new Promise((resolve) => setTimeout(resolve, headStart)).then(() => flows.run(declare(current)));
      const results = await Promise.all([flows.run(declare(current)), later]);
      for (const { msg } of results.filter(({ failed }) => failed)) expect(msg).toMatch(/Another run|someone else/);
      await expectWhole(current - 1, current);
      await flows.succeed(declare(current));
      await expectSettled();
    }
  });
});
