import type { HttpResponse } from "./messages.js";

export const TRANSIENT_STATUSES = [408, 429, 502, 503, 504];
export const TOO_LARGE_ADVICE =
  "The request may be larger than a proxy or the server allows. Raise that limit (client_max_body_size in nginx), or split the task.";
/** Playbooks written for community.general look for these words. */
const UNAUTHORIZED = "HTTP Error 401: Unauthorized";

/** What a request was for, in words that complete "Cannot …", and the roles that allow it. */
export interface Operation {
  to: string;
  needs?: string;
}

/** A failed operation, with the server's own explanation and what to do about it. */
export class KeycloakError extends Error {
  constructor(
    readonly operation: string,
    /** Already scrubbed of secrets. */
    readonly explanation: string,
    readonly advice: string = "",
    readonly status?: number,
    /** The parsed answer, unscrubbed: for decisions, never for output. */
    readonly body?: unknown,
  ) {
    super(`Cannot ${operation}: ${explanation.replace(/[.\s]+$/, "")}. ${advice}`.trim());
  }

  /** The server's own words, even where `explanation` withholds them: for decisions, never for output. */
  get serverMessage(): string {
    return serverMessage(this.body);
  }

  /** The same failure, with `advice` in place of the general advice for its status. */
  withAdvice(advice: string): KeycloakError {
    return new KeycloakError(this.operation, this.explanation, advice, this.status, this.body);
  }
}

/** One attempt that went wrong, before anyone has decided whether to repeat it. */
export class FailedAttempt extends Error {
  constructor(
    message: string,
    readonly facts: {
      /** Whether the server may have carried the request out. */
      unsure: boolean;
      /** Whether a repeat may succeed. */
      transient: boolean;
      advice?: string;
      response?: HttpResponse;
    },
  ) {
    super(message);
  }

  static from(response: HttpResponse): FailedAttempt {
    const { status } = response;
    const facts = { response, unsure: [502, 504].includes(status), transient: TRANSIENT_STATUSES.includes(status) };
    return new FailedAttempt(`HTTP ${status}`, facts);
  }

  get status(): number | undefined {
    return this.facts.response?.status;
  }

  get body(): unknown {
    try {
      return JSON.parse(this.facts.response?.text ?? "");
    } catch {
      return undefined;
    }
  }

  /** A 404 from a wrong base path or from a proxy says nothing about the object that was asked for. */
  get isWrongPath(): boolean {
    const message = serverMessage(this.body);
    return this.status === 404 && (message === "" || /matching target resource|resource for full path/.test(message));
  }

  toError(operation: Operation, scrub: (text: string) => string): KeycloakError {
    const { response, advice } = this.facts;
    const answer = response ? serverMessage(this.body) || pageSummary(response.text) : "";
    // Scrubbed before it is cut, so that no half of a secret remains.
    const said = scrub(answer).slice(0, 500);
    const heading = this.status === 401 ? UNAUTHORIZED : this.message;
    const repeatsHeading = answer === "HTTP 401 Unauthorized";
    const explanation = [heading, repeatsHeading ? "" : said].filter(Boolean).join(": ");
    return new KeycloakError(
      operation.to,
      explanation,
      advice ?? adviceFor(this.status, operation),
      this.status,
      this.body,
    );
  }
}

function serverMessage(body: unknown): string {
  if (typeof body !== "object" || body === null) return "";
  const { errors, field, errorMessage, error, error_description } = body as Record<string, unknown>;
  if (Array.isArray(errors) && errors.length > 0) return errors.map(serverMessage).join("; ");
  return [field, errorMessage, error, error_description]
    .filter((part) => typeof part === "string" && !part.startsWith("For more on this error"))
    .join(": ");
}

function pageSummary(text: string): string {
  if (!/^\s*</.test(text)) return text.replace(/\s+/g, " ").trim();
  const title = /<(?:title|h1)[^<>]*>([^<]+)/i.exec(text)?.[1]?.trim();
  return title ? `an HTML page, "${title}"` : "an HTML page";
}

function adviceFor(status: number | undefined, { needs }: Operation): string {
  if (status === 401)
    return "The token has expired or is not for this server. Give a new one, or credentials to log in with.";
  if (status === 403)
    return `The account that the task logs in with needs ${needs ? `the role ${needs}` : "more admin roles"}.`;
  if (status === 407) return "Check the credentials in https_proxy or http_proxy.";
  if (status === 404 || status === 409)
    return "If someone else is changing the realm, run the task again when they are done.";
  if (status === 413) return TOO_LARGE_ADVICE;
  if (status === 408) return "The request was too slow to arrive. Check the network, and run the task again.";
  if (status === 500) return "The server's log has the cause.";
  if (status === 429 || (status ?? 0) > 500) return "Run the task again when the server is ready.";
  return "";
}

export function hasStatus(error: unknown, ...statuses: number[]): error is KeycloakError {
  return error instanceof KeycloakError && statuses.includes(error.status ?? 0);
}
