import { FailedAttempt } from "./errors.js";
import { readSigningKey } from "./pem.js";
import type { ConnectionSettings } from "./settings.js";

/** What a request carries to show which client sends it. */
export interface ClientProof {
  form: Record<string, string>;
  headers?: Record<string, string>;
}

type Method = () => Promise<ClientProof>;

/** Keycloak's words, by version and setting, for a client that demands another method. */
const WRONG_METHOD = /client_secret_basic|signature algorithm|Unable to load public key/i;

/**
 * Finds the method of authentication that the client demands, which the server tells nobody before a login.
 * Trying several locks no account: Keycloak checks the client before it looks at a user's password.
 */
export class ClientAuthentication {
  private methods?: Method[];

  constructor(
    private readonly settings: ConnectionSettings,
    private readonly findIssuer: () => Promise<string>,
  ) {}

  /** Calls `send` with one proof after another until the server accepts the client, and then keeps to that method. */
  async attempt<T>(send: (proof: ClientProof) => Promise<T>): Promise<T> {
    const { signingKey } = this.settings.credentials;
    this.methods ??= signingKey ? this.keyMethods(signingKey) : this.secretMethods();
    const refusals: FailedAttempt[] = [];
    for (const method of this.methods) {
      try {
        const result = await send(await method());
        this.methods = [method];
        return result;
      } catch (error) {
        if (!(error instanceof FailedAttempt)) throw error;
        // A key that the client lists for another algorithm is refused like a wrong key.
        if (!namesWrongMethod(error) && !(signingKey && oauthError(error).error === "invalid_client")) throw error;
        refusals.push(error);
      }
    }
    throw refusals.find((refusal) => !namesWrongMethod(refusal)) ?? refusals.at(-1);
  }

  private secretMethods(): Method[] {
    const { clientId, clientSecret } = this.settings.credentials;
    if (!clientSecret) return [async () => ({ form: { client_id: clientId } })];
    const account = Buffer.from([clientId, clientSecret].map(encodeURIComponent).join(":")).toString("base64");
    this.settings.onSecret(account);
    return [
      async () => ({ form: { client_id: clientId, client_secret: clientSecret } }),
      async () => ({ form: {}, headers: { authorization: `Basic ${account}` } }),
    ];
  }

  private keyMethods(signingKey: string): Method[] {
    const { clientId, signingKeyId: kid } = this.settings.credentials;
    const { key, algorithms } = readSigningKey(signingKey);
    return algorithms.map((alg) => async () => {
      const { clientAssertion } = await import("./client-assertion.js");
      const assertion = await clientAssertion(key, { alg, kid }, clientId, await this.findIssuer());
      this.settings.onSecret(assertion);
      const type = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
      return { form: { client_id: clientId, client_assertion_type: type, client_assertion: assertion } };
    });
  }
}

function oauthError({ status, body }: FailedAttempt): { error?: string; error_description?: string } {
  return ((status === 400 || status === 401) && body) || {};
}

function namesWrongMethod(failure: FailedAttempt): boolean {
  return WRONG_METHOD.test(oauthError(failure).error_description ?? "");
}
