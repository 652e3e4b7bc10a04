// Someone else changes roles and groups between a run's plan and its writes.
import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const groupsHaveDescriptions = await isAtLeast26(3);
const DETAILS = { description: "old", attributes: { team: ["a"] } };
const realm = useRealm({
  roles: { realm: [{ name: "clerk", ...DETAILS }] },
  groups: [{ name: "sales", ...(groupsHaveDescriptions && DETAILS) }],
});

/** Runs a task, and calls `edit` once, when the first request that `matches` has been answered or is about to be sent. */
async function runWhile(moment, matches, edit, module, task) {
  let edited;
  const hook = async (request) => {
    if (matches(request)) edited ??= edit();
    await edited;
  };
  const proxy = await startProxy({ [moment]: hook });
  const result = await moduleIn(module, realm).run({ ...task, auth_keycloak_url: proxy.url });
  expect(edited).toBeDefined();
  return result;
}

const KINDS = {
  role: {
    read: () => realm.get("/roles/clerk"),
    write: (record) => realm.put("/roles/clerk", record),
    inDefinition: (role) => ({ roles: { realm: [role] } }),
    name: "clerk",
  },
  group: {
    read: () => realm.get("/group-by-path/sales"),
    write: (record) => realm.put(`/groups/${record.id}`, record),
    inDefinition: (group) => ({ groups: [group] }),
    name: "sales",
  },
};

test.each(groupsHaveDescriptions ? ["role", "group"] : ["role"])(
  "an edit to a %s survives a run that changes something else",
  async (module) => {
    const { read, write, inDefinition, name } = KINDS[module];
    const adding =
      (key, fields = {}) =>
      async () => {
        const record = await read();
        await write({ ...record, ...fields, attributes: { ...record.attributes, [key]: ["theirs"] } });
      };
    const isWrite = (request) => request.isWrite;
    const isExport = ({ path }) => path.includes("partial-export");

    await runWhile("before", isWrite, adding("first"), module, { name, description: "new" });
    expect(await read()).toMatchObject({ description: "new", attributes: { first: ["theirs"] } });

    const definition = inDefinition({ name, attributes: { team: ["b"] } });
    await runWhile("after", isExport, adding("second", { description: "theirs" }), "realm_config", { definition });
    const { description, attributes } = await read();
    expect([description, attributes]).toEqual(["theirs", { team: ["b"], first: ["theirs"], second: ["theirs"] }]);
  },
);

test.each([
  ["group", 12, { realm_roles: ["clerk"], sub_groups: ["inner"] }],
  ["role", 12, { composites: ["clerk"] }],
  ["group", 2, { realm_roles: ["clerk"] }],
  ["role", 2, { composites: ["clerk"] }],
])("a %s among %i new ones that someone creates meanwhile is not called created", async (module, count, fields) => {
  const rows = Array.from({ length: count }, (_, index) => ({ name: `of-${count}-${index}`, ...fields }));
  const taken = rows[1].name;
  const task = { [`${module}s`]: rows };
  const create = () => realm.post(`/${module}s`, { name: taken });
  const { failed, msg, changes = [] } = await runWhile("before", (request) => request.isWrite, create, module, task);

  expect([failed, msg]).toEqual([true, expect.stringMatching(new RegExp(`${taken}'.*again`))]);
  // What the first run did and what the second one does are together what the task declares, each once.
  const rest = (await moduleIn(module, realm).succeed(task)).changes;
  const created = [...changes, ...rest].filter(({ action }) => action === "create").map(({ name }) => name);
  expect(created).toHaveLength(count * (fields.sub_groups ? 2 : 1) - 1);
  expect(created.filter((name) => name.endsWith(taken))).toEqual([]);
  expect([...changes, ...rest].filter(({ action }) => action === "add")).toHaveLength(count);
});

test("a definition heeds a skipped role too, but not the skips of an import that it had to repeat", async () => {
  const definitionOf = (prefix) => ({
    roles: { realm: Array.from({ length: 12 }, (_, index) => ({ name: `${prefix}-${index}` })) },
  });
  const isImport = ({ path }) => path.includes("partialImport");
  const create = () => realm.post("/roles", { name: "raced-3" });
  const raced = await runWhile("before", isImport, create, "realm_config", { definition: definitionOf("raced") });
  expect([raced.failed, raced.msg, raced.changes.length]).toEqual([true, expect.stringContaining("'raced-3'"), 11]);

  const proxy = await startProxy({
    after: (request) => (request === proxy.requests.find(isImport) ? "drop" : undefined),
  });
  const task = { definition: definitionOf("repeated"), auth_keycloak_url: proxy.url };
  expect((await moduleIn("realm_config", realm).succeed(task)).changes).toHaveLength(12);
  expect(proxy.requests.filter(isImport)).toHaveLength(2);
});
