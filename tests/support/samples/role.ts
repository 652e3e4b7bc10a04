import { names } from "./parts.js";

export default {
  kind: "role",
  realm: { roles: { realm: [{ name: "role 0" }, { name: "role 1" }] }, clients: [{ clientId: "billing" }] },
  task: (n) => ({
    name: "manager",
    description: `v${n}`,
    attributes: { level: n },
    composites: [`role ${n % 2}`, { name: `role ${(n + 1) % 2}`, state: "absent" }],
  }),
  subject: { name: "manager" },
  withoutServer: [
    [{ composites: ["a", { name: "a", state: "absent" }] }, "both present and"],
    [{ prune: ["roles"] }, "list under roles"],
  ],
  refused: [
    [{ name: ".." }, "never find it again"],
    [{ client_id: "realm-management" }, "lets nobody create or change"],
  ],
  typos: [
    [{ composites: ["rol 0"] }, "role 0"],
    [{ composites: [{ name: "approver", client_id: "biling" }] }, "billing"],
    [{ client_id: "biling" }, "billing"],
  ],
  async observe(realm) {
    const role = (await realm.get("/roles?briefRepresentation=false")).find(({ name }) => name === "manager");
    if (!role) return "gone";
    return [role.description, role.attributes, names(await realm.get("/roles/manager/composites"))];
  },
};
