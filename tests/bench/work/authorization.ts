import { ALONE, range } from "../rows.js";

/** A third each of resources, role policies and permissions. */
function newAuthorization(objects) {
  const numbers = range(objects / 3);
  const resources = numbers.map((n) => ({ name: `resource ${n}`, uris: [`/things/${n}`] }));
  const permissions = numbers.map((n) => ({
    name: `permission ${n}`,
    resources: [`resource ${n}`],
    policies: [`policy ${n}`],
  }));
  const policies = numbers.map((n) => ({ name: `policy ${n}`, type: "role", roles: ["clerk"] }));
  const roles = JSON.stringify([{ id: "clerk", required: false }]);
  const imported = {
    resources,
    policies: [
      ...policies.map(({ name, type }) => ({ name, type, config: { roles } })),
      ...permissions.map((permission) => ({ ...permission, type: "resource" })),
    ],
  };
  return {
    module: "client_authz",
    realm: {
      roles: { realm: [{ name: "clerk" }] },
      clients: [{ clientId: "billing", serviceAccountsEnabled: true, authorizationServicesEnabled: true }],
    },
    changes: true,
    tasks: [{ client_id: "billing", resources, policies, permissions }],
    floor: (connect, realm) => toResourceServer(connect(), realm, "POST", "import", imported),
  };
}

function unchangedAuthorization(objects) {
  const work = newAuthorization(objects);
  return {
    ...work,
    repeatable: true,
    changes: false,
    prepare: (request, realm) => work.floor(() => request, realm),
    floor: (connect, realm) => toResourceServer(connect(), realm, "GET", "settings"),
  };
}

async function toResourceServer(request, realm, method, endpoint, body = undefined) {
  const [{ id }] = await request("GET", `/${realm}/clients?clientId=billing`);
  await request(method, `/${realm}/clients/${id}/authz/resource-server/${endpoint}`, body);
}

export const rows = [
  { title: "300 new authorization objects", headline: 11, work: newAuthorization(300), who: ["playbook", ...ALONE] },
  { title: "300 unchanged authorization objects", work: unchangedAuthorization(300), who: ["playbook", ...ALONE] },
  { title: "Tenfold: 3,000 new authorization objects", work: newAuthorization(3000), who: ALONE, rounds: 1 },
  {
    title: "Tenfold: 3,000 unchanged authorization objects",
    work: unchangedAuthorization(3000),
    who: ALONE,
    rounds: 3,
  },
  {
    title: "50 ms delay: 300 unchanged authorization objects",
    work: unchangedAuthorization(300),
    who: ALONE,
    delay: 50,
  },
];
