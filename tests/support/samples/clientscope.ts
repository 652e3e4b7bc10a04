import { claimMapper, names } from "./parts.js";

export default {
  kind: "client-scope",
  realm: { roles: { realm: [{ name: "role 0" }, { name: "role 1" }] } },
  task: (n) => ({
    name: "orders",
    description: `v${n}`,
    type: n % 2 ? "default" : "optional",
    protocol_mappers: [claimMapper(n)],
    scope_mappings: { realm_roles: [`role ${n % 2}`] },
    prune: true,
  }),
  subject: { name: "orders" },
  withoutServer: [
    [{ id: ".." }, "cannot be . or .."],
    [{ scope_mappings: { realm_roles: ["a", { name: "a", state: "absent" }] } }, "both present and"],
  ],
  refused: [[{ name: "two words" }, "without spaces"]],
  typos: [
    [{ scope_mappings: { realm_roles: ["rol 0"] } }, "role 0"],
    [{ protocol_mappers: [{ name: "a", protocol_mapper: "oidc-audiance-mapper" }] }, "oidc-audience-mapper"],
  ],
  async observe(realm) {
    const scope = (await realm.get("/client-scopes")).find(({ name }) => name === "orders");
    if (!scope) return "gone";
    const lists = [
      "/default-default-client-scopes",
      "/default-optional-client-scopes",
      `/client-scopes/${scope.id}/scope-mappings/realm`,
    ].map(async (path) => names(await realm.get(path)));
    return [scope.description, names(scope.protocolMappers), ...(await Promise.all(lists))];
  },
};
