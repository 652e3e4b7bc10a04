import type { AuthorizationAPI, EvaluationResult } from "../../lib/keycloak/authorization.js";
import { dateTimeProblem } from "../../lib/policies/check-values.js";
import { explain } from "../../lib/policies/explain.js";
import { normalDateTime } from "../../lib/policies/normalise.js";
import { PARALLEL_READS } from "../../lib/policies/references.js";
import { Failure } from "../../lib/task/problems.js";
import type { Report } from "../../lib/task/report.js";
import { mapValues } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import type { Model } from "./model/objects.js";
import type { Context, Expectation, Options } from "./schema.js";

const TIME_CLAIM = "kc.time.date_time";

export type Verdict = Expectation & { status: "met" | "failed" | "unchecked"; reason?: string };

export function checkContexts({ expect = [] }: Options, report: Report): void {
  for (const [index, { context = {} }] of expect.entries()) {
    for (const [claim, values] of Object.entries(context)) {
      for (const value of [values].flat()) {
        const problem = value.includes(",")
          ? "the server's evaluation splits values at commas. Give a list, or a value without one."
          : claim === TIME_CLAIM && dateTimeProblem(value);
        if (problem) report.refuse(`expect[${index}].context.${claim}`, problem);
      }
    }
  }
}

/** The server answers for other resources when it does not know the one that it is asked about. */
export function checkExpectations({ options, view: { hint }, report }: Context, target: Model): void {
  for (const [index, { resource: name, scope }] of (options.expect ?? []).entries()) {
    const resource = target.resources.get(name) ?? target.owned.get(name);
    const scopes = target.owned.has(name) ? [...target.scopes.keys()] : (resource?.scopes ?? []);
    if (!resource)
      report.refuse(
        `expect[${index}].resource`,
        `resource '${name}' does not exist.${hint(name, target.resources.keys())}`,
      );
    else if (scope !== undefined && !scopes.includes(scope))
      report.refuse(`expect[${index}].scope`, `resource '${name}' has no scope '${scope}'.${hint(scope, scopes)}`);
  }
}

export async function checkUsersAndClients({ options, view, report }: Context): Promise<void> {
  const explain = ({ user, client }: Expectation): Promise<(string | undefined)[]> =>
    Promise.all([view.users.whyMissing(user), client && view.clients.whyMissing(client)]);
  const problems = await concurrently(options.expect ?? [], explain, PARALLEL_READS);
  for (const [index, [ofUser, ofClient]] of problems.entries()) {
    report.missing(`expect[${index}].user`, ofUser);
    report.missing(`expect[${index}].client`, ofClient);
  }
}

/** Asks the server for each decision, and fails if any is not the expected one. */
export async function testExpectations(
  { options, view }: Context,
  authorization: AuthorizationAPI,
  model: Model,
  resourceIds: Map<string, string>,
): Promise<Verdict[]> {
  const judge = async (expectation: Expectation): Promise<Verdict> => {
    const { scope, context = {} } = expectation;
    const user = await view.users.find(expectation.user);
    const client = await view.clients.find(expectation.client ?? options.client_id);
    if (!user || !client) return { ...expectation, status: "unchecked" };
    const verdict = (permitted: boolean, reason: string): Verdict => {
      return { ...expectation, status: permitted === (expectation.decision === "permit") ? "met" : "failed", reason };
    };
    // The evaluation makes up a token even for those who can get none.
    if (!user.enabled) return verdict(false, "the user is disabled");
    if (!client.enabled) return verdict(false, `client '${client.clientId}' is disabled`);

    const _id = resourceIds.get(expectation.resource) ?? "";
    const claims = mapValues(context, (values, claim) => {
      const text = [values].flat().join(",");
      return claim === TIME_CLAIM ? normalDateTime(text) : text;
    });
    const results = await authorization.evaluate({
      // Given the user's id, the server adds roles that the token would lack.
      userId: user.username,
      clientId: client.id,
      resources: [{ _id, scopes: scope === undefined ? [] : [{ name: scope }] }],
      context: { attributes: claims },
    });
    const result = results.find(({ resource }) => resource._id === _id);
    const allowed = scope === undefined || (result?.allowedScopes ?? []).some(({ name }) => name === scope);
    return verdict(result?.status === "PERMIT" && allowed, reasonFor(expectation, result, model));
  };
  const expectations = await concurrently(options.expect ?? [], judge);
  const errors = describeFailures(expectations);
  if (errors.length === 0) return expectations;
  const list = errors.length === 1 ? errors.join("") : `${errors.length} wrong decisions:\n- ${errors.join("\n- ")}`;
  throw new Failure(list, { errors, expectations });
}

function describeFailures(verdicts: Verdict[]): string[] {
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
