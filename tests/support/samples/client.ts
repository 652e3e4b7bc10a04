import { claimMapper, names } from "./parts.js";

export default {
  kind: "client",
  realm: { roles: { realm: [{ name: "role 0" }, { name: "role 1" }] } },
  task: (n) => ({
    client_id: "shop",
    public_client: false,
    secret: `s3cret-of-v${n}`,
    service_accounts_enabled: true,
    protocol_mappers: [claimMapper(n)],
    optional_client_scopes: [n % 2 ? "phone" : "address"],
    client_scopes_behavior: "idempotent",
    service_account_roles: { realm_roles: [`role ${n % 2}`] },
    prune: true,
  }),
  subject: { client_id: "shop" },
  withoutServer: [
    [{ id: "." }, "cannot be . or .."],
    [{ protocol_mappers: [claimMapper(1), claimMapper(1)] }, "is also the name of"],
  ],
  refused: [[{ optional_client_scopes: ["role_list"] }, "is for saml"]],
  typos: [
    [{ optional_client_scopes: ["phon"] }, "phone"],
    [{ service_account_roles: { realm_roles: ["rol 0"] } }, "role 0"],
    [{ scope_mappings: { client_roles: { acount: ["view-profile"] } } }, "account"],
    [{ authentication_flow_binding_overrides: { browser_name: "browsr" } }, "browser"],
    [{ protocol_mappers: [{ name: "a", protocol_mapper: "oidc-audiance-mapper" }] }, "oidc-audience-mapper"],
  ],
  async observe(realm) {
    const client = await realm.client("shop");
    if (!client) return "gone";
    const account = await realm.get(`/clients/${client.id}/service-account-user`);
    const roles = names(await realm.get(`/users/${account.id}/role-mappings/realm`));
    return [client.secret, names(client.protocolMappers), client.optionalClientScopes, roles];
  },
};
