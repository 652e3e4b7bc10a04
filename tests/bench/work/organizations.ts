// The server has no bulk call for organizations: each one, and each member, takes a request.
import pMap from "p-map";
import { CONNECTIONS, readPages } from "../bare-client.js";
import { ALONE, range } from "../rows.js";

const MEMBERS = 10;
const USERS_PER_IMPORT = 500;

const inParallel = (items, send) => pMap(items, send, { concurrency: CONNECTIONS });
const organizations = (count) =>
  range(count).map((index) => ({
    name: `customer${index}`,
    domains: [{ name: `customer${index}.example` }],
    members: range(MEMBERS).map((member) => `user${index}-${member}`),
  }));

async function createUsers(request, realm, count) {
  const users = organizations(count).flatMap(({ members }) => members.map((username) => ({ username, enabled: true })));
  while (users.length > 0)
    await request("POST", `/${realm}/partialImport`, { users: users.splice(0, USERS_PER_IMPORT) });
}

async function createOrganizations(request, realm, count) {
  const users = await readPages(request, [`/${realm}/users?briefRepresentation=true&`], count * MEMBERS);
  const ids = new Map(users.flat().map(({ username, id }) => [username, id]));
  await inParallel(organizations(count), async ({ members, ...organization }) => {
    const id = await request("POST", `/${realm}/organizations`, organization);
    for (const username of members) await request("POST", `/${realm}/organizations/${id}/members`, ids.get(username));
  });
}

export const newOrganizations = (count) => ({
  module: "organization",
  realm: { organizationsEnabled: true },
  changes: true,
  prepare: (request, realm) => createUsers(request, realm, count),
  tasks: [{ organizations: organizations(count) }],
  floor: (connect, realm) => createOrganizations(connect(), realm, count),
});

export const unchangedOrganizations = (count) => ({
  ...newOrganizations(count),
  repeatable: true,
  changes: false,
  prepare: (request, realm) =>
    createUsers(request, realm, count).then(() => createOrganizations(request, realm, count)),
  async floor(connect, realm) {
    const request = connect();
    const pages = await readPages(request, [`/${realm}/organizations?briefRepresentation=false&`], count);
    await inParallel(pages.flat(), ({ id }) =>
      request("GET", `/${realm}/organizations/${id}/members?max=${2 * MEMBERS}`),
    );
  },
});

const rowsOf = (prefix, count, more = {}) =>
  Object.entries({ new: newOrganizations, unchanged: unchangedOrganizations }).map(([state, work]) => ({
    title: `${prefix}${count.toLocaleString("en")} ${state} organizations with ${MEMBERS} members each`,
    work: work(count),
    who: ALONE,
    ...more,
  }));

export const rows = [...rowsOf("", 200), ...rowsOf("Tenfold: ", 2000, { rounds: 1 })];
