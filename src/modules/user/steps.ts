import type { Change } from "../../lib/ansible/task.js";
import type { Credential } from "../../lib/keycloak/credentials.js";
import type { IdentityLink } from "../../lib/keycloak/identity-links.js";
import type { UserRepresentation } from "../../lib/keycloak/users.js";
import type { DesiredPassword, Membership } from "./model.js";
import type { Plan } from "./plan.js";
import { profileUpdate, withoutEmpty } from "./plan-profile.js";

type Write =
  | { do: "delete" }
  | { do: "create"; user: UserRepresentation & { username: string } }
  | { do: "update"; fields: UserRepresentation }
  /** One group, or roles of one client or of the realm. */
  | { do: "add" | "remove"; memberships: Membership[] }
  | { do: "link" | "unlink"; link: IdentityLink }
  | { do: "set password" | "label password"; password: DesiredPassword }
  | { do: "import" | "discard"; credential: Credential };

export type Step = Write & { changes: Change[] };

const KINDS = { groups: "group", realm_roles: "realm_role", client_roles: "client_role" };

/** A plan's writes, in order. The server judges a password by the user's name and groups, so those come before it. */
export function stepsOf(plan: Plan): Step[] {
  const { desired, current, creates, memberships, links, credentials } = plan;
  const { password } = desired.credentials;
  const { username } = plan.after;
  const steps: Step[] = [];
  const add = (write: Write, action: string, kind: string, names?: string[]): void => {
    const changes = (names?.map((name) => `${username}: ${name}`) ?? [username]).map((name) => ({
      action,
      kind,
      name,
    }));
    steps.push({ ...write, changes });
  };
  const change = (action: "add" | "remove", isGroup: boolean): void => {
    if (memberships[action].length === 0) return;
    const listed = memberships[action].filter(({ kind }) => (kind === "groups") === isGroup);
    for (const batch of isGroup ? listed.map((group) => [group]) : byClient(listed)) {
      add({ do: action, memberships: batch }, action, KINDS[batch[0]?.kind ?? "groups"], batch.map(describeMembership));
    }
  };

  // With force too, so that a profile that the server refuses does not cost the user.
  const fields = current && profileUpdate(plan.before, plan.written);
  if (fields) add({ do: "update", fields }, "update", "user");
  if (plan.deletes) add({ do: "delete" }, "delete", "user");
  // Nor must a password that the server refuses, so after a deletion it is set in a request of its own.
  const firstPassword = creates && !plan.deletes ? password : undefined;
  if (creates) add({ do: "create", user: newUser(plan, firstPassword) }, "create", "user");
  if (firstPassword) steps.push({ do: "label password", password: firstPassword, changes: [] });
  if (!creates) change("add", true);
  change("remove", true);
  if (password && !firstPassword && plan.password === "set") add({ do: "set password", password }, "set", "password");
  if (!creates) {
    for (const credential of credentials.add)
      add({ do: "import", credential }, "add", "credential", [describeCredential(credential)]);
    for (const credential of credentials.remove)
      add({ do: "discard", credential }, "remove", "credential", [describeCredential(credential)]);
    for (const link of links.remove)
      add({ do: "unlink", link }, "remove", "federated_identity", [link.identityProvider]);
    for (const { option, ...link } of links.add)
      add({ do: "link", link }, "add", "federated_identity", [link.identityProvider]);
  }
  change("add", false);
  change("remove", false);
  return steps;
}

export function describeMembership({ clientId, name }: Membership): string {
  return clientId === undefined ? name : `${clientId}/${name}`;
}

export function describeCredential({ type, userLabel }: Credential): string {
  return userLabel && type !== "password" ? `${type} (${userLabel})` : type;
}

/** All that one POST can carry, which the server stores whole or not at all. */
function newUser(
  { desired, after, memberships, links, credentials }: Plan,
  password?: DesiredPassword,
): UserRepresentation & { username: string } {
  const user = withoutEmpty({
    ...after,
    createdTimestamp: desired.createdTimestamp,
    groups: memberships.add.filter(({ kind }) => kind === "groups").map(({ name }) => name),
    federatedIdentities: links.add.map(({ option, ...link }) => link),
    credentials: password ? [password.credential, ...credentials.add] : credentials.add,
  });
  return { ...user, username: after.username };
}

function byClient(roles: Membership[]): Membership[][] {
  return [...new Set(roles.map(({ clientId }) => clientId))].map((clientId) =>
    roles.filter((role) => role.clientId === clientId),
  );
}
