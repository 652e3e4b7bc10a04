import { expect, test } from "vitest";
import { localPlay, playbook } from "../support/ansible.js";
import { QUICK_HASHING } from "../support/flows.js";
import { APP, newHolder, rolesInToken } from "../support/holders.js";
import { useRealm } from "../support/realm.js";

const realm = useRealm({
  ...QUICK_HASHING,
  clients: [APP, { clientId: "kiosk", fullScopeAllowed: false }],
  roles: { realm: [{ name: "clerk" }, { name: "lead" }], client: { kiosk: [{ name: "cashier" }] } },
  groups: [{ name: "staff" }],
});

test("tasks of community.general and middleware_automation run with only the collection's name changed", async () => {
  const username = await newHolder(realm, { groups: ["/staff"] });
  const mapper = { name: "address", protocol_mapper_type: "oidc-address-mapper" };
  const tasks = Object.entries({
    keycloak_user_rolemapping: { target_username: username, roles: [{ name: "lead" }] },
    keycloak_realm_rolemapping: { group_name: "staff", roles: [{ name: "clerk" }] },
    keycloak_client_rolemapping: { group_name: "staff", client_id: "kiosk", roles: [{ name: "cashier" }] },
    keycloak_identity_provider: {
      alias: "code",
      provider_id: "github",
      hide_on_login_page: true,
      config: { clientId: "shop", clientSecret: "s3cret" },
    },
    keycloak_client_scope: { name: "till", protocol_mappers: [mapper] },
    keycloak_client_rolescope: {
      target_client_id: "kiosk",
      role_owner_client_id: "account",
      role_names: ["view-profile"],
    },
    keycloak_client_scope_rolemappings: { client_scope_id: "till", role_names: ["clerk"] },
    keycloak_client_scope_type: { client_id: "kiosk", optional_client_scopes: ["till"] },
  }).map(([name, args]) => ({ [`realmkit.keycloak.${name}`]: args, register: "last" }));
  const check = { "ansible.builtin.assert": { that: "last.end_state.optional_client_scopes == ['till']" } };

  expect((await playbook(localPlay(realm.connection, [...tasks, check]))).changed).toBe(tasks.length);
  expect(await rolesInToken(realm, username)).toEqual(["clerk", "kiosk/cashier", "lead"]);
  expect(await realm.get("/identity-provider/instances/code")).toMatchObject({ hideOnLogin: true });
  const [scope] = (await realm.get("/client-scopes")).filter(({ name }) => name === "till");
  expect(scope.protocolMappers).toMatchObject([{ protocolMapper: "oidc-address-mapper" }]);
  expect(await realm.get(`/client-scopes/${scope.id}/scope-mappings/realm`)).toMatchObject([{ name: "clerk" }]);
  const mappings = await realm.get(`/clients/${(await realm.client("kiosk")).id}/scope-mappings`);
  expect(mappings.clientMappings.account.mappings).toMatchObject([{ name: "view-profile" }]);
});
