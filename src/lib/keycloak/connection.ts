import { KeycloakAdminClient } from "@keycloak/keycloak-admin-client/lib/client.js";
import type { HttpResponse } from "../http/messages.js";
import { basePathAdvice } from "./base-path.js";
import { FailedAttempt, type Operation } from "./errors.js";
import type { FetchOptions } from "./fetch.js";
import type { Login } from "./login.js";
import { withRetries } from "./retry.js";
import type { ConnectionSettings } from "./settings.js";
import type { HttpRequest, Transport } from "./transport.js";

/** Makes exactly one request, through `connection.admin` or `connection.endpoint`. */
type Request<T> = () => Promise<T>;

interface EndpointOptions {
  query?: Record<string, string | number | boolean>;
  /** Sent as JSON. */
  body?: unknown;
  patienceSeconds?: number;
}

/** What each area of `KeycloakAPI` sends its requests through. The verb says when a request may be repeated. */
export class Connection {
  readonly admin: KeycloakAdminClient;
  readonly realm: string;
  private readonly settings: ConnectionSettings;
  private readonly transport: Transport;
  private waitedForLogin = 0;

  constructor(readonly login: Login) {
    const { settings } = login;
    this.settings = settings;
    this.realm = settings.realm;
    this.transport = login.transport;
    const requestOptions: FetchOptions = { send: (request) => this.sendAuthorized(request) };
    this.admin = new KeycloakAdminClient({
      baseUrl: settings.transport.url,
      realmName: settings.realm,
      requestOptions: requestOptions as RequestInit,
      requestArgOptions: { catchNotFound: false },
    });
  }

  /** A request without effects, whatever its method. */
  read<T>(operation: Operation, request: Request<T>): Promise<NonNullable<T>> {
    return this.perform(operation, request) as Promise<NonNullable<T>>;
  }

  /** As `read`, but Keycloak's own 404 gives undefined. */
  find<T>(operation: Operation, request: Request<T>): Promise<T | undefined> {
    return this.perform(operation, () => request().catch(ignoreAbsence));
  }

  /** A write that does no harm when it arrives twice. */
  update<T>(operation: Operation, request: Request<T>): Promise<T> {
    return this.write(operation, request);
  }

  /** A write that must not arrive twice. After a lost answer, `lookFirst` gives its result, or undefined to send again. */
  create<T>(operation: Operation, request: Request<T>, lookFirst: Request<T | undefined>): Promise<T> {
    return this.write(operation, request, lookFirst);
  }

  /** A deletion. What is gone already counts as deleted. */
  async remove(operation: Operation, request: Request<unknown>): Promise<void> {
    await this.write(operation, request, undefined, ignoreAbsence);
  }

  /** For what the admin client lacks or mangles. `segments` follow `/admin/realms/REALM`, and are escaped here. */
  async endpoint<T>(
    method: string,
    segments: string[],
    { query = {}, body, patienceSeconds }: EndpointOptions = {},
  ): Promise<T> {
    const path = [this.realm, ...segments].map(encodeURIComponent).join("/");
    const url = new URL(`${this.settings.transport.url}/admin/realms/${path}`);
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
    const headers = { accept: "application/json", ...(body !== undefined && { "content-type": "application/json" }) };
    const { text } = await this.sendAuthorized({ method, url, headers, body: JSON.stringify(body), patienceSeconds });
    try {
      return text === "" ? (undefined as T) : JSON.parse(text);
    } catch {
      throw notJson(method !== "GET");
    }
  }

  private async write<T>(
    operation: Operation,
    request: Request<T>,
    lookFirst?: Request<T | undefined>,
    recover?: (error: unknown) => T,
  ): Promise<T> {
    if (this.settings.readOnly) throw new Error(`A read-only run tried to ${operation.to}`);
    return this.perform(operation, async (previous) => {
      const found = previous && previous.status !== 429 ? await lookFirst?.() : undefined;
      try {
        const result = found ?? (await request());
        this.settings.onWrite();
        return result;
      } catch (error) {
        if (error instanceof FailedAttempt && error.facts.unsure) this.settings.onWrite();
        if (recover) return recover(error);
        throw error;
      }
    });
  }

  private async perform<T>(operation: Operation, attempt: (previous?: FailedAttempt) => Promise<T>): Promise<T> {
    try {
      return await withRetries(async (previous) => {
        const result = await attempt(previous);
        // The admin client hands over an answer that is not JSON as text.
        if (typeof result === "string" && /^\s*[[{]/.test(result)) throw notJson(false);
        return result;
      });
    } catch (failure) {
      if (!(failure instanceof FailedAttempt)) throw failure;
      const error = failure.toError(operation, this.settings.scrub);
      throw failure.isWrongPath
        ? error.withAdvice(await basePathAdvice(this.transport, this.settings.credentials.realm))
        : error;
    }
  }

  private async sendAuthorized(request: HttpRequest, renewed = false): Promise<HttpResponse> {
    const token = this.login.accessToken();
    // The first to wait gets the login's own connection.
    if (this.login.isUnderWay && this.waitedForLogin++ > 0) this.transport.connectAhead();
    try {
      const response = await this.transport.send({
        ...request,
        headers: { ...request.headers, authorization: `Bearer ${await token}` },
      });
      if (response.text !== "" && !response.headers["content-type"]?.includes("json")) throw notJson(false);
      return response;
    } catch (error) {
      const refused = error instanceof FailedAttempt && error.status === 401;
      if (refused && !renewed && this.login.renew(token)) return this.sendAuthorized(request, true);
      throw error;
    }
  }
}

function ignoreAbsence(error: unknown): undefined {
  if (error instanceof FailedAttempt && error.status === 404 && !error.isWrongPath) return undefined;
  throw error;
}

function notJson(unsure: boolean): FailedAttempt {
  const advice = "Check that no proxy answers in Keycloak's place, and see the server's log.";
  return new FailedAttempt("the answer is not valid JSON", { unsure, transient: false, advice });
}
