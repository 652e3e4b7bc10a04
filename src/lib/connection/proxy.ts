import { hostOf, portOf } from "./address.js";
import { KeycloakError } from "./errors.js";

export interface ProxyServer {
  /** Holds no credentials, so that messages can show it. */
  url: URL;
  /** The environment variable that names the proxy. */
  variable: string;
  /** `Proxy-Authorization`, if the variable holds credentials. */
  headers: Record<string, string>;
}

// Credentials run to the last `@`. A URL parser would end them at a `\`, `#`, `?` or `/`, which Python's urllib takes.
const PROXY_SYNTAX = /^(?:(?<scheme>[a-z][a-z\d+.-]*):\/\/)?(?:(?<account>.*)@)?(?<address>.*)$/is;

/** The proxy for a URL, by the rules of Ansible's own modules: a `no_proxy` name covers its subdomains. */
export function proxyFor(target: URL, environment: NodeJS.ProcessEnv): ProxyServer | undefined {
  const setting = (name: string): string => (environment[name] ?? environment[name.toUpperCase()] ?? "").trim();
  const variable = `${target.protocol.slice(0, -1)}_proxy`;
  const exceptions = setting("no_proxy").split(",");
  if (setting(variable) === "" || exceptions.some((entry) => covers(entry, target))) return undefined;

  const { scheme = "http", account, address } = PROXY_SYNTAX.exec(setting(variable))?.groups ?? {};
  const url = `${scheme}://${address}`;
  if (!/^https?$/i.test(scheme) || !URL.canParse(url)) {
    throw new KeycloakError(`use ${variable}`, "it is not an http:// or https:// URL");
  }
  return { url: new URL(url), variable, headers: account ? { "proxy-authorization": basicLogin(account) } : {} };
}

function basicLogin(account: string): string {
  // Unlike decodeURIComponent, this keeps a percent sign that escapes nothing.
  const unescaped = account.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll("%", ""), "hex").toString(),
  );
  return `Basic ${Buffer.from(account.includes(":") ? unescaped : `${unescaped}:`).toString("base64")}`;
}

function covers(entry: string, target: URL): boolean {
  const name = entry
    .trim()
    .toLowerCase()
    .replace(/^\*?\./, "");
  const spellings = [target.hostname, hostOf(target), `${target.hostname}:${portOf(target)}`];
  return name === "*" || (name !== "" && spellings.some((host) => host === name || host.endsWith(`.${name}`)));
}
