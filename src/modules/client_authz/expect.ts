import { concurrently } from "../../lib/concurrently.js";
import type { AuthorizationAPI, EvaluationResult, PolicyResult } from "../../lib/keycloak/authorization.js";
import { momentProblem } from "./check-values.js";
import type { Context } from "./context.js";
import { PARALLEL_READS } from "./directory.js";
import { limitedHints } from "./hints.js";
import { byText, type Model } from "./model.js";
import { normalMoment } from "./normalise.js";
import type { Expectation } from "./options.js";

const TIME_CLAIM = "kc.time.date_time";

export type Verdict = Expectation & { status: "met" | "failed" | "unchecked"; reason?: string };

/** The server answers for other resources when it does not know the one that it is asked about. */
export function checkExpectations({ options, mistakes }: Context, target: Model): void {
  const hint = limitedHints();
  for (const [index, { resource: name, scope, context = {} }] of (options.expect ?? []).entries()) {
    const path = `expect[${index}]`;
    const resource = target.resources.get(name) ?? target.owned.get(name);
    const scopes = target.owned.has(name) ? [...target.scopes.keys()] : (resource?.scopes ?? []);
    if (!resource)
      mistakes.add(`${path}.resource`, `resource '${name}' does not exist.${hint(name, target.resources.keys())}`);
    else if (scope !== undefined && !scopes.includes(scope))
      mistakes.add(`${path}.scope`, `resource '${name}' has no scope '${scope}'.${hint(scope, scopes)}`);
    for (const [claim, values] of Object.entries(context)) {
      for (const value of [values].flat()) {
        const problem = value.includes(",")
          ? "the server's evaluation splits values at commas. Give a list, or a value without one."
          : claim === TIME_CLAIM && momentProblem(value);
        if (problem) mistakes.add(`${path}.context.${claim}`, problem);
      }
    }
  }
}

export async function checkAskers({ options, directory, task, mistakes }: Context): Promise<void> {
  const problems = await concurrently(
    options.expect ?? [],
    async ({ user, client }) => ({
      user: (await directory.resolve({ kind: "users", name: user })).problem,
      client: client && (await directory.resolve({ kind: "clients", name: client })).problem,
    }),
    PARALLEL_READS,
  );
  for (const [index, found] of problems.entries()) {
    for (const [option, problem] of Object.entries(found))
      if (problem) task.missing(mistakes, `expect[${index}].${option}`, problem);
  }
}

export function unchecked(expectations: Expectation[] = []): Verdict[] {
  return expectations.map((expectation) => ({ ...expectation, status: "unchecked" }));
}

export function evaluate(
  { options, directory }: Context,
  authorization: AuthorizationAPI,
  model: Model,
  resourceIds: Map<string, string>,
): Promise<Verdict[]> {
  const judge = async (expectation: Expectation): Promise<Verdict> => {
    const { scope, context = {} } = expectation;
    const user = await directory.user(expectation.user);
    const client = await directory.client(expectation.client ?? options.client_id);
    if (!user || !client) return { ...expectation, status: "unchecked" };
    const verdict = (permitted: boolean, reason: string): Verdict => {
      return { ...expectation, status: permitted === (expectation.decision === "permit") ? "met" : "failed", reason };
    };
    // The evaluation makes up a token even for those who can get none.
    if (!user.enabled) return verdict(false, "the user is disabled");
    if (!client.enabled) return verdict(false, `client '${client.clientId}' is disabled`);

    const _id = resourceIds.get(expectation.resource) ?? "";
    const claims = Object.entries(context).map(([claim, values]) => {
      const text = [values].flat().join(",");
      return [claim, claim === TIME_CLAIM ? normalMoment(text) : text];
    });
    const results = await authorization.evaluate({
      // Given the user's id, the server adds roles that the token would lack.
      userId: user.username,
      clientId: client.id,
      resources: [{ _id, scopes: scope === undefined ? [] : [{ name: scope }] }],
      context: { attributes: Object.fromEntries(claims) },
    });
    const result = results.find(({ resource }) => resource._id === _id);
    const allowed = scope === undefined || (result?.allowedScopes ?? []).some(({ name }) => name === scope);
    return verdict(result?.status === "PERMIT" && allowed, reasonFor(expectation, result, model));
  };
  return concurrently(options.expect ?? [], judge);
}

export function describeFailures(verdicts: Verdict[]): string[] {
  return verdicts.flatMap(({ status, user, resource, scope, decision, reason }, index) => {
    if (status !== "failed") return [];
    const asked = scope === undefined ? `'${resource}'` : `'${scope}' on '${resource}'`;
    const got = decision === "permit" ? "deny" : "permit";
    return [`expect[${index}]: user '${user}' asking for ${asked} gets ${got}, not ${decision}: ${reason}.`];
  });
}

function reasonFor({ scope }: Expectation, result: EvaluationResult | undefined, model: Model): string {
  const mode = model.settings.enforcement_mode;
  if (mode === "disabled") return "enforcement_mode is disabled";
  // The server also lists the resource's permissions for other scopes.
  const deciding = (result?.policies ?? []).filter(
    ({ policy }) => scope === undefined || (model.permissions.get(policy.name)?.scopes?.includes(scope) ?? true),
  );
  if (deciding.length === 0) return `no permission with a policy covers it, and enforcement_mode is ${mode}`;
  return explain("permission", deciding).join("; ");
}

function explain(kind: string, results: PolicyResult[]): string[] {
  return results
    .toSorted((one, other) => byText(one.policy.name, other.policy.name))
    .map(({ policy, status, associatedPolicies = [] }) => {
      const causes = associatedPolicies.length > 0 ? ` (${explain("policy", associatedPolicies).join(", ")})` : "";
      return `${kind} '${policy.name}' ${status === "PERMIT" ? "permits" : "denies"}${causes}`;
    });
}
