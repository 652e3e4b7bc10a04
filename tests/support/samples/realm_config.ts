import { names } from "./parts.js";

export default {
  realm: { roles: { realm: [{ name: "clerk" }] }, groups: [{ name: "staff" }] },
  task: (n) => ({
    definition: {
      displayName: `v${n}`,
      clients: [{ clientId: "shop", secret: `s3cret-of-v${n}` }],
      groups: [{ name: "staff", realmRoles: n % 2 ? ["clerk"] : [] }],
    },
  }),
  subject: {},
  withoutServer: [
    [{ definition: '{"clients": [' }, "not valid JSON or YAML (line 1"],
    [{ definition: { clients: [{ clientId: "twin" }, { clientId: "twin" }] } }, "is also clients[0]"],
    [{ definition: { client: [] } }, "Did you mean 'clients'?"],
  ],
  refused: [[{ definition: { clients: [{ clientId: "a", defaultClientScopes: ["role_list"] }] } }, "is for saml"]],
  typos: [
    [{ definition: { groups: [{ name: "a", realmRoles: ["clerc"] }] } }, "clerk"],
    [{ definition: { browserFlow: "browsr" } }, "browser"],
    [{ definition: { scopeMappings: [{ client: "acount", roles: [] }] } }, "account"],
  ],
  async observe(realm) {
    const { id } = await realm.get("/group-by-path/staff");
    const roles = names(await realm.get(`/groups/${id}/role-mappings/realm`));
    return [(await realm.get()).displayName, (await realm.client("shop"))?.secret, roles];
  },
};
