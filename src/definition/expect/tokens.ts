// Judges `expect.tokens` by the server's example tokens, which see only what is stored.
import type { Client } from "../../lib/keycloak/clients.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Report } from "../../lib/task/report.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { differences, entriesOf } from "./claims.js";
import type { TokenExpectation } from "./schema.js";
import type { TokenVerdict } from "./verdicts.js";

const ROLE_CLAIMS = ["realm_access", "resource_access"];

export function checkClaims(expectations: TokenExpectation[], report: Report): void {
  for (const [index, { has, lacks }] of expectations.entries()) {
    const own = report.within(`expect.tokens[${index}]`);
    if (entriesOf(has).length + entriesOf(lacks).length === 0) own.refuse("", "needs a claim under has or lacks.");
    // A misspelt path is in no token, so it would always pass.
    for (const [path] of entriesOf(lacks)) {
      const hint = nearestRoleClaim(path);
      if (hint) own.warn("lacks", `the server's own mappers make no claim ${path}, so this may always pass.${hint}`);
    }
  }
}

function nearestRoleClaim(path: string): string {
  const [first = "", ...rest] = path.split(".");
  if (!ROLE_CLAIMS.includes(first)) return didYouMean(first, ROLE_CLAIMS);
  const last = rest.at(-1) ?? "roles";
  return last === "roles" ? "" : didYouMean(last, ["roles"]);
}

/** Finds before any write what would leave no token to judge. */
export async function checkSubjects({ view, report }: Context, expectations: TokenExpectation[]): Promise<void> {
  for (const [index, { client: clientId, user }] of expectations.entries()) {
    const own = report.within(`expect.tokens[${index}]`);
    const whyNoClient = await view.clients.whyMissing(clientId);
    if (whyNoClient) own.refuse("client", whyNoClient);
    const whyNoUser = user && (await view.users.whyMissing(user));
    if (whyNoUser) own.refuse("user", whyNoUser);
    const client = await view.clients.afterRun(clientId);
    if ((client?.protocol ?? "openid-connect") !== "openid-connect")
      own.refuse("client", `client '${clientId}' is for ${client?.protocol}, and gets no such tokens.`);
    else if (client && !user && !client.serviceAccountsEnabled)
      own.refuse("user", `required, since client '${clientId}' has no service account.`);
  }
}

export function judgeTokens(context: Context, expectations: TokenExpectation[]): Promise<TokenVerdict[]> {
  return concurrently(expectations, async (expectation): Promise<TokenVerdict> => {
    const reason = await whyUnmet(context, expectation);
    return reason ? { ...expectation, status: "failed", reason } : { ...expectation, status: "met" };
  });
}

async function whyUnmet({ api, view, report }: Context, expectation: TokenExpectation): Promise<string | undefined> {
  const { client: clientId, user: username, scope, token = "access" } = expectation;
  const client = await view.clients.get(clientId);
  const user = username ? await view.users.get(username) : await api.users.serviceAccountOf(client);
  // The server makes up an example even where a login would fail.
  if (!user) return `client '${clientId}' has no service account, so it gets no token of its own.`;
  if (!client.enabled) return `client '${clientId}' is disabled, so it gets no token.`;
  if (!user.enabled) return `user '${user.username}' is disabled, and gets no token.`;
  const unknownScope = whyUnknownScope(client, scope);
  if (unknownScope) return unknownScope;

  const found = differences(await api.clients.exampleClaims(client, user, token, scope), expectation);
  if (found.length === 0) return undefined;
  const what = token === "userinfo" ? "userinfo" : `${token} token`;
  return report.task.scrub(`in the ${what} of user '${user.username}' for client '${clientId}', ${found.join("; ")}.`);
}

function whyUnknownScope(
  { clientId, defaultClientScopes = [], optionalClientScopes = [] }: Client,
  scope = "",
): string | undefined {
  const known = ["openid", ...defaultClientScopes, ...optionalClientScopes];
  // Some scopes take a value, as in `organization:acme`.
  const isKnown = (asked: string): boolean => known.some((name) => asked === name || asked.startsWith(`${name}:`));
  const unknown = scope.split(/\s+/).find((asked) => asked !== "" && !isKnown(asked));
  return (
    unknown && `client '${clientId}' has no scope '${unknown}', so asking for it fails.${didYouMean(unknown, known)}`
  );
}
