import { setTimeout as sleep } from "node:timers/promises";
import { KeycloakAdminClient } from "@keycloak/keycloak-admin-client/lib/client.js";
import { basePathAdvice } from "../connection/base-path.js";
import { FailedAttempt, type Operation } from "../connection/errors.js";
import type { Login } from "../connection/login.js";
import type { HttpRequest, HttpResponse } from "../connection/messages.js";
import { withRetries } from "../connection/retry.js";
import type { ConnectionSettings } from "../connection/settings.js";
import type { Transport } from "../connection/transport.js";
import type { FetchOptions } from "./fetch.js";
import { requireAddressable, Unaddressable } from "./segments.js";
import { isMissingRealm } from "./statuses.js";

/** Makes exactly one request, through `connection.admin` or `connection.endpoint`. */
type Request<T> = () => Promise<T>;

/** What the server answers to a write that collides with its own first attempt. */
const COLLISION_STATUSES = [400, 409, 500];
/** What a load balancer answers when the node that had the request is gone. */
const LOST_NODE_STATUSES = [502, 504];
const COMMIT_MILLISECONDS = 1000;

interface EndpointOptions {
  query?: Record<string, string | number | boolean>;
  /** Sent as JSON. */
  body?: unknown;
  patienceSeconds?: number;
  /** Puts the segments after `/admin/realms`, without the realm. */
  isAboveRealm?: true;
}

/** Makes reads show the server as planned writes will leave it. `realmPath` is the start of the realm's URL paths. */
export interface Preview {
  urlFor(asked: URL, realmPath: string): URL;
  answerOf(answer: unknown, asked: URL, realmPath: string): unknown;
}

/** What each area of `KeycloakAPI` sends its requests through. The choice of method says how a request is retried. */
export class Connection {
  readonly admin: KeycloakAdminClient;
  readonly realm: string;
  /** Only while planning. */
  preview?: Preview;
  private readonly settings: ConnectionSettings;
  private readonly transport: Transport;

  constructor(readonly login: Login) {
    const { settings } = login;
    this.settings = settings;
    this.realm = settings.realm;
    this.transport = login.transport;
    const requestOptions: FetchOptions = { send: (request) => this.send(request) };
    this.admin = new KeycloakAdminClient({
      baseUrl: settings.transport.url,
      realmName: settings.realm,
      requestOptions: requestOptions as RequestInit,
      requestArgOptions: { catchNotFound: false },
    });
  }

  /** A request without effects, whatever its HTTP method. An empty answer is a failure. */
  read<T>(operation: Operation, request: Request<T>): Promise<NonNullable<T>> {
    return this.perform(operation, () => request().then(requireContent));
  }

  /** As `read`, but Keycloak's own 404 and an id that no URL can hold give undefined. A missing realm still fails. */
  find<T>(operation: Operation, request: Request<T>): Promise<T | undefined> {
    return this.perform(operation, () =>
      request().then(requireContent, (error) => {
        if (isMissingRealm(error)) throw error;
        return error instanceof Unaddressable ? undefined : ignoreAbsence(error);
      }),
    );
  }

  /** A write that does no harm when it arrives twice. */
  update<T>(operation: Operation, request: Request<T>): Promise<T> {
    return this.write(operation, request);
  }

  /** A write that must not arrive twice. After a lost answer, `findResult` gives its result, or undefined to send again. */
  create<T>(operation: Operation, request: Request<T>, findResult: Request<T | undefined>): Promise<T> {
    return this.write(operation, request, { findResult });
  }

  /** A write that must not arrive twice, and leaves nothing to look for. A lost answer fails it, with `advice`. */
  async sendOnce(operation: Operation, request: Request<unknown>, advice: string): Promise<void> {
    const message = "the answer was lost, so the server may or may not have done it";
    await this.create(operation, request, () =>
      Promise.reject(new FailedAttempt(message, { unsure: true, transient: false, advice })),
    );
  }

  /** A deletion. What is gone already counts as deleted. */
  async remove(operation: Operation, request: Request<unknown>): Promise<void> {
    await this.write(operation, request, { recover: ignoreAbsence });
  }

  /** For what the admin client lacks, mangles, or cannot wait long enough for. `segments` follow `/admin/realms/REALM`, and are escaped here. */
  async endpoint<T>(
    method: string,
    segments: string[],
    { query = {}, body, patienceSeconds, isAboveRealm }: EndpointOptions = {},
  ): Promise<T> {
    const path = (isAboveRealm ? segments : [this.realm, ...segments]).map(encodeURIComponent).join("/");
    requireAddressable(path);
    const url = new URL(`${this.settings.transport.url}/admin/realms${path && `/${path}`}`);
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
    const headers = { accept: "application/json", ...(body !== undefined && { "content-type": "application/json" }) };
    const { text } = await this.send({ method, url, headers, body: JSON.stringify(body), patienceSeconds });
    return text === "" ? (undefined as T) : JSON.parse(text);
  }

