import pMap from "p-map";
import { CONNECTIONS, readPages } from "../bare-client.js";
import { ALONE, PLAYBOOKS, range } from "../rows.js";

const profile = (index) => ({
  username: `user${index}`,
  email: `user${index}@example.org`,
  firstName: "Given",
  lastName: `Family${index}`,
  enabled: true,
});
const userRow = (index) => ({ ...profile(index), groups: [{ name: "staff" }] });

function createUsers(request, realm, count) {
  const create = (index) => request("POST", `/${realm}/users`, { ...profile(index), groups: ["/staff"] });
  return pMap(range(count), create, { concurrency: CONNECTIONS });
}

const USERS = { module: "user", legacyModule: "keycloak_user", realm: { groups: [{ name: "staff" }] } };
const LEGACY_SAMPLE = 40;

function unchangedUserTasks(count) {
  const tasks = range(count).map(userRow);
  return {
    ...USERS,
    repeatable: true,
    changes: false,
    prepare: (request, realm) => createUsers(request, realm, count),
    tasks,
    legacyTasks: tasks,
    async floor(connect, realm) {
      for (const { username } of tasks) {
        const request = connect();
        const [{ id }] = await request("GET", `/${realm}/users?exact=true&username=${username}`);
        await request("GET", `/${realm}/users/${id}/groups`);
      }
    },
  };
}

function unchangedRoleMappingTasks(count) {
  const tasks = range(count).map((index) => ({ target_username: `user${index}`, roles: [{ name: "clerk" }] }));
  const users = range(count).map((index) => ({ ...profile(index), realmRoles: ["clerk"] }));
  return {
    module: "user_rolemapping",
    legacyModule: "keycloak_user_rolemapping",
    realm: { roles: { realm: [{ name: "clerk" }] }, users },
    repeatable: true,
    changes: false,
    tasks,
    legacyTasks: tasks,
    async floor(connect, realm) {
      for (const { target_username } of tasks) {
        const request = connect();
        const [{ id }] = await request("GET", `/${realm}/users?exact=true&username=${target_username}`);
        await request("GET", `/${realm}/users/${id}/role-mappings/realm/composite`);
      }
    },
  };
}

function newUsers(count) {
  return {
    ...USERS,
    changes: true,
    tasks: [{ users: range(count).map(userRow) }],
    legacyTasks: range(LEGACY_SAMPLE).map(userRow),
    legacyScale: count / LEGACY_SAMPLE,
    floor: (connect, realm) => createUsers(connect(), realm, count),
  };
}

function unchangedUsers(count) {
  return {
    ...newUsers(count),
    repeatable: true,
    changes: false,
    prepare: (request, realm) => createUsers(request, realm, count),
    async floor(connect, realm) {
      const request = connect();
      const { id } = await request("GET", `/${realm}/group-by-path/staff`);
      await readPages(
        request,
        [`/${realm}/users?briefRepresentation=true&`, `/${realm}/groups/${id}/members?briefRepresentation=true&`],
        count,
      );
    },
  };
}

export const rows = [
  { title: "20 unchanged user tasks", headline: 7, work: unchangedUserTasks(20), who: PLAYBOOKS },
  { title: "20 unchanged user_rolemapping tasks", headline: 8, work: unchangedRoleMappingTasks(20), who: PLAYBOOKS },
  { title: "1,000 new users in a group", headline: 5, work: newUsers(1000), who: [...PLAYBOOKS, "executable"] },
  { title: "1,000 unchanged users", headline: 6, work: unchangedUsers(1000), who: [...PLAYBOOKS, "executable"] },
  { title: "Tenfold: 200 unchanged user tasks", work: unchangedUserTasks(200), who: ["playbook", "floor"], rounds: 1 },
  { title: "Tenfold: 10,000 new users", work: newUsers(10_000), who: ALONE, rounds: 3 },
  { title: "Tenfold: 10,000 unchanged users", work: unchangedUsers(10_000), who: ALONE, rounds: 3 },
  {
    title: "50 ms delay: an unchanged user",
    work: unchangedUserTasks(1),
    who: [...PLAYBOOKS, "executable"],
    delay: 50,
  },
  { title: "50 ms delay: 1,000 unchanged users", work: unchangedUsers(1000), who: ALONE, delay: 50 },
];
