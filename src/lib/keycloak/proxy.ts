import { hostOf, portOf } from "../http/address.js";
import { KeycloakError } from "./errors.js";

/** The proxy for a URL, by the rules of Ansible's own modules: a `no_proxy` name covers its subdomains. */
export function proxyFor(target: URL, environment: NodeJS.ProcessEnv): URL | undefined {
  const setting = (name: string): string => (environment[name] ?? environment[name.toUpperCase()] ?? "").trim();
  const variable = `${target.protocol.slice(0, -1)}_proxy`;
  const proxy = setting(variable);
  if (
    proxy === "" ||
    setting("no_proxy")
      .split(",")
      .some((entry) => covers(entry, target))
  )
    return undefined;
  const address = proxy.includes("://") ? proxy : `http://${proxy}`;
  if (!/^https?:/i.test(address) || !URL.canParse(address)) {
    throw new KeycloakError(`use ${variable}`, "it is not an http:// or https:// URL");
  }
  return new URL(address);
}

function covers(entry: string, target: URL): boolean {
  const name = entry
    .trim()
    .toLowerCase()
    .replace(/^\*?\./, "");
  const spellings = [target.hostname, hostOf(target), `${target.hostname}:${portOf(target)}`];
  return name === "*" || (name !== "" && spellings.some((host) => host === name || host.endsWith(`.${name}`)));
}
