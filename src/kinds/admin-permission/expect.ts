// Asks the server what given admins may do.
import type { AdminPermissionsAPI } from "../../lib/keycloak/admin-permissions.js";
import type { Client } from "../../lib/keycloak/clients.js";
import type { User } from "../../lib/keycloak/users.js";
import { explain } from "../../lib/policies/explain.js";
import { Failure } from "../../lib/task/problems.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { isAdminRole, rolesThatPermit } from "./admin-roles.js";
import type { ScopeCheck } from "./checks.js";
import { MEMBER_SCOPES, type ResourceType, serverNameOf } from "./resource-types.js";
import { addressOf, checkResource, spellResource, titleOf } from "./resources.js";
import type { Context, Expectation } from "./schema.js";

export type Verdict = Expectation & { status: "met" | "failed" | "unchecked"; reason?: string };

interface Answer {
  permits: boolean;
  /** Undefined where no permission has a say. */
  reason?: string;
}

/** The admin's token comes from this client. Without one, the server evaluates a token that has no roles. */
function clientIdOf({ admin, client }: Expectation): string {
  return client ?? /^service-account-(.+)/.exec(admin)?.[1] ?? "security-admin-console";
}

export async function checkExpectations(context: Context, checkScope: ScopeCheck): Promise<void> {
  const { options, view, report } = context;
  for (const [index, expectation] of (options.expect ?? []).entries()) {
    const { admin, resource_type: type, resource, scope } = expectation;
    const path = `expect[${index}]`;
    await checkScope(type, scope, `${path}.scope`);
    report.missing(`${path}.admin`, await view.users.whyMissing(admin));
    report.missing(`${path}.client`, await view.clients.whyMissing(clientIdOf(expectation)));
    if (resource !== undefined)
      await checkResource(context, type, await spellResource(context, type, resource), `${path}.resource`);
  }
}

/** Fails if any decision is not the expected one. */
export async function testExpectations(context: Context, api: AdminPermissionsAPI): Promise<Verdict[]> {
  const expectations = await concurrently(context.options.expect ?? [], async (expectation): Promise<Verdict> => {
    const answer = await decide(context, api, expectation);
    if (!answer) return { ...expectation, status: "unchecked" };
    const status = answer.permits === (expectation.decision === "permit") ? "met" : "failed";
    return { ...expectation, status, reason: answer.reason ?? "no permission covers it" };
  });
  const errors = expectations.flatMap(({ status, admin, resource_type, resource, scope, decision, reason }, index) => {
    const [asked, got] = [
      `'${scope}' on ${titleOf(resource_type, resource)}`,
      decision === "permit" ? "deny" : "permit",
    ];
    const error = `expect[${index}]: admin '${admin}' asking for ${asked} gets ${got}, not ${decision}: ${reason}.`;
    return status === "failed" ? error : [];
  });
  if (errors.length === 0) return expectations;
  const list = errors.length === 1 ? errors.join("") : `${errors.length} wrong decisions:\n- ${errors.join("\n- ")}`;
  throw new Failure(list, { errors, expectations });
}

/** Undefined in check mode, where something that it names is yet to be created. */
async function decide(
  context: Context,
  api: AdminPermissionsAPI,
  expectation: Expectation,
): Promise<Answer | undefined> {
  const { view, options } = context;
  const { resource_type: type, resource, scope } = expectation;
  const object = resource === undefined ? undefined : addressOf(type, await spellResource(context, type, resource));
  const [admin, client] = [await view.users.find(expectation.admin), await view.clients.find(clientIdOf(expectation))];
  if (!admin || !client || (object && !(await view.of(object).find(object.name)))) return undefined;
  // The evaluation makes up a token even for those who can get none.
  if (!admin.enabled) return { permits: false, reason: "the admin is disabled" };
  if (!client.enabled) return { permits: false, reason: `client '${client.clientId}' is disabled` };

  const adminClientId = options.realm === "master" ? "master-realm" : "realm-management";
  if (type === "clients" && scope === "manage" && object?.name === adminClientId)
    return { permits: false, reason: "nobody may change the client of the admin roles" };
  const held = await api.adminRolesOf(admin, await view.clients.get(adminClientId));
  const handsOutAdminRole =
    object &&
    type === "roles" &&
    scope !== "map-role-client-scope" &&
    isAdminRole(object.name, object.client, adminClientId);
  const enough = handsOutAdminRole ? ["realm-admin"] : rolesThatPermit({ type, scope, client: object?.client });
  const role = enough.find((name) => held.includes(name));
  if (role) return { permits: true, reason: `the admin role ${role} permits, whatever the permissions say` };
  if (handsOutAdminRole) return { permits: false, reason: "only realm-admin may hand out an admin role" };

  const ask = (type: ResourceType, id: string, scope: string): Promise<Answer> =>
    evaluate(api, { admin, client }, type, id, scope);
  const id = object ? await view.idOf(object) : serverNameOf(type);
  const answer = await ask(type, id, scope);
  if (scope === "reset-password" && answer.reason === undefined) return ask(type, id, "manage");
  if (answer.permits || object?.client === undefined) return answer;
  // A permission on a client covers its roles too.
  const ofClient = await ask("clients", (await view.clients.get(object.client)).id, scope.replace("role", "roles"));
  return ofClient.permits ? ofClient : answer;
}

async function evaluate(
  api: AdminPermissionsAPI,
  { admin, client }: { admin: User; client: Client },
  type: ResourceType,
  id: string,
  scope: string,
): Promise<Answer> {
  const [result] = await api.evaluate({
    // Given the user's id, the server adds roles that the token would lack.
    userId: admin.username,
    clientId: client.id,
    resourceType: serverNameOf(type),
    resources: [{ name: id, scopes: [{ name: scope }] }],
    context: { attributes: {} },
  });
  const permits = result?.status === "PERMIT" && (result.allowedScopes ?? []).some(({ name }) => name === scope);
  // The server also lists the object's permissions for other scopes, of which some deny this one too.
  const listed = result?.policies ?? [];
  const ofScope = listed.filter(({ scopes = [] }) =>
    scopes.some((one) => [one, MEMBER_SCOPES.get(one)].includes(scope)),
  );
  const isOverruled = !permits && ofScope.length > 0 && ofScope.every(({ status }) => status === "PERMIT");
  const deciding = listed.filter((one) => ofScope.includes(one) || (isOverruled && one.status === "DENY"));
  return { permits, reason: explain("permission", deciding).join("; ") || undefined };
}
