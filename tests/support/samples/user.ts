import { QUICK_HASHING } from "../flows.js";
import { identityProviders } from "./parts.js";

export default {
  kind: "user",
  realm: {
    ...QUICK_HASHING,
    identityProviders,
    roles: { realm: [{ name: "role 0" }, { name: "role 1" }] },
    groups: [{ name: "group 0" }, { name: "group 1" }],
  },
  // Each version creates one user, deletes one, and changes the profile, memberships and password of a third.
  task: (n) => ({
    update_password: "on_change",
    password_key: "s3cret-key-for-labels",
    prune: ["groups", "realm_roles"],
    concurrency: 1,
    users: [sampleUser("mira", n), sampleUser(`temp${n % 2}`, n), { username: `temp${(n + 1) % 2}`, state: "absent" }],
  }),
  subject: { username: "mira" },
  withoutServer: [
    [{ users: [{ username: "twin" }, { username: "TWIN" }] }, "the same username"],
    [{ users: [{ username: "mira", credentials: [{ type: "password" }] }] }, "required, unless secret_data"],
  ],
  refused: [[{ users: [{ username: "mira", required_actions: ["DANCE"] }] }, "no required action 'DANCE'"]],
  typos: [
    [{ users: [{ username: "mira", groups: ["/grup 0"] }] }, "/group 0"],
    [{ users: [{ username: "mira", realm_roles: ["rol 0"] }] }, "role 0"],
    [{ users: [{ username: "mira", client_roles: { acount: ["view-profile"] } }] }, "account"],
    [{ users: [{ username: "mira", client_roles: { account: ["view-profil"] } }] }, "view-profile"],
    [{ users: [{ username: "mira", federated_identities: [{ provider: "githab", user_id: "1" }] }] }, "github"],
    [{ users: [{ service_account_client_id: "ansibel" }] }, "ansible"],
  ],
  async observe(realm) {
    const users = await realm.get("/users");
    const names = async (path) => (await realm.get(path)).map(({ name, type }) => name ?? type).sort();
    const observed = users.map(async ({ id, username, email, lastName }) => ({
      profile: [username, email, lastName],
      groups: await names(`/users/${id}/groups`),
      roles: await names(`/users/${id}/role-mappings/realm`),
      credentials: await names(`/users/${id}/credentials`),
      login: (await realm.logIn(username, `s3cret-of-${lastName}`)).status,
    }));
    return Promise.all(observed);
  },
};

function sampleUser(username, n) {
  return {
    username,
    email: `${username}@example.org`,
    first_name: username,
    last_name: `v${n}`,
    enabled: true,
    groups: [`/group ${n % 2}`],
    realm_roles: [`role ${n % 2}`],
    credentials: [{ type: "password", value: `s3cret-of-v${n}` }],
  };
}
