import pMap from "p-map";
import { CONNECTIONS } from "../bare-client.js";
import { ALONE } from "../rows.js";
import { unchangedRealm } from "./realm.js";

const viewer = { username: "viewer", password: "password-of-the-viewer" };
const user = {
  username: viewer.username,
  enabled: true,
  email: "viewer@example.org",
  firstName: "Vera",
  lastName: "Viewer",
  credentials: [{ type: "password", value: viewer.password }],
  clientRoles: { "realm-management": ["view-realm", "view-clients", "view-users", "view-identity-providers"] },
};

/** The requests that tell a viewer what an export has, each as soon as its id is known. */
function readKindByKind(request, realm) {
  const get = (path) => request("GET", `/${realm}${path}`);
  const getEach = async (items, pathOf) =>
    (await pMap(items, (item) => get(pathOf(item)), { concurrency: CONNECTIONS })).flat();
  const full = "briefRepresentation=false";
  const clients = get("/clients");

  async function roles() {
    const lists = await Promise.all([
      get(`/roles?${full}`),
      getEach(await clients, ({ id }) => `/clients/${id}/roles?${full}`),
    ]);
    await getEach(
      lists.flat().filter(({ composite }) => composite),
      ({ id }) => `/roles-by-id/${id}/composites`,
    );
  }

  async function scopeMappings() {
    const [ofClients, scopes] = await Promise.all([clients, get("/client-scopes")]);
    const holders = [...ofClients.map(({ id }) => `clients/${id}`), ...scopes.map(({ id }) => `client-scopes/${id}`)];
    await getEach(holders, (holder) => `/${holder}/scope-mappings`);
  }

  async function flows() {
    const nesting = (await get("/authentication/flows")).filter(({ authenticationExecutions }) =>
      authenticationExecutions.some(({ flowAlias }) => flowAlias),
    );
    const steps = await getEach(
      nesting,
      ({ alias }) => `/authentication/flows/${encodeURIComponent(alias)}/executions`,
    );
    const parts = steps.flatMap(({ flowId, authenticationConfig }) => [
      ...(flowId ? [`flows/${flowId}`] : []),
      ...(authenticationConfig ? [`config/${authenticationConfig}`] : []),
    ]);
    await getEach(parts, (part) => `/authentication/${part}`);
  }

  const lists = [
    ...["", "/localization", "/components", "/identity-provider/instances", "/authentication/required-actions"],
    ...["/default-default-client-scopes", "/default-optional-client-scopes"],
    `/groups?search=%20&${full}&subGroupsCount=false`,
  ];
  return Promise.all([request("GET", "/../serverinfo"), ...lists.map(get), roles(), scopeMappings(), flows()]);
}

function viewersPlan(scale) {
  const work = unchangedRealm(scale);
  return {
    ...work,
    account: (realm) => ({ ...viewer, realm }),
    tasks: [{ ...work.tasks[0], _ansible_check_mode: true }],
    async prepare(request, realm) {
      await work.prepare(request, realm);
      await request("POST", `/${realm}/partialImport`, { users: [user] });
    },
    floor: (connect, realm) => readKindByKind(connect(), realm),
  };
}

export const rows = [
  { title: "A viewer's plan of a realm's 200 objects", work: viewersPlan(1), who: ALONE, rounds: 11 },
  { title: "Tenfold: a viewer's plan of 2,000 objects", work: viewersPlan(10), who: ALONE },
];
