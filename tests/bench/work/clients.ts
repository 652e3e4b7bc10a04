import pMap from "p-map";
import { PLAYBOOKS, range } from "../rows.js";

function unchangedClientTasks(count) {
  const tasks = range(count).map((index) => ({
    clientId: `client${index}`,
    publicClient: true,
    redirectUris: [`http://127.0.0.1/app${index}/*`],
  }));
  return {
    module: "client",
    legacyModule: "keycloak_client",
    repeatable: true,
    changes: false,
    prepare: (request, realm) =>
      pMap(tasks, (client) => request("POST", `/${realm}/clients`, client), { concurrency: 1 }),
    tasks,
    legacyTasks: tasks,
    async floor(connect, realm) {
      for (const { clientId } of tasks) await connect()("GET", `/${realm}/clients?clientId=${clientId}`);
    },
  };
}

export const rows = [
  { title: "20 unchanged client tasks", headline: 9, work: unchangedClientTasks(20), who: PLAYBOOKS },
];
