import { basePathAdvice } from "./base-path.js";
import { ClientAuthentication, type ClientProof } from "./client-authentication.js";
import { FailedAttempt, KeycloakError } from "./errors.js";
import type { HttpResponse } from "./messages.js";
import { withRetries } from "./retry.js";
import type { ConnectionSettings, Credentials } from "./settings.js";
import { Transport } from "./transport.js";

type Form = Record<string, string>;

/** The account that a run logs in with. Keycloak's lightweight tokens leave out most of it. */
export interface Identity {
  realm: string;
  clientId: string;
  userId?: string;
  /** In lower case. With a password login it may be the account's email. */
  username?: string;
  sessionId?: string;
  /** Whether the run was given a token, which may be anyone's. */
  isByToken: boolean;
  /** By client, where the token lists them. A lightweight one does not. */
  clientRoles?: Record<string, string[]>;
}

/** Holds the run's access token: obtains it once, renews it on request, and ends the sessions that it opened. */
export class Login {
  readonly transport: Transport;
  private readonly credentials: Credentials;
  private readonly realmUrl: string;
  private readonly client: ClientAuthentication;
  private current?: Promise<string>;
  private issuer?: string;
  private readonly openSessions: string[] = [];

  constructor(readonly settings: ConnectionSettings) {
    this.transport = new Transport(settings.transport);
    this.credentials = settings.credentials;
    this.client = new ClientAuthentication(settings, () => this.findIssuer());
    this.realmUrl = `${settings.transport.url}/realms/${encodeURIComponent(this.credentials.realm)}`;
  }

  /** Logs in on the first call. Later calls give the same promise until `renew` replaces it. */
  accessToken(): Promise<string> {
    const { token } = this.credentials;
    this.current ??= token === undefined ? this.logIn(this.grants(this.hasOnlyRefreshToken)) : Promise.resolve(token);
    return this.current;
  }

  /** Replaces a refused token, only once if several requests were refused. False when no credentials can. */
  renew(refused: Promise<string>): boolean {
    const grants = this.grants(true);
    if (grants.length > 0 && this.current === refused) this.current = this.logIn(grants);
    return grants.length > 0;
  }

  async identity(): Promise<Identity> {
    const claims = claimsOf(await this.accessToken());
    const issuerRealm = /\/realms\/([^/]+)$/.exec(claims.iss ?? "")?.[1];
    return {
      realm: issuerRealm === undefined ? this.credentials.realm : decodeURIComponent(issuerRealm),
      clientId: claims.azp ?? this.credentials.clientId,
      userId: claims.sub,
      username: (claims.preferred_username ?? this.credentials.username)?.toLowerCase(),
      sessionId: claims.sid,
      isByToken: this.credentials.token !== undefined,
      clientRoles: clientRolesIn(claims),
    };
  }

  async logOut(): Promise<void> {
    // A login that is under way opens a session too.
    await this.current?.catch(() => {});
    try {
      for (const refresh_token of this.openSessions.splice(0)) await this.post("logout", { refresh_token });
    } catch (error) {
      // 400 and 404: the session, or its realm, has ended already.
      if (error instanceof FailedAttempt && (error.status === 400 || error.status === 404)) return;
      throw error instanceof FailedAttempt ? error.toError({ to: "log out" }, this.settings.scrub) : error;
    }
  }

  private get hasOnlyRefreshToken(): boolean {
    return this.grants(false).length === 0;
  }

  private grants(withRefreshToken: boolean): Form[] {
    const { refreshToken, username, password, clientSecret, signingKey } = this.credentials;
    const grants: Form[] = [];
    if (withRefreshToken && refreshToken) grants.push({ grant_type: "refresh_token", refresh_token: refreshToken });
    if (username && password) grants.push({ grant_type: "password", username, password });
    else if (clientSecret || signingKey) grants.push({ grant_type: "client_credentials" });
    return grants;
  }

  private async logIn([grant = {}, ...others]: Form[]): Promise<string> {
    try {
      const tokens = await this.jsonWith("access_token", this.post("token", grant));
      this.settings.onSecret(tokens.access_token);
      if (tokens.refresh_token) this.settings.onSecret(tokens.refresh_token);
      // A refresh token that the user gave belongs to a session that is theirs to end.
      if (tokens.refresh_token && grant.grant_type !== "refresh_token") this.openSessions.push(tokens.refresh_token);
      return tokens.access_token;
    } catch (error) {
      if (!(error instanceof FailedAttempt)) throw error;
      if (error.status === 400 && others.length > 0) return this.logIn(others);
      throw await this.explain(error, grant);
    }
  }

  private async explain(failure: FailedAttempt, grant: Form): Promise<KeycloakError> {
    const { realm, clientId, signingKey } = this.credentials;
    const error = failure.toError({ to: `log in to realm '${realm}' with client '${clientId}'` }, this.settings.scrub);
    if (failure.isWrongPath || failure.status === 405)
      return error.withAdvice(await basePathAdvice(this.transport, realm));
    if (failure.status === 404) return error.withAdvice("Check auth_realm: it is the realm of the account.");
    if (failure.status === 403)
      return error.withAdvice("Check that the realm is enabled and takes logins at this URL.");
    if (failure.status !== 400 && failure.status !== 401) return error;
    const account = { password: "auth_username, auth_password, ", refresh_token: "refresh_token, " }[
      grant.grant_type ?? ""
    ];
    const keyId = signingKey ? " A client with several keys needs auth_client_key_id." : "";
    return error.withAdvice(`Check ${account ?? ""}auth_realm, auth_client_id and the client's secret or key.${keyId}`);
  }

  private post(endpoint: "token" | "logout", form: Form): Promise<HttpResponse> {
    const send = (proof: ClientProof): Promise<HttpResponse> =>
      this.transport.send({
        method: "POST",
        url: new URL(`${this.realmUrl}/protocol/openid-connect/${endpoint}`),
        headers: { "content-type": "application/x-www-form-urlencoded", accept: "application/json", ...proof.headers },
        body: new URLSearchParams({ ...form, ...proof.form }).toString(),
      });
    return withRetries(() => this.client.attempt(send));
  }

  /** The realm's public URL, which a signed JWT must name as its audience. It need not be the URL that we use. */
  private async findIssuer(): Promise<string> {
    const discovery = { method: "GET", url: new URL(`${this.realmUrl}/.well-known/openid-configuration`) };
    this.issuer ??= (await this.jsonWith("issuer", this.transport.send(discovery))).issuer;
    return this.issuer;
  }

  private async jsonWith<Key extends string>(
    key: Key,
    answer: Promise<HttpResponse>,
  ): Promise<Record<Key, string> & Partial<Form>> {
    const body = parseOrEmpty((await answer).text);
    if (typeof body[key] === "string") return body as Record<Key, string>;
    const advice = "Something else, such as a proxy's sign-in page, answers at auth_keycloak_url.";
    throw new KeycloakError("log in", "the answer is not Keycloak's JSON", advice);
  }
}

function clientRolesIn({ resource_access }: { resource_access?: unknown }): Identity["clientRoles"] {
  const byClient = Object.entries((resource_access ?? {}) as Record<string, { roles?: string[] }>);
  return Object.fromEntries(byClient.map(([clientId, { roles = [] }]) => [clientId, roles]));
}

function claimsOf(token: string): Partial<Form> {
  return parseOrEmpty(Buffer.from(token.split(".")[1] ?? "", "base64url").toString());
}

function parseOrEmpty(text: string): Partial<Form> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}
