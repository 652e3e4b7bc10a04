// What the recorded realm holds: all that the samples' refusals and typos refer to. Record it again after a change.
// It has no user federation, since the modules would then suggest no usernames.
const named = (...names) => names.map((name) => ({ name }));

export const contents = {
  roles: { realm: named("clerk", "role 0", "role 1", "staff") },
  groups: named("admins", "group 0", "guests", "staff"),
  clients: [
    { clientId: "billing", secret: "s3cret-of-billing" },
    { clientId: "kiosk", publicClient: true },
    { clientId: "shop", secret: "s3cret-of-shop", serviceAccountsEnabled: true },
  ],
  users: [{ username: "mira", enabled: true, realmRoles: ["clerk"] }],
  identityProviders: [
    { alias: "github", providerId: "github", config: { clientId: "unused" } },
    { alias: "partner", providerId: "oidc", config: { clientId: "unused" } },
  ],
};
