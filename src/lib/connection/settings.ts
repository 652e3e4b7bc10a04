export interface TlsSettings {
  validateCerts: boolean;
  caPath?: string;
  clientCert?: string;
  clientKey?: string;
}

export interface TransportSettings extends TlsSettings {
  /** With its base path, without a trailing slash. */
  url: string;
  timeoutSeconds: number;
  userAgent: string;
}

export interface Credentials {
  realm: string;
  clientId: string;
  clientSecret?: string;
  /** A PEM private key or its path, for a signed JWT. */
  signingKey?: string;
  /** The `kid` under which the client lists `signingKey`. */
  signingKeyId?: string;
  username?: string;
  password?: string;
  token?: string;
  refreshToken?: string;
}

export interface ConnectionSettings {
  transport: TransportSettings;
  credentials: Credentials;
  /** The realm to manage. */
  realm: string;
  /** Set in check mode and for `gathered`: a write then throws. */
  readOnly: boolean;
  /** Removes secrets from the server's text. */
  scrub(text: string): string;
  /** Called with each secret that a login produces, such as a token, so that `scrub` can remove it. */
  onSecret(secret: string): void;
  /** Called when the server took a write, or may have. */
  onWrite(): void;
}
