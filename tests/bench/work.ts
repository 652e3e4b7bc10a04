// What is timed. Each kind of work gives the tasks that do it, and its floor: the fewest bare requests that do the same.
// `prepare` runs untimed in a new realm; `repeatable` work leaves the realm as it found it. `connect()` is a new login.
import pMap from "p-map";
import { CONNECTIONS, readPages } from "./bare-client.js";

const range = (length) => Array.from({ length }, (_, index) => index);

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

export function unchangedUserTasks(count) {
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

export function newUsers(count) {
  return {
    ...USERS,
    changes: true,
    tasks: [{ users: range(count).map(userRow) }],
    legacyTasks: range(LEGACY_SAMPLE).map(userRow),
    legacyScale: count / LEGACY_SAMPLE,
    floor: (connect, realm) => createUsers(connect(), realm, count),
  };
}

export function unchangedUsers(count) {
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

/** Six steps, two of them sub-flows, for each of `blocks`. */
function flowSteps(blocks, cookie) {
  const step = (providerId, requirement = "REQUIRED") => ({ providerId, requirement });
  return range(blocks).flatMap((block) => [
    step("auth-cookie", cookie),
    {
      subFlow: `forms ${block}`,
      requirement: "ALTERNATIVE",
      authenticationExecutions: [
        step("auth-username-password-form"),
        {
          subFlow: `otp ${block}`,
          requirement: "CONDITIONAL",
          authenticationExecutions: [step("conditional-user-configured"), step("auth-otp-form")],
        },
      ],
    },
  ]);
}

/** Builds a flow and binds it. Gives the requests that would take `suffix` off its names. */
async function bindNewFlow(request, realm, steps, suffix) {
  const renames = [];
  async function build(alias, topLevel, children) {
    const flow = { alias, topLevel, providerId: "basic-flow" };
    const parentFlow = await request("POST", `/${realm}/authentication/flows`, { ...flow, alias: alias + suffix });
    renames.push(() => request("PUT", `/${realm}/authentication/flows/${parentFlow}`, flow));
    for (const [priority, { providerId, subFlow, requirement, authenticationExecutions }] of children.entries()) {
      const target = subFlow
        ? { authenticatorFlow: true, flowId: await build(subFlow, false, authenticationExecutions) }
        : { authenticator: providerId };
      await request("POST", `/${realm}/authentication/executions`, { parentFlow, priority, requirement, ...target });
    }
    return parentFlow;
  }
  await build("bench", true, steps);
  await request("PUT", `/${realm}`, { browserFlow: `bench${suffix}` });
  return renames;
}

export function swaps(count, blocks = 1) {
  const tasks = range(count).map((index) => ({
    alias: "bench",
    authenticationExecutions: flowSteps(blocks, index % 2 ? "ALTERNATIVE" : "DISABLED"),
  }));
  return {
    module: "authentication_v2",
    legacyModule: "keycloak_authentication_v2",
    repeatable: count % 2 === 0,
    changes: true,
    prepare: (request, realm) => bindNewFlow(request, realm, flowSteps(blocks, "ALTERNATIVE"), ""),
    tasks,
    legacyTasks: tasks,
    async floor(connect, realm) {
      for (const { authenticationExecutions } of tasks) {
        const request = connect();
        const [flows] = await Promise.all(
          ["flows", "flows/bench/executions"].map((path) => request("GET", `/${realm}/authentication/${path}`)),
        );
        const renames = await bindNewFlow(request, realm, authenticationExecutions, " new");
        await request("DELETE", `/${realm}/authentication/flows/${flows.find(({ alias }) => alias === "bench").id}`);
        for (const rename of renames) await rename();
      }
    },
  };
}

/** A third each of resources, role policies and permissions. */
export function newAuthorization(objects) {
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

export function unchangedAuthorization(objects) {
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
