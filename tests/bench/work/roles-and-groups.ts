// One import of everything is the fewest requests, but its time grows with the square of its size. The floors take the
// quickest bare way instead: a request for each role, and small imports of groups. Likewise, they read thousands by pages.
import pMap from "p-map";
import { CONNECTIONS, readPages } from "../bare-client.js";
import { ALONE, range } from "../rows.js";

const GROUPS_PER_IMPORT = 25;
const READ_AT_ONCE = 1000;

const roles = (count) => range(count).map((index) => ({ name: `role${index}`, description: `Number ${index}` }));
const groups = (count) =>
  range(count).map((index) => ({ name: `group${index}`, path: `/group${index}`, realmRoles: [`role${index}`] }));

function createRoles(request, realm, count) {
  return pMap(roles(count), (role) => request("POST", `/${realm}/roles`, role), { concurrency: CONNECTIONS });
}

function createGroups(request, realm, count) {
  const all = groups(count);
  const chunk = (index) => all.slice(index * GROUPS_PER_IMPORT, (index + 1) * GROUPS_PER_IMPORT);
  const send = (index) => request("POST", `/${realm}/partialImport`, { groups: chunk(index) });
  return pMap(range(count / GROUPS_PER_IMPORT), send, { concurrency: CONNECTIONS });
}

const newRoles = (count) => ({
  module: "role",
  changes: true,
  tasks: [{ roles: roles(count) }],
  floor: (connect, realm) => createRoles(connect(), realm, count),
});

const newGroups = (count) => ({
  module: "group",
  changes: true,
  prepare: (request, realm) => createRoles(request, realm, count),
  tasks: [{ groups: groups(count) }],
  floor: (connect, realm) => createGroups(connect(), realm, count),
});

const unchangedRoles = (count) => ({
  ...newRoles(count),
  repeatable: true,
  changes: false,
  prepare: (request, realm) => createRoles(request, realm, count),
  floor: (connect, realm) =>
    count > READ_AT_ONCE
      ? readPages(connect(), [`/${realm}/roles?briefRepresentation=false&`], count)
      : connect()("GET", `/${realm}/roles?briefRepresentation=false`),
});

const unchangedGroups = (count) => ({
  ...newGroups(count),
  repeatable: true,
  changes: false,
  prepare: (request, realm) => createRoles(request, realm, count).then(() => createGroups(request, realm, count)),
  floor: (connect, realm) =>
    count > READ_AT_ONCE
      ? readPages(connect(), [`/${realm}/groups?briefRepresentation=false&`], count)
      : connect()("POST", `/${realm}/partial-export?exportGroupsAndRoles=true`),
});

const rowsOf = (prefix, count, more = {}) =>
  Object.entries({
    "new roles": newRoles,
    "unchanged roles": unchangedRoles,
    "new groups with role mappings": newGroups,
    "unchanged groups with role mappings": unchangedGroups,
  }).map(([title, work]) => ({
    title: `${prefix}${count.toLocaleString("en")} ${title}`,
    work: work(count),
    who: ALONE,
    ...more,
  }));

export const rows = [...rowsOf("", 500), ...rowsOf("Tenfold: ", 5000, { rounds: 1 })];
