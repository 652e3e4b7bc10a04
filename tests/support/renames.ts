// A realm in which everything that can hold a name does, under either of two sets of names.
import { isAtLeast26, keycloak } from "./server.js";

/** Older servers have no conditions on scopes and sub-flows, so only the denials by role are tried there. */
export const hasAllConditions = await isAtLeast26(2);

export const OLD = {
  ...{ role: "banned", client: "shop", clientRole: "orders.blocked", scope: "risky", optionalScope: "trusted" },
  ...{ flow: "gate", subFlow: "probe", group: "staff", subGroup: "tills" },
};
export const NEW = {
  ...{ role: "Banned", client: "store", clientRole: "orders.barred", scope: "unsafe", optionalScope: "vetted" },
  ...{ flow: "door", subFlow: "screen", group: "people", subGroup: "desks" },
};

export const mapper = (name, protocolMapper, config) => ({
  name,
  protocol: "openid-connect",
  protocolMapper,
  config: { "access.token.claim": "true", ...config },
});

const step = (authenticator, authenticatorConfig = undefined) => ({
  authenticator,
  authenticatorConfig,
  requirement: "REQUIRED",
});
const subFlow = (flowAlias) => ({ flowAlias, authenticatorFlow: true, requirement: "CONDITIONAL" });
const flow = (alias, steps, topLevel = false) => ({
  alias,
  providerId: "basic-flow",
  topLevel,
  builtIn: false,
  authenticationExecutions: steps.map((one, priority) => ({ ...one, priority })),
});

/** A direct grant flow that needs no password. Each of its conditions denies the login. */
export function gate(names) {
  const role = (condUserRole, negate = "false") => ["conditional-user-role", { condUserRole, negate }];
  const scope = (client_scope, negate = "false") => ["conditional-client-scope", { client_scope, negate }];
  const denials = {
    "by role": [role(names.role)],
    "by client role": [role(`${names.client}.${names.clientRole}`)],
    "without role": [role(`${names.client}.buyer`, "true")],
    "by scope": [scope(names.scope)],
    "without scope": [role("guest"), scope(names.optionalScope, "true")],
    "by client": [role("outsider"), scope(names.client)],
    "by sub-flow": [
      role("suspect"),
      ["conditional-sub-flow-executed", { flow_to_check: names.subFlow, check_result: "executed" }],
    ],
  };
  const entries = Object.entries(denials).filter(([alias]) => hasAllConditions || alias.endsWith("role"));
  const conditionsOf = (alias, list) => list.map(([provider], index) => step(provider, `${alias} ${index}`));
  return {
    authenticationFlows: [
      flow(
        names.flow,
        [step("direct-grant-validate-username"), ...[names.subFlow, ...entries.map(([alias]) => alias)].map(subFlow)],
        true,
      ),
      flow(names.subFlow, [step("conditional-user-role", "is suspect"), step("allow-access-authenticator")]),
      ...entries.map(([alias, list]) => flow(alias, [...conditionsOf(alias, list), step("deny-access-authenticator")])),
    ],
    authenticatorConfig: [
      { alias: "is suspect", config: { condUserRole: "suspect" } },
      ...entries.flatMap(([alias, list]) => list.map(([, config], index) => ({ alias: `${alias} ${index}`, config }))),
    ],
  };
}

/** With `former`, each object says where it comes from. */
export function objects(names, former = undefined) {
  const moved = (key) => former && { movedFrom: former[key] };
  const client = (clientId, fields) => ({ clientId, publicClient: true, directAccessGrantsEnabled: true, ...fields });
  const scopes = { defaultClientScopes: ["basic", "roles"], optionalClientScopes: [names.optionalScope] };
  const { authenticationFlows, authenticatorConfig } = gate(names);
  Object.assign(authenticationFlows[0], moved("flow"));
  Object.assign(authenticationFlows[1], moved("subFlow"));
  return {
    authenticationFlows,
    authenticatorConfig,
    directGrantFlow: names.flow,
    roles: {
      realm: [{ name: names.role, ...moved("role") }, ...["guest", "outsider", "suspect"].map((name) => ({ name }))],
      client: { [names.client]: [{ name: names.clientRole, ...moved("clientRole") }, { name: "buyer" }] },
    },
    clientScopes: ["scope", "optionalScope"].map((key) => ({
      name: names[key],
      protocol: "openid-connect",
      ...moved(key),
    })),
    clients: [
      client(names.client, { ...scopes, ...moved("client") }),
      client("kiosk", scopes),
      client("legacy", { ...scopes, defaultClientScopes: [names.scope] }),
    ],
  };
}

export function people(names) {
  const user = (username, realmRoles = [], ofClient = ["buyer"]) => ({
    ...{ username, enabled: true, email: `${username}@example.org`, firstName: username, lastName: "Example" },
    realmRoles,
    clientRoles: { [names.client]: ofClient },
  });
  return [
    user("olga"),
    user("ben", [names.role]),
    user("cleo", [], ["buyer", names.clientRole]),
    user("nora", [], []),
    user("gus", ["guest"]),
    user("otto", ["outsider"]),
    user("sam", ["suspect"]),
  ];
}

/** The claims of the access token, or undefined if the login is refused. A denial answers with a page. */
export async function claimsOf(realm, username, client_id, form = {}) {
  const body = new URLSearchParams({ grant_type: "password", client_id, username, ...form });
  const response = await fetch(`${keycloak.url}/realms/${realm.name}/protocol/openid-connect/token`, {
    method: "POST",
    body,
  });
  const text = await response.text();
  if (response.status >= 500) throw new Error(`The login of ${username} failed: ${text}`);
  return response.ok
    ? JSON.parse(Buffer.from(JSON.parse(text).access_token.split(".")[1], "base64url").toString())
    : undefined;
}

/** Who gets in, of one ordinary user and one for each denial of `gate`. */
export async function admitted(realm) {
  const { clientId } = (await realm.get("/clients")).find((one) =>
    [OLD.client, NEW.client, "mall"].includes(one.clientId),
  );
  const logins = ["olga", "ben", "cleo", "nora"].map((name) => [name, "kiosk"]);
  if (hasAllConditions) logins.push(["gus", "kiosk"], ["sam", "kiosk"], ["olga", "legacy"], ["otto", clientId]);
  const claims = await Promise.all(logins.map(([username, client]) => claimsOf(realm, username, client)));
  return logins.filter((_login, index) => claims[index]).map((login) => login.join(" at "));
}
