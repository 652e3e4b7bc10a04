/** What permissions can be about, with the scopes of Keycloak 26.7. `kind` is that of the objects' addresses. */
export const RESOURCE_TYPES = {
  users: {
    kind: "user",
    scopes: ["view", "manage", "impersonate", "map-roles", "manage-group-membership", "reset-password"],
  },
  groups: {
    kind: "group",
    scopes: [
      "view",
      "manage",
      "view-members",
      "manage-members",
      "impersonate-members",
      "manage-membership",
      "manage-membership-of-members",
    ],
  },
  clients: { kind: "client", scopes: ["view", "manage", "map-roles", "map-roles-client-scope", "map-roles-composite"] },
  roles: { kind: "role", scopes: ["map-role", "map-role-client-scope", "map-role-composite"] },
  organizations: { kind: "organization", scopes: ["view", "manage"] },
};

export type ResourceType = keyof typeof RESOURCE_TYPES;

/** For each scope of a group that also decides on its members, the members' own scope. */
export const MEMBER_SCOPES = new Map([
  ["view-members", "view"],
  ["manage-members", "manage"],
  ["impersonate-members", "impersonate"],
  ["manage-membership-of-members", "manage-group-membership"],
]);

/** `Users`. It is also the name of the resource that stands for all objects of the type. */
export function serverNameOf(type: string): string {
  return type.charAt(0).toUpperCase() + type.slice(1);
}
