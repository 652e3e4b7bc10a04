export default {
  kind: "group",
  realm: { roles: { realm: [{ name: "role 0" }, { name: "role 1" }] }, groups: [{ name: "staff" }] },
  task: (n) => ({
    name: "finance",
    attributes: { floor: n },
    realm_roles: [`role ${n % 2}`],
    prune: true,
  }),
  subject: { name: "finance" },
  withoutServer: [
    [{ path: "/staff/sales" }, "does not end in the name"],
    [{ sub_groups: [{ name: "twin" }, { name: "twin" }] }, "listed twice"],
    [{ sub_groups: ["long".repeat(64)] }, "255 characters or fewer"],
  ],
  refused: [[{ id: "no-such-id" }, "no group has the id"]],
  typos: [
    [{ realm_roles: ["rol 0"] }, "role 0"],
    [{ parents: [{ name: "staf" }] }, "/staff"],
    [{ client_roles: { acount: ["view-profile"] } }, "account"],
  ],
  async observe(realm) {
    const group = (await realm.get("/groups?briefRepresentation=false")).find(({ name }) => name === "finance");
    return group ? [group.attributes, group.realmRoles.sort()] : "gone";
  },
};