  private async write<T>(
    operation: Operation,
    request: Request<T>,
    { findResult, recover }: { findResult?: Request<T | undefined>; recover?: (error: unknown) => T } = {},
  ): Promise<T> {
    if (this.settings.readOnly) throw new Error(`A read-only run tried to ${operation.to}`);
    if (this.preview) throw new Error(`A run that still plans tried to ${operation.to}`);
    let mayHaveArrived = false;
    let cacheMayBeStale = false;
    const sendUnlessArrived = async (): Promise<T> => {
      let found = mayHaveArrived ? await findResult?.() : undefined;
      if (found === undefined && findResult && cacheMayBeStale) {
        await this.refreshRealmCache();
        cacheMayBeStale = false;
        found = await findResult();
      }
      try {
        return found ?? (await request());
      } catch (error) {
        if (!mayHaveArrived || !isCollision(error)) throw error;
        // The earlier attempt may have been committing while we looked, and may be still.
        const foundNow = await findResult?.();
        if (foundNow !== undefined) return foundNow;
        throw new FailedAttempt(error.message, { ...error.facts, transient: true });
      }
    };
    return this.perform(operation, async () => {
      try {
        const result = await sendUnlessArrived();
        this.settings.onWrite();
        return result;
      } catch (thrown) {
        const error = isMissingLocation(thrown) ? unusableAnswer("the answer does not name what was created") : thrown;
        if (error instanceof FailedAttempt) {
          if (error.facts.unsure) this.settings.onWrite();
          // Some gateways answer 408 or 503 after they have passed the request on.
          mayHaveArrived ||= error.facts.unsure || error.status === 408 || error.status === 503;
          // Only an account with that role may clear the cache.
          cacheMayBeStale ||= LOST_NODE_STATUSES.includes(error.status ?? 0) && operation.needs === "manage-realm";
        }
        if (recover) return recover(error);
        throw error;
      }
    });
  }

  /**
   * A node that dies as it commits never tells the others, whose caches then hide what it wrote. A repeat would add a
   * sub-flow or a config twice, since the server looks for namesakes only in its cache.
   */
  private async refreshRealmCache(): Promise<void> {
    await sleep(COMMIT_MILLISECONDS);
    await this.endpoint("POST", ["clear-realm-cache"]).catch((error: unknown) => {
      if (!(error instanceof FailedAttempt) || error.facts.transient) throw error;
    });
  }

  private async perform<T>(operation: Operation, attempt: () => Promise<T>): Promise<T> {
    try {
      return await withRetries(attempt);
    } catch (failure) {
      if (!(failure instanceof FailedAttempt)) throw failure;
      const error = failure.toError(operation, this.settings.scrub);
      throw failure.isWrongPath
        ? error.withAdvice(await basePathAdvice(this.transport, this.settings.credentials.realm))
        : error;
    }
  }

  private async send(request: HttpRequest): Promise<HttpResponse> {
    const { preview } = this;
    const realmPath = preview && /^.*?\/admin\/realms\/[^/]+/.exec(request.url.pathname)?.[0];
    if (!preview || !realmPath) return this.sendAuthorized(request);
    const response = await this.sendAuthorized({ ...request, url: preview.urlFor(request.url, realmPath) });
    if (response.text === "") return response;
    return { ...response, text: JSON.stringify(preview.answerOf(JSON.parse(response.text), request.url, realmPath)) };
  }

  private async sendAuthorized(request: HttpRequest, renewed = false): Promise<HttpResponse> {
    const token = this.login.accessToken();
    try {
      const response = await this.transport.send({
        ...request,
        headers: { ...request.headers, authorization: `Bearer ${await token}` },
      });
      if (request.method === "GET") requireContent(response.text);
      if (response.text !== "") requireJson(response.text);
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

function isCollision(error: unknown): error is FailedAttempt {
  return error instanceof FailedAttempt && COLLISION_STATUSES.includes(error.status ?? 0);
}

/** The admin client takes a new object's id from the `Location` header, and throws a plain error without one. */
function isMissingLocation(error: unknown): boolean {
  return error instanceof Error && /^(location header|resourceId) is not found/.test(error.message);
}

/** For an empty body, the admin client gives "" and `endpoint` gives undefined. */
function requireContent<T>(answer: T): NonNullable<T> {
  if (answer === undefined || answer === null || answer === "") throw unusableAnswer("the answer is empty");
  return answer;
}

/** Judges by the text, since gateways rewrite `Content-Type`. The admin client would hand other text on as a string. */
function requireJson(text: string): void {
  try {
    JSON.parse(text);
  } catch {
    // Broken JSON is Keycloak's answer, cut short. Anything else is a page from a proxy that kept the request.
    const isCutShort = /^\s*[[{]/.test(text);
    throw unusableAnswer("the answer is not valid JSON", isCutShort);
  }
}

function unusableAnswer(message: string, countsAsLost = true): FailedAttempt {
  const advice = "Check that no proxy answers in Keycloak's place, and see the server's log.";
  return new FailedAttempt(message, { unsure: countsAsLost, transient: countsAsLost, advice });
}
