// A real OpenLDAP server on loopback, and the settings with which Keycloak reaches it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { capture, findProgram, run } from "../../build/setup/commands.js";
import { freePort } from "../../build/setup/ports.js";

export const SUFFIX = "dc=example,dc=org";
export const PEOPLE = `ou=people,${SUFFIX}`;
export const GROUPS = `ou=groups,${SUFFIX}`;
export const ROLES = `ou=roles,${SUFFIX}`;
export const BIND_DN = `cn=manager,${SUFFIX}`;
export const BIND_PASSWORD = "s3cret-of-the-directory";

function program(name) {
  const path = findProgram(name) ?? findProgram(name, ["/usr/sbin"]);
  if (!path) throw new Error(`These tests need ${name}. On Debian, install slapd and ldap-utils.`);
  return path;
}

const toLdif = (entries) =>
  entries
    .map((entry) =>
      Object.entries(entry)
        .flatMap(([key, values]) => [values].flat().map((one) => `${key}:: ${Buffer.from(one).toString("base64")}\n`))
        .join(""),
    )
    .join("\n");

/** An entry whose password is `UID-password`. */
export function personEntry(uid, more = {}) {
  const names = { cn: uid, sn: "Example", mail: `${uid}@example.org` };
  return {
    dn: `uid=${uid},${PEOPLE}`,
    objectClass: "inetOrgPerson",
    uid,
    ...names,
    userPassword: `${uid}-password`,
    ...more,
  };
}

export function groupEntry(cn, uids, base = GROUPS) {
  return { dn: `cn=${cn},${base}`, objectClass: "groupOfNames", cn, member: uids.map((uid) => `uid=${uid},${PEOPLE}`) };
}

export class Slapd {
  url;
  #folder;
  #server;

  async create(entries = []) {
    this.#folder = mkdtempSync(join(tmpdir(), "realmkit-slapd-"));
    this.url = `ldap://127.0.0.1:${await freePort()}`;
    const data = join(this.#folder, "data");
    mkdirSync(data);
    const settings = [
      ...["core", "cosine", "inetorgperson"].map((schema) => `include /etc/ldap/schema/${schema}.schema`),
      "modulepath /usr/lib/ldap",
      "moduleload back_mdb",
      "database mdb",
      `suffix ${SUFFIX}`,
      `rootdn ${BIND_DN}`,
      `rootpw ${BIND_PASSWORD}`,
      `directory ${data}`,
      "dbnosync",
      "index objectClass,uid,mail,member,entryUUID eq",
    ];
    writeFileSync(this.#config, `${settings.join("\n")}\n`);
    const top = { dn: SUFFIX, objectClass: ["dcObject", "organization"], dc: "example", o: "Example" };
    const units = ["people", "groups", "roles"].map((ou) => ({
      dn: `ou=${ou},${SUFFIX}`,
      objectClass: "organizationalUnit",
      ou,
    }));
    const ldif = join(this.#folder, "entries.ldif");
    writeFileSync(ldif, toLdif([top, ...units, ...entries]));
    await run(program("slapadd"), ["-q", "-f", this.#config, "-l", ldif]);
    await this.start();
    return this;
  }

  async start() {
    this.#server = spawn(program("slapd"), ["-d", "0", "-f", this.#config, "-h", this.url], { stdio: "ignore" });
    while ((await capture(program("ldapwhoami"), this.#login)).status !== 0) {
      if (this.#server.exitCode !== null) throw new Error(`slapd ended with status ${this.#server.exitCode}`);
      await setTimeout(50);
    }
  }

  /** An outage. `start` ends it. */
  async stop() {
    if (this.#server?.kill()) await once(this.#server, "exit");
  }

  async remove() {
    await this.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** The `config` of a federation that reads this directory. */
  config(more = {}) {
    return {
      vendor: "other",
      connectionUrl: this.url,
      bindDn: BIND_DN,
      bindCredential: BIND_PASSWORD,
      usersDn: PEOPLE,
      editMode: "READ_ONLY",
      usernameLDAPAttribute: "uid",
      rdnLDAPAttribute: "uid",
      uuidLDAPAttribute: "entryUUID",
      userObjectClasses: "inetOrgPerson",
      pagination: "true",
      ...more,
    };
  }

  add = (...entries) => this.#client("ldapadd", [], toLdif(entries));
  delete = (dn) => this.#client("ldapdelete", [dn]);
  /** The matching entries, as LDIF text. */
  search = (filter) => this.#client("ldapsearch", ["-LLL", "-o", "ldif-wrap=no", "-b", SUFFIX, filter]);

  async #client(name, args, input = undefined) {
    const { status, stdout, stderr } = await capture(program(name), [...this.#login, ...args], { input });
    if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
    return stdout;
  }

  get #config() {
    return join(this.#folder, "slapd.conf");
  }

  get #login() {
    return ["-x", "-H", this.url, "-D", BIND_DN, "-w", BIND_PASSWORD];
  }
}
