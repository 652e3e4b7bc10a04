import { KeycloakError } from "../../lib/connection/errors.js";
import { readCertificates, readClientCertificate, readPem, readSigningKey } from "../../lib/connection/pem.js";
import { proxyFor } from "../../lib/connection/proxy.js";
import type { Credentials, TransportSettings } from "../../lib/connection/settings.js";
import { Mistakes } from "../../lib/task/problems.js";
import type { ConnectionOptions, LoginOptions } from "./connection-options.js";

/** Completes the connection options from the environment, and refuses those that cannot work. It sends no request. */
export function connectionSettings(
  options: LoginOptions,
  environment: NodeJS.ProcessEnv,
): { transport: TransportSettings; credentials: Credentials } {
  const mistakes = new Mistakes();
  const url = serverUrl(options, environment, mistakes);
  const credentials = credentialsFrom(options, environment);
  checkCredentials(credentials, mistakes);
  const transport = transportTo(url, options, mistakes);
  checkRealmName("realm", options.realm, mistakes);
  checkRealmName("auth_realm", credentials.realm, mistakes);
  checkFilesAndProxy(transport, credentials, environment, mistakes);
  mistakes.throwIfAny();
  return { transport, credentials };
}

/** As `connectionSettings`, for a module that does not log in. It ignores the credentials. */
export function settingsWithoutLogin(options: LoginOptions, environment: NodeJS.ProcessEnv): TransportSettings {
  const mistakes = new Mistakes();
  const transport = transportTo(serverUrl(options, environment, mistakes), options, mistakes);
  checkRealmName("realm", options.realm, mistakes);
  checkFilesAndProxy(transport, {}, environment, mistakes);
  mistakes.throwIfAny();
  return transport;
}

function transportTo(url: string, options: ConnectionOptions, mistakes: Mistakes): TransportSettings {
  if (options.client_key && !options.client_cert) mistakes.add("client_key", "needs client_cert.");
  if (/[^ -~]/.test(options.http_agent)) mistakes.add("http_agent", "must be one line of ASCII text.");
  return {
    url,
    timeoutSeconds: options.connection_timeout,
    userAgent: options.http_agent,
    validateCerts: options.validate_certs,
    caPath: options.ca_path || undefined,
    clientCert: options.client_cert || undefined,
    clientKey: options.client_key || undefined,
  };
}

/** As a URL's segment, "", "." and ".." would lead to another endpoint. */
function checkRealmName(option: string, realm: string, mistakes: Mistakes): void {
  if (/^\.{0,2}$/.test(realm)) mistakes.add(option, "is not a realm's name.");
}

/** Loads what the connection will load later, so that its failures are reported with the other mistakes. */
function checkFilesAndProxy(
  { url, validateCerts, caPath, clientCert, clientKey }: TransportSettings,
  { signingKey }: Pick<Credentials, "signingKey">,
  environment: NodeJS.ProcessEnv,
  mistakes: Mistakes,
): void {
  const check = (load: () => unknown): void => {
    try {
      load();
    } catch (error) {
      if (!(error instanceof KeycloakError)) throw error;
      mistakes.add("", error.message);
    }
  };
  if (url) check(() => proxyFor(new URL(url), environment));
  if (signingKey) check(() => readSigningKey(signingKey));
  // One set of defaults may serve servers with and without TLS, so files that go unused need not exist.
  if (url.startsWith("http:")) return;
  if (caPath && validateCerts) check(() => readCertificates(caPath, "ca_path"));
  if (clientCert) check(() => readClientCertificate(clientCert, clientKey));
  if (clientKey) check(() => readPem(clientKey, "client_key"));
}

function serverUrl(options: ConnectionOptions, environment: NodeJS.ProcessEnv, mistakes: Mistakes): string {
  const text = (options.auth_keycloak_url || environment.KEYCLOAK_URL)?.trim() ?? "";
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (text === "") mistakes.add("auth_keycloak_url", "required, unless KEYCLOAK_URL is set.");
  else if (!url) mistakes.add("auth_keycloak_url", "must be a URL that starts with https:// or http://.");
  else if (url.username || url.password)
    mistakes.add("auth_keycloak_url", "must not hold credentials; use auth_username and auth_password.");
  return url ? url.origin + url.pathname.replace(/\/+$/, "") : "";
}

function credentialsFrom(options: ConnectionOptions, environment: NodeJS.ProcessEnv): Credentials {
  // The environment fills gaps, but never turns the login that a task spells out into someone else's.
  const namesUser = options.auth_username || options.auth_password;
  const namesOtherLogin =
    options.token || options.refresh_token || options.auth_client_secret || options.auth_client_key;
  const userFallback = namesOtherLogin && !namesUser ? {} : environment;
  const clientId = options.auth_client_id || environment.KEYCLOAK_CLIENT_ID || "admin-cli";
  const secretIsForClient = clientId === (environment.KEYCLOAK_CLIENT_ID || clientId);
  const secretFallback = secretIsForClient && !namesOtherLogin ? environment : {};
  return {
    realm: options.auth_realm || environment.KEYCLOAK_AUTH_REALM || "master",
    clientId,
    clientSecret: options.auth_client_secret || secretFallback.KEYCLOAK_CLIENT_SECRET || undefined,
    signingKey: options.auth_client_key || undefined,
    signingKeyId: options.auth_client_key_id || undefined,
    username: options.auth_username || userFallback.KEYCLOAK_USER || undefined,
    password: options.auth_password || userFallback.KEYCLOAK_PASSWORD || undefined,
    token: options.token?.trim() || undefined,
    refreshToken: options.refresh_token?.trim() || undefined,
  };
}

function checkCredentials(credentials: Credentials, mistakes: Mistakes): void {
  const { username, password, token, refreshToken, clientSecret, signingKey } = credentials;
  if (username && !password) mistakes.add("auth_password", "required with auth_username.");
  if (password && !username) mistakes.add("auth_username", "required with auth_password.");
  if (clientSecret && signingKey) mistakes.add("auth_client_key", "give it or auth_client_secret, not both.");
  if (credentials.signingKeyId && !signingKey) mistakes.add("auth_client_key_id", "needs auth_client_key.");
  if (token && /[^!-~]/.test(token)) mistakes.add("token", "must be the access token alone.");
  if (!(username || password || token || refreshToken || clientSecret || signingKey)) {
    mistakes.add(
      "",
      "No way to log in. Give auth_username and auth_password, auth_client_secret, auth_client_key or token.",
    );
  }
}
