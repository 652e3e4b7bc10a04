import { childPath } from "../../../lib/task/problems.js";
import { isMap, parsedIfJson } from "../../../lib/util/json.js";
import { asFlag, asItems } from "./cells.js";
import type { Column } from "./columns.js";

type Options = Record<string, unknown>;

/** Puts a line's cells together as options. Each method that can refuse a cell gives the problem. */
export class RowBuilder {
  readonly options: Options = {};
  readonly columns = new Map<string, string>();
  private password?: Options;

  add({ name, key, kind }: Column, header: string, text: string): string | undefined {
    if (kind === "password" || name === "temporary") return this.addToPassword(name, header, text);
    if (name === "client_roles") return this.addClientRoles(key, header, asItems(text));
    if (name === "attributes") return this.addToMap(name, header, key ? { [key]: text } : parsedIfJson(text));
    if (key !== undefined) this.append(this.options, "", name, header, [{ provider: key, user_id: text }]);
    else if (kind === "list") this.append(this.options, "", name, header, asItems(text));
    else return this.set(this.options, "", name, header, kind === "flag" ? asFlag(text) : text);
    return undefined;
  }

  private addToPassword(name: string, header: string, text: string): string | undefined {
    if (!this.password) {
      this.password = {};
      // Its path must be known now, and stay when a `credentials` column adds more.
      this.options.credentials = [this.password, ...((this.options.credentials as unknown[]) ?? [])];
    }
    const { password } = this;
    const set = (key: string, value: unknown): string | undefined =>
      this.set(password, "credentials[0]", key, header, value);
    if (name === "temporary") return set("temporary", asFlag(text));
    this.columns.set("credentials", header);
    if (name === "password") return set("value", text);
    if (/^(true|false|yes|no)$/i.test(text)) return "must be a password. For yes or no, call the column 'temporary'.";
    password.temporary ??= true;
    return set("value", text);
  }

  private addClientRoles(client: string | undefined, header: string, items: unknown[]): string | undefined {
    if (client !== undefined) return this.addToMap("client_roles", header, { [client]: items });
    for (const item of items) {
      const [, ofItem, role] = /^(.+?)\s*[/:]\s*([^/]+)$/.exec(typeof item === "string" ? item : "") ?? [];
      if (this.addToMap("client_roles", header, ofItem ? { [ofItem]: role } : item))
        return "write each role as CLIENT/ROLE, or call the column 'client_roles.CLIENT'.";
    }
    return undefined;
  }

  private addToMap(name: string, header: string, entries: unknown): string | undefined {
    if (!isMap(entries)) return `must be a JSON map. For one value, call the column '${name}.NAME'.`;
    // Without a prototype, any name is a key like the others.
    this.options[name] ??= Object.create(null);
    for (const [key, values] of Object.entries(entries))
      this.append(this.options[name] as Options, name, key, header, [values].flat());
    return undefined;
  }

  private append(holder: Options, path: string, key: string, header: string, items: unknown[]): void {
    holder[key] ??= [];
    const list = holder[key] as unknown[];
    this.columns.set(childPath(path, key), header);
    for (const item of items) this.columns.set(childPath(childPath(path, key), list.push(item) - 1), header);
  }

  private set(holder: Options, path: string, key: string, header: string, value: unknown): string | undefined {
    const earlier = this.columns.get(childPath(path, key));
    if (earlier !== undefined && holder[key] !== value)
      return `differs from the earlier column '${earlier}', and both give the ${key === "value" ? "password" : key}.`;
    holder[key] = value;
    this.columns.set(childPath(path, key), header);
    return undefined;
  }
}
