import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { splitDefinition } from "../../../src/definition/adopt/split.js";
import { fileText } from "../../../src/definition/adopt/write.js";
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

export function unchangedRealm(scale) {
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

/** An exact review of YAML files. The folder is as adopting writes it: a file for each client, and three more. */
function reviewOfFiles(scale) {
  const work = unchangedRealm(scale);
  const { definition } = work.exactTasks[0];
  const scratch = join(tmpdir(), `realmkit-bench-${process.pid}`);
  const reviewOf = (entry) => [{ definition_files: [join(scratch, entry)], variables: {}, exact: true }];
  const inFolder = [...splitDefinition(definition)].map(([path, content]) => [`realm/${path}`, content]);
  return {
    ...work,
    tasks: reviewOf("realm"),
    wholeTasks: reviewOf("whole.yml"),
    prepare(request, realm) {
      for (const [path, content] of [["whole.yml", definition], ...inFolder]) {
        mkdirSync(dirname(join(scratch, path)), { recursive: true });
        writeFileSync(join(scratch, path), fileText(content));
      }
      return work.prepare(request, realm);
    },
    cleanUp: () => rmSync(scratch, { recursive: true }),
  };
}

const ALL = ["playbook", "legacy", ...ALONE];

export const rows = [
  { title: "A realm's 200 objects, new", headline: 3, work: fillRealm(1), who: ALL },
  { title: "A realm's 200 objects, unchanged", headline: 4, work: unchangedRealm(1), who: ALL },
  { title: "An exact review of those 200", work: unchangedRealm(1), who: [...ALONE, "exact"], rounds: 11 },
  {
    title: "An exact review of 200 objects in files",
    headline: 1,
    work: reviewOfFiles(1),
    who: ["playbook", "debug"],
    rounds: 11,
  },
  {
    title: "Tenfold: an exact review of 2,000 objects in 603 files",
    headline: 2,
    work: reviewOfFiles(10),
    who: ["playbook", "oneFile"],
    rounds: 11,
  },
  { title: "Tenfold: a realm's 2,000 objects, new", work: fillRealm(10), who: ALONE, rounds: 1 },
  {
    title: "Tenfold: a realm's 2,000 objects, unchanged",
    work: unchangedRealm(10),
    who: [...ALONE, "exact"],
    rounds: 11,
  },
];
