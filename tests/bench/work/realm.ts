import { ALONE, range } from "../rows.js";

function objects(scale) {
  const mapper = {
    name: "audience",
    protocol: "openid-connect",
    protocolMapper: "oidc-audience-mapper",
    config: { "included.custom.audience": "shop", "access.token.claim": "true" },
  };
  return {
    clients: range(60 * scale).map((index) => ({
      clientId: `client${index}`,
      protocol: "openid-connect",
      publicClient: true,
      redirectUris: [`http://127.0.0.1/app${index}/*`],
      protocolMappers: [mapper],
    })),
    roles: { realm: range(80 * scale).map((index) => ({ name: `role${index}` })) },
    groups: range(60 * scale).map((index) => ({
      name: `group${index}`,
      path: `/group${index}`,
      realmRoles: [`role${index}`],
    })),
  };
}

/** community.general takes a task for each object, and one more for each group's roles. Every tenth is run. */
function legacyTasks({ clients, roles, groups }) {
  const sample = (list, module, argsOf) => list.slice(0, list.length / 10).map((one) => ({ module, ...argsOf(one) }));
  return [
    ...sample(clients, "keycloak_client", (client) => client),
    ...sample(roles.realm, "keycloak_role", (role) => role),
    ...sample(groups, "keycloak_group", ({ name }) => ({ name })),
    ...sample(groups, "keycloak_realm_rolemapping", ({ name, realmRoles }) => ({
      group_name: name,
      roles: [{ name: realmRoles[0] }],
    })),
  ];
}

function fillRealm(scale) {
  const definition = objects(scale);
  return {
    module: "realm_config",
    changes: true,
    tasks: [{ definition }],
    legacyTasks: legacyTasks(definition),
    legacyScale: 10,
    floor: (connect, realm) => connect()("POST", `/${realm}/partialImport`, definition),
  };
}

function unchangedRealm(scale) {
  const work = fillRealm(scale);
  const { definition } = work.tasks[0];
  // The server gives a new client these, but not an imported one.
  const attributes = {
    "backchannel.logout.session.required": "true",
    "backchannel.logout.revoke.offline.tokens": "false",
  };
  const clients = definition.clients.map((client) => ({ ...client, attributes }));
  return {
    ...work,
    repeatable: true,
    changes: false,
    exactTasks: [{ definition: { ...definition, enabled: true }, exact: true }],
    prepare: (request, realm) => request("POST", `/${realm}/partialImport`, { ...definition, clients }),
    floor: (connect, realm) =>
      connect()("POST", `/${realm}/partial-export?exportClients=true&exportGroupsAndRoles=true`),
  };
}

const ALL = ["playbook", "legacy", ...ALONE];

export const rows = [
  { title: "A realm's 200 objects, new", work: fillRealm(1), who: ALL },
  { title: "A realm's 200 objects, unchanged", work: unchangedRealm(1), who: ALL },
  { title: "An exact review of those 200", work: unchangedRealm(1), who: [...ALONE, "exact"], rounds: 11 },
  { title: "Tenfold: a realm's 2,000 objects, new", work: fillRealm(10), who: ALONE, rounds: 1 },
  {
    title: "Tenfold: a realm's 2,000 objects, unchanged",
    work: unchangedRealm(10),
    who: [...ALONE, "exact"],
    rounds: 11,
  },
];
